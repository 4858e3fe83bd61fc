#!/bin/sh
# Installs the newest supported Emacs and Neovim in build/editors, where the tests look for them.
set -eu

prefix="$(cd "$(dirname "$0")/.." && pwd)/build/editors"
packages='emacs=30.2 nvim=0.12.2'

# The list is written last, so an installation that was cut short is made again.
if [ "$(cat "$prefix/installed" 2>/dev/null)" != "$packages" ]; then
    rm -rf "$prefix"
    # shellcheck disable=SC2086 # one word for each package
    micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge $packages
    echo "$packages" >"$prefix/installed"
fi
