package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"unicode/utf8"
)

// The verdicts on a pair, loudest first.
const (
	warning = iota
	information
	onlyStrict
	nothing
)

var pairVerdicts = [...]string{"warning", "information", "only --strict", "nothing"}

// pairScore is the outcome for one pair.
type pairScore struct {
	pair
	verdict int
	// The merged operands lie between these columns: the first from left to middle, the second from there to right.
	left, middle, right int
}

func (p pairScore) String() string {
	return fmt.Sprintf("%s %s [%s]: %s", p.repo, p.fileLine, p.truth, pairVerdicts[p.verdict])
}

// rounds divides pairs into groups that can be merged at the same time, because no two share a statement.
func rounds(pairs []pair) (all [][]pairScore) {
	for _, p := range slices.SortedFunc(slices.Values(pairs), func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.file, b.file), a.insert-b.insert)
	}) {
		free := slices.IndexFunc(all, func(round []pairScore) bool {
			last := round[len(round)-1]
			return last.file != p.file || last.end2 <= p.insert
		})
		if free < 0 {
			free, all = len(all), append(all, nil)
		}
		all[free] = append(all[free], pairScore{pair: p, verdict: nothing})
	}
	return all
}

var space = regexp.MustCompile(`\s`)

// merge rewrites each pair of a round that is in the file, and notes its columns. No line moves.
//
//	a = E1; b = E2;    becomes    typeof(E1) x; typeof(E2) y; use_2(x = E1, y = E2); a = x; b = y;
func merge(file string, text []byte, round []pairScore) ([]byte, error) {
	var out []byte
	copied := 0
	add := func(format string, args ...any) (column int) {
		out = fmt.Appendf(out, format, args...)
		return utf8.RuneCount(out[bytes.LastIndexByte(out, '\n')+1:])
	}
	newlines := func(text []byte) []byte { return bytes.Repeat([]byte("\n"), bytes.Count(text, []byte("\n"))) }
	for i := range round {
		p := &round[i]
		if p.file != file {
			continue
		}
		if p.end2 > len(text) || len(newlines(text[:p.insert]))+1 != p.line {
			return nil, fmt.Errorf("the offsets of the pair at %s do not fit the file", p.fileLine)
		}
		x, y := fmt.Sprint("x_", p.insert), fmt.Sprint("y_", p.insert)
		first, second := text[p.start1:p.end1], text[p.start2:p.end2]
		e1, e2 := space.ReplaceAll(first, []byte(" ")), space.ReplaceAll(second, []byte(" "))
		// The empty statement lets the declarations follow a label. The commas turn arrays into pointers.
		p.left = add("%s;void use_2(); __typeof__((0, %s)) %s; __typeof__((0, %s)) %s; use_2(", text[copied:p.insert], e1, x, e2, y)
		p.middle = add("%s = %s,", x, e1)
		p.right = add(" %s = %s)", y, e2)
		add("; %s%s%s%s%s%s", text[p.insert:p.start1], x, newlines(first), text[p.end1:p.start2], y, newlines(second))
		copied = p.end2
	}
	return append(out, text[copied:]...), nil
}

// isBetween reports whether a finding has one access in each of the merged operands.
func (p pairScore) isBetween(f finding) bool {
	if f.place() != p.fileLine || len(f.Related) == 0 || f.Related[0].Line != p.line {
		return false
	}
	a, b := min(f.Column, f.Related[0].Column), max(f.Column, f.Related[0].Column)
	return p.left < a && a < p.middle && p.middle < b && b < p.right
}

// measureRound merges the pairs in a copy of the tree, and gives each the verdict of its loudest finding.
func (b benchmark) measureRound(ctx context.Context, root string, round []pairScore) error {
	scratch, err := os.MkdirTemp("", "seqpoint-field")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	err = eachSource(root, func(name string, text []byte) error {
		merged, err := merge(name, text, round)
		if err != nil {
			return err
		}
		path := filepath.Join(scratch, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		return os.WriteFile(path, merged, 0o644)
	})
	if err != nil {
		return err
	}
	usual, err := b.check(ctx, scratch, round[0].checked)
	if err != nil {
		return err
	}
	strict, err := b.check(ctx, scratch, round[0].checked, "--strict")
	if err != nil {
		return err
	}
	for i, p := range round {
		switch {
		case p.right == 0:
			return fmt.Errorf("no file for the pair at %s", p.fileLine)
		case slices.ContainsFunc(usual, func(f finding) bool { return f.isWarning() && p.isBetween(f) }):
			round[i].verdict = warning
		case slices.ContainsFunc(usual, p.isBetween):
			round[i].verdict = information
		case slices.ContainsFunc(strict, p.isBetween):
			round[i].verdict = onlyStrict
		}
	}
	return nil
}
