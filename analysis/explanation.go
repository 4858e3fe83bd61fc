package analysis

// Explanation describes the order of evaluation of one full expression, faulty or not.
type Explanation struct {
	Location          // of the full expression
	Expression string // its text, with macros expanded
	Source     string // its text as written, on one line
	Status     Status
	Verdict    string // in one line
	// Unknown says why it is not known whether the order matters. It is empty unless Status is WellDefined, which then
	// means only that no conflict was found.
	Unknown string
	// Unseen is set if the verdict may change once the body of some called function is in sight.
	Unseen bool
	// Example is nil unless the worst conflict has one.
	Example *Example
	// Outcomes are the one or two orderings that show that conflict, as in a Finding.
	Outcomes []Outcome
	// Chains lead from the calls of that conflict down to its accesses.
	Chains [][]Related
	// Orderings are the first permitted orderings, offending ones before the others.
	Orderings []Ordering
	// Count is the number of permitted orderings, or a lower bound if AtLeast is set.
	Count   int
	AtLeast bool
	// Distinct, DistinctCount and DistinctAtLeast are the same without the reads of what nothing in the expression
	// changes, so that orderings which differ only in those are one.
	Distinct        []Ordering
	DistinctCount   int
	DistinctAtLeast bool
	// DistinctGives says what each of Distinct does in the example. Its strings are empty where that is not known.
	DistinctGives []string
	// Caveat says why the orderings of an undefined expression do not show all that it may do. It is empty for any other.
	Caveat string
	// LateWrite is set if the orderings give only the order in which the conflicting accesses start, as for x = x++.
	LateWrite bool
	// Text holds each of Views as plain text, by name.
	Text map[string]string
	// SVG is a picture of the tree, cut down to what decides the verdict.
	SVG string
}

// Outcome is the steps of a permitted ordering that matter to a conflict, and what that ordering gives.
type Outcome struct {
	Steps Ordering
	Gives string
}
