#!/usr/bin/env bash
# Usage: release.sh VERSION OUTPUT_DIR [PLATFORM...]
# Builds the program for linux-amd64, linux-arm64 and windows-amd64 into OUTPUT_DIR/PLATFORM, and packs each with
# archive.sh. Linux programs are static. It needs an x86-64 Linux with Debian's musl-tools, gcc-aarch64-linux-gnu,
# libc6-dev-arm64-cross, gcc-mingw-w64-x86-64-win32 and zip.
set -euo pipefail

cd "$(dirname "$0")/../.."
version=$1 output=$2
shift 2
[ $# -gt 0 ] || set -- linux-amd64 linux-arm64 windows-amd64

for platform; do
    static='-linkmode external -extldflags -static' suffix=''
    case $platform in
    linux-amd64) compiler=musl-gcc libc=/usr/share/doc/musl-dev/copyright ;;
    linux-arm64) compiler=aarch64-linux-gnu-gcc libc=/usr/share/doc/libc6-dev-arm64-cross/copyright ;;
    windows-amd64) compiler=x86_64-w64-mingw32-gcc libc=/usr/share/doc/mingw-w64-common/copyright suffix=.exe ;;
    *)
        echo "release.sh: unknown platform $platform" >&2
        exit 2
        ;;
    esac
    if ! command -v "$compiler" >/dev/null; then
        echo "release.sh: $platform needs $compiler; the top of this script lists the packages" >&2
        exit 2
    fi
    binary=$output/$platform/seqpoint$suffix
    export GOOS=${platform%-*} GOARCH=${platform#*-} CGO_ENABLED=1
    CC=$compiler go build -trimpath -tags netgo,osusergo -ldflags "-s -w -X main.release=$version $static" -o "$binary" ./cmd/seqpoint
    { tools/dist/notices.sh && echo '==== The C library that is linked in' && cat "$libc"; } >"$output/$platform/NOTICES.txt"
    NOTICES=$output/$platform/NOTICES.txt tools/dist/archive.sh "$binary" "$version" "$output"
done
