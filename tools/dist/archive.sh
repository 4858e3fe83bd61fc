#!/usr/bin/env bash
# Usage: archive.sh BINARY VERSION OUTPUT_DIR
# Packs the program, the editors' files, the docs and the notices, laid out as under /usr/local.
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
"$1" man >"$share/../man/man1/seqpoint.1"
"$(dirname "$0")/notices.sh" >"$share/NOTICES.txt"
tar -C "$stage" -czf "$3/$name.tar.gz" "$name"
echo "$3/$name.tar.gz"
