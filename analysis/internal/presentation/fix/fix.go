package fix

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

const (
	// maxTokens is the size of the largest full expression that is rewritten. The work is quadratic in it.
	maxTokens = 2000
	// maxQuoted is the number of characters of source that a title quotes at a time.
	maxQuoted = 32
)

// File is the file to be edited.
type File struct {
	Text *source.Text
	// C89 is set if declarations must open their block, and comments need their closing mark.
	C89 bool
	// IntBits is the width of int.
	IntBits int64
	// IsMacro reports whether a name is taken by a macro.
	IsMacro func(name string) bool
}

// Fault is a conflict in one item of a file.
type Fault struct {
	File
	Base     int // the offset from which the places of the item's tokens count
	Tree     *syntax.Tree
	Info     *types.Info
	Accesses [2]Access
	// CallWrites is set if some call writes the object too, so that moving an increment would not be enough.
	CallWrites    bool
	Invalidations []Invalidation // of the whole expression
}

// Access is one of the two accesses of a conflict.
type Access struct {
	Span    source.Span // the lvalue or the call, among the item's tokens
	Write   bool
	Guarded bool // it happens inside the call
}

// Fix is a titled change.
type Fix struct {
	Title string
	Edits []Edit // in the order of the text; no two overlap or touch
}

// Edit replaces the bytes from Start up to End.
type Edit struct {
	Start, End int
	Text       string
}

// For returns the fixes for a fault, the likeliest first.
func For(fault Fault) []Fix {
	s := newSite(fault)
	if s == nil {
		return nil
	}
	if fixes := s.selfAssignment(); len(fixes) > 0 {
		return fixes
	}
	moves, temporaries := s.moveIncrement(), s.temporaries()
	if len(moves) > 0 && s.isMoveExpected() {
		return slices.Concat(moves, temporaries)
	}
	return slices.Concat(temporaries, moves)
}

// newFix orders edits and joins those that touch, since editors disagree on the order of edits at one place. Those
// that start together keep the order given.
func newFix(title string, edits ...Edit) Fix {
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	var joined []Edit
	for _, edit := range edits {
		if last := len(joined) - 1; last >= 0 && joined[last].End == edit.Start {
			joined[last].End, joined[last].Text = edit.End, joined[last].Text+edit.Text
		} else {
			joined = append(joined, edit)
		}
	}
	return Fix{title, joined}
}

// quote returns source text as it can stand in a title: on one line, short, and without control characters.
func quote(text string) string {
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || 0x7f <= r && r <= 0x9f }), " ")
	if utf8.RuneCountInString(text) > maxQuoted {
		text = string([]rune(text)[:maxQuoted-1]) + "…"
	}
	return "`" + text + "`"
}
