#!/usr/bin/env bash
# Usage: archive.sh BINARY VERSION OUTPUT_DIR
# Packs the program, the editors' files, the docs and the notices, laid out as under /usr/local.
# GOOS and GOARCH say what the program is for, and NOTICES may name a file of notices.
set -euo pipefail

name="seqpoint-$2-$(go env GOOS)-$(go env GOARCH)"
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
share="$stage/$name/share/seqpoint"

mkdir -p "$stage/$name/bin" "$share/editors" "$share/../man/man1" "$3"
cp "$1" "$stage/$name/bin/"
cp -R editors/nvim editors/emacs "$share/editors/"
cp -R README.md docs examples "$share/"
rm "$share"/docs/*.go
env -u GOOS -u GOARCH go run -ldflags "-X main.release=$2" ./cmd/seqpoint man >"$share/../man/man1/seqpoint.1"
if [ -n "${NOTICES:-}" ]; then
    cp "$NOTICES" "$share/NOTICES.txt"
else
    "$(dirname "$0")/notices.sh" >"$share/NOTICES.txt"
fi

output=$(cd "$3" && pwd) archive=$name.tar.gz
if [ "$(go env GOOS)" = windows ]; then
    archive=$name.zip
    rm -f "$output/$archive"
    (cd "$stage" && zip -qr "$output/$archive" "$name")
else
    tar -C "$stage" -czf "$output/$archive" "$name"
fi
(cd "$output" && shasum -a 256 "$archive" >"$archive.sha256")
echo "$3/$archive"
