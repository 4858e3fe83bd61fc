package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/order"
)

// Explanation is all that can be said of a full expression, faulty or not.
type Explanation struct {
	Status  order.Status
	Verdict string // in one line
	// Enumeration holds the first permitted orderings, offending ones before the others.
	order.Enumeration
	Text map[string]string // each view as plain text, by name
	SVG  string            // the tree view as a picture
}

// maxViewNodes is the size limit of the views that show every operator.
const maxViewNodes = 2000

// study is an expression whose views are being written.
type study struct {
	*Expression
	// conflicts are the certain ones, worst first, and then those that depend on values at run time.
	conflicts []order.Conflict
	certain   int
}

// Explain returns the verdict and every view.
func (e *Expression) Explain() Explanation {
	conflicts := slices.Clone(e.j.Conflicts)
	slices.SortStableFunc(conflicts, func(a, b order.Conflict) int { return int(b.Status) - int(a.Status) })
	s := study{e, append(conflicts, e.j.Possible()...), len(conflicts)}
	return Explanation{Status: e.j.Status, Verdict: s.verdict().plain(), Text: map[string]string{
		"orderings": strings.Join(s.header(), "\n"),
	}}
}

func (s *study) verdict() phrase  { return "" }
func (s *study) header() []string { return nil }
