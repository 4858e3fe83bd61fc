package order

import (
	"seqpoint/analysis/internal/core/symbolic"
)

// Oracle knows the program around one full expression. A nil Oracle knows nothing.
type Oracle interface {
	// Known returns what a place is known to hold when the full expression starts, or nil. Loads in the answer
	// also mean that moment, and are not asked about again.
	Known(place *symbolic.Place) *symbolic.Value
	// Call returns the effects of the call at a node. The function and the arguments are given with all that is
	// known applied: a known function is the ValueAddress of an Object whose Storage is Function. Build the answer
	// from these very values (by Substitute); any other load in it means what the place holds when the call starts.
	Call(node NodeID, function *symbolic.Value, arguments []*symbolic.Value) Effects
	// Reaches reports whether a pointer, the Root of some place, may point into an object. It is asked only about
	// possible overlaps.
	Reaches(pointer *symbolic.Value, object symbolic.Object) bool
	// Handlers returns the signal handlers that may interrupt the expression.
	Handlers() []Handler
}

// Effects is what a call may do.
type Effects struct {
	Accesses []Access        // in the caller's terms, in a deterministic order
	Result   *symbolic.Value // nil if it is unknown
	// Unsequenced holds a write and another access to the same object, with no sequence point between, in the body.
	Unsequenced [][2]Access
}

// Access is a read or a write of a place. One that does both is two accesses.
type Access struct {
	Place *symbolic.Place
	Write bool
	// Sticky marks the setting of a floating-point flag, which does not conflict with another such (N926 R.3).
	Sticky bool
	// Relocates marks a call's write of a pointer that still leads to the same object, as after p = realloc(p, n).
	Relocates bool
	// Name, unless it is empty, is shown in place of the place, as in "the stream in".
	Name string
	// Trace is the Oracle's own, such as the chain of calls down to the access. It comes back in a Conflict.
	Trace any
}

// Handler is a signal or interrupt handler (N908 S.4.2).
type Handler struct {
	Name     string
	Accesses []Access // only the writes matter
}
