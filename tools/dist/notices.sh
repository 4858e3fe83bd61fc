#!/usr/bin/env bash
# Prints the licences of Go and of every module that is compiled into the program.
set -euo pipefail

cd "$(dirname "$0")/../.."
{
    echo "Go $(go env GOVERSION) $(go env GOROOT)"
    go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/seqpoint | sort -u
} | while read -r name version dir; do
    printf '==== %s %s\n\n' "$name" "$version"
    depth=3 # tree-sitter's sources hold parts of ICU, under their own licence
    [ "$name" != Go ] || depth=1
    licences=$(find -H "$dir" -maxdepth "$depth" -type f \( -iname 'licen[cs]e*' -o -iname 'notice*' \) ! -name '*.go' | sort)
    if [ -z "$licences" ]; then
        echo "notices.sh: $name comes without a licence file" >&2
        echo 'Its licence is published with its source.'
    else
        tr '\n' '\0' <<<"$licences" | xargs -0 cat
    fi
    echo
done
