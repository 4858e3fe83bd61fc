package analysis

// Explanation describes the order of evaluation of one full expression, faulty or not.
type Explanation struct {
	Location          // of the full expression
	Expression string // its text, with macros expanded
	Status     Status
	Verdict    string // in one line
	// Orderings are the first permitted orderings, offending ones before the others.
	Orderings []Ordering
	// Count is the number of permitted orderings, or a lower bound if AtLeast is set.
	Count   int
	AtLeast bool
	// Text holds each of Views as plain text, by name.
	Text map[string]string
	// SVG is the tree view as a picture.
	SVG string
}
