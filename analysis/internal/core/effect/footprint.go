package effect

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Footprint is all that one call may do, in the terms of its expression.
type Footprint struct {
	// Accesses are in the order of their distance from the call, each once.
	Accesses []Access
	Gaps     []Gap
	// Result is what the call returns, as far as that is known. It is never nil.
	Result *symbolic.Value
}

// Access is a read, a write or a release of storage.
type Access struct {
	Op flow.Op // Read, Modify or Free
	// Place is certainly reached if the access is made: for a loop, the first element. It is nil if none can be named.
	Place *symbolic.Place
	// Region holds all that the access may reach.
	Region *symbolic.Place
	// Confined says that the region lies in a static object to which no pointer leads, since nothing takes its address.
	Confined bool
	// Always is set if the call is to a declared function that always makes the access.
	Always bool
	// Function is the one that makes it.
	Function source.Name

	at      site
	unnamed bool // it gets no Place, since it is only supposed
}

// site is a step of a frame, or no step if that is negative.
type site struct {
	frame *frame // nil for the call in the expression
	step  int32
	place *symbolic.Place // as the frame's function names it
}

// Origin returns the chain of calls down to the access. It is nil if the call in the expression is declared to make it.
func (a *Access) Origin() (chain *summary.Origin) {
	for at := a.at; at.frame != nil; at = at.frame.caller {
		if at.step >= 0 {
			chain = &summary.Origin{Function: at.frame.Owner, Step: at.step, Place: at.place, Next: chain}
		}
	}
	return chain
}

// Gap says why a footprint may lack accesses.
type Gap struct {
	Kind GapKind
	// Subject is the function or the pointer, as C.
	Subject string
	// OnlyReads is set if the function is declared pure.
	OnlyReads bool
}

// GapKind is a reason for a Gap.
type GapKind uint8

// The kinds of gap.
const (
	UnseenBody     GapKind = iota // a function has no body in sight, and no declared effects
	UnknownTarget                 // a pointer may lead to functions other than those that were followed
	SkippedCode                   // some of a body could not be parsed, or is not modelled
	PartlyDeclared                // a function may do more than the table or the configuration says
	TooLarge                      // the call reaches more steps than were visited
)
