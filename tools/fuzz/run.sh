#!/usr/bin/env bash
# Usage: run.sh DURATION
# Runs each fuzz target in turn. Go saves a failing input under the package's testdata, where it becomes a test.
set -euo pipefail

git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=': ' read -r file _ target; do
    go test "./$(dirname "$file")" -run '^$' -fuzz "^$target\$" -fuzztime "$1" -fuzzminimizetime 20x
done
