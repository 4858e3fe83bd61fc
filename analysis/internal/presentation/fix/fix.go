package fix

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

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
}

// Fault is a conflict in a function.
type Fault struct {
	Accesses [2]Access
	// CallWrites is set if some call writes the object too, so that moving an increment would not be enough.
	CallWrites    bool
	Invalidations []Invalidation // of the whole expression
	Precedences   []Precedence   // likewise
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

	numbers map[string]int // of its temporaries, as in Names
}

// Edit replaces the bytes from Start up to End.
type Edit struct {
	Start, End int
	Text       string
}

// Mend returns the fixes for a fault, the likeliest first. If there are none it says why, in words that follow "because".
func (f *Function) Mend(fault Fault) (fixes []Fix, reason string) {
	s := &site{Function: f, Fault: fault}
	if s.findRoot() {
		fixes = s.fixes()
	}
	if len(fixes) > 0 {
		return fixes, ""
	}
	return nil, cmp.Or(s.reason, "no operand can be moved so that the order is settled")
}

func (s *site) fixes() []Fix {
	if fixes := s.selfAssignment(); len(fixes) > 0 {
		return fixes
	}
	st := s.statement()
	if st == nil {
		return nil
	}
	st.noteObstacle()
	temporaries, moves := st.temporaries(), st.moveIncrement()
	if len(moves) > 0 && st.isMoveExpected() {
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
	return Fix{Title: title, Edits: joined}
}

// quote returns source text as it can stand in a title: on one line, short, and without control characters.
func quote(text string) string {
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || 0x7f <= r && r <= 0x9f }), " ")
	if utf8.RuneCountInString(text) > maxQuoted {
		text = string([]rune(text)[:maxQuoted-1]) + "…"
	}
	return "`" + text + "`"
}
