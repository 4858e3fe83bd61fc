#!/usr/bin/env bash
# Usage: vsix.sh VERSION OUTPUT_DIR
# Packs the VS Code extension around each program that release.sh has built.
set -euo pipefail

cd "$(dirname "$0")/../.."
output=$(cd "$2" && pwd)
for pair in linux-x64:linux-amd64/seqpoint alpine-x64:linux-amd64/seqpoint linux-arm64:linux-arm64/seqpoint \
    alpine-arm64:linux-arm64/seqpoint win32-x64:windows-amd64/seqpoint.exe; do
    server=$output/${pair#*:} name=seqpoint-$1-${pair%%:*}.vsix
    SEQPOINT_TARGET=${pair%%:*} SEQPOINT_SERVER=$server SEQPOINT_NOTICES=$(dirname "$server")/NOTICES.txt \
        npm --prefix vscode-extension run -s package
    cp vscode-extension/seqpoint.vsix "$output/$name"
    (cd "$output" && sha256sum "$name" >"$name.sha256")
done
