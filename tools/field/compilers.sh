#!/usr/bin/env bash
# Usage: compilers.sh CHECKOUTS BUGS.TSV
# Counts the fixed bugs that gcc and clang report on one of their lines. CHECKOUTS holds exported trees; see
# docs/field.md. The compilers only check syntax. Headers that a build would generate are stood in for by empty files.
set -uo pipefail

checkouts=$(realpath "$1") bugs=$(realpath "$2")
stand_ins=$(mktemp -d)
trap 'rm -rf "$stand_ins"' EXIT

# Prints the columns of the list that are needed, in a fixed order.
rows() {
    awk -F'\t' -v OFS='\t' 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { print $at["repo"], $at["commit"], $at["file"], $at["lines"], $at["kind"] }' "$bugs"
}

# Runs a compiler on a file, again after each header that it misses.
diagnostics() {
    local file=$1 out missing
    shift
    rm -rf "${stand_ins:?}"/*
    for _ in {1..60}; do
        out=$(LC_ALL=C "$@" -fsyntax-only -x c -std=gnu11 -I. -I"$(dirname "$file")" -Iinclude -Isrc -idirafter "$stand_ins" "$file" 2>&1)
        missing=$(sed -nE "s/.*fatal error: '?([^:' ]+)(: No such file|' file not found).*/\1/p" <<<"$out" | head -1)
        [[ -n $missing && $missing != *..* && $missing != /* ]] || break
        mkdir -p "$stand_ins/$(dirname "$missing")" && touch "$stand_ins/$missing"
    done
    echo "$out"
}

while IFS=$'\t' read -r repo commit file lines kind; do
    cd "$checkouts/${repo/\//+}@${commit:0:10}" || exit
    for compiler in "gcc -Wsequence-point -ftrack-macro-expansion=0" "clang-22 -Wunsequenced -ferror-limit=0"; do
        # shellcheck disable=SC2086 # the compiler's words are meant to be split
        found=$(diagnostics "$file" $compiler | grep -cE "$file:(${lines//,/|}):.*\[-W(sequence-point|unsequenced)\]")
        printf '%s\t%s\t%d\n' "${compiler%% *}" "${kind%%:*}" $((found > 0))
    done
done < <(rows) | awk -F'\t' '{ all[$1 FS $2]++; found[$1 FS $2] += $3 }
    END { for (key in all) print key FS found[key] " of " all[key] }' | sort
