#!/usr/bin/env bash
# Usage: peers.sh SEQPOINT
# Counts the marked faults in the core and effects cases that each tool reports on their line.
# Needs gcc, clang-22 and cppcheck.
set -uo pipefail

seqpoint=$(realpath "$1")
cd "$(dirname "$0")/../../analysis/testdata/cases" || exit
mapfile -t files < <(git ls-files 'core/*.c' 'effects/*.c' | xargs grep -L '^// args:')

# Prints FILE:LINE for each diagnostic that matches a pattern.
places() { grep -E "$1" | cut -d: -f1,2 | sort -u; }

report() {
    case $1 in
    gcc) gcc -fsyntax-only -O2 -Wsequence-point -ftrack-macro-expansion=0 "${files[@]}" 2>&1 | places 'Wsequence-point' ;;
    clang) clang-22 -fsyntax-only -Wunsequenced "${files[@]}" 2>&1 | places 'Wunsequenced' ;;
    cppcheck) cppcheck -q --enable=warning,portability --template=gcc "${files[@]}" 2>&1 | places 'unknownEvaluationOrder' ;;
    seqpoint) for case in core/* effects/*; do "$seqpoint" check "$case" 2>&1; done | places '\]$' ;;
    esac
}

for tool in gcc clang cppcheck seqpoint; do
    found=$(report "$tool")
    for code in unsequenced call-order; do
        marked=$(grep -n "// expect: $code" "${files[@]}" | places .)
        printf '%s\t%s\t%s of %s\n' "$tool" "$code" "$(comm -12 <(echo "$found") <(echo "$marked") | wc -l)" "$(wc -l <<<"$marked")"
    done
done
