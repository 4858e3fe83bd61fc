#!/usr/bin/env bash
# Usage: prepare.sh DIR [stb|zlib|libiberty|bfd|linux]...
# Unpacks real C from Debian packages into DIR, each project with a compile_commands.json.
# Needs libstb-dev, binutils-source and bear; for linux also linux-source-6.1, flex, bison, bc, libelf-dev, libssl-dev.
set -euo pipefail

mkdir -p "$1"
top=$(cd "$1" && pwd)
shift

# Turns lines of compiler commands that end in a C file into a compilation database.
database() {
    sed -e 's/[\\"]/\\&/g' | awk -v dir="$1" '
        { printf "%s\n{\"directory\": \"%s\", \"file\": \"%s\", \"command\": \"%s\"}", (NR > 1 ? "," : "["), dir, $NF, $0 }
        END { print "\n]" }'
}

# Each header becomes a C file with its implementation switched on. Those that need more set-up are left out.
stb() {
    local header name
    for header in /usr/include/stb/stb_*.h; do
        name=$(basename "$header" .h)
        { echo "#define ${name^^}_IMPLEMENTATION"; cat "$header"; } >"$name.c"
        if gcc -fsyntax-only -w -I/usr/include/stb "$name.c" 2>/dev/null; then
            echo "gcc -I/usr/include/stb -c $name.c"
        else
            rm "$name.c"
        fi
    done | database "$PWD" >compile_commands.json
}

binutils() {
    if [ ! -d "$top/binutils" ]; then
        mkdir "$top/binutils"
        tar -C "$top/binutils" --strip-components=1 --exclude='*/testsuite/*.[sd]' -xf /usr/src/binutils/binutils-*.tar.xz
    fi
    CFLAGS='-O0 -w' "$top/binutils/$1/configure" "${@:2}"
    bear -- make -j"$(nproc)" MAKEINFO=true
}

zlib() { binutils zlib; }
libiberty() { binutils libiberty; }

# Its link step wants libsframe beside it.
bfd() {
    mkdir -p ../libsframe
    (cd ../libsframe && binutils libsframe)
    binutils bfd --disable-nls --disable-werror
}

# A dry run names the commands, so nothing but the generated headers is built.
linux() {
    tar --strip-components=1 --exclude='linux-source-6.1/drivers/*.[ch]' --exclude='linux-source-6.1/Documentation/*.rst' \
        -xf /usr/src/linux-source-6.1.tar.xz
    make defconfig
    make -j"$(nproc)" prepare
    { make -n -k kernel/ mm/ || true; } | grep -oE 'gcc -Wp,-MMD,(kernel|mm)/[^;]* (kernel|mm)/[^ ;]+\.c' |
        awk '!seen[$NF]++' | database "$PWD" >compile_commands.json
}

for project in "$@"; do
    [ -e "$top/$project/.prepared" ] && continue
    echo "preparing $project" >&2
    rm -rf "${top:?}/$project"
    mkdir "$top/$project"
    (cd "$top/$project" && "$project") >"$top/$project.log" 2>&1 || { tail -20 "$top/$project.log" >&2; exit 1; }
    touch "$top/$project/.prepared"
done
