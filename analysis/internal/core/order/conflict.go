package order

import "seqpoint/analysis/internal/source"

// Conflict is a pair of accesses whose order matters: the worst such pair for one object.
type Conflict struct {
	Code   string // one of package codes
	Status Status
	Object string // as C, or the description of library state
	// First and Second are in the order of the conflict's first ordering. If it is undefined, First is a write.
	First, Second Party
	// Ordered is set if First always comes before Second, and only a sequence point is missing, as in i = i++.
	Ordered bool
	// Meet is the lowest node that holds both accesses.
	Meet NodeID
	// Condition is what must hold at run time for the places to overlap, such as "i == j"; empty if they do.
	Condition string
	// Distinct is set if the accesses are to two different volatile objects.
	Distinct bool
	// Earlier is, for signal-order, the expression's access before the handler; Second is the one after it.
	Earlier NodeID
}

// Party is one of the two accesses of a Conflict or a Path.
type Party struct {
	Access             // its Place has all that is known applied
	Node   NodeID      // whose event makes the access; for a handler, the access that it interrupts
	Origin NodeID      // the same, except that inside a statement expression it is the read, write or call there
	Span   source.Span // of the lvalue, or of the call
	Object string      // the place as the expression designates it: *p, even if p is known to be &x
	// Guarded is set if the access happens inside a call, a statement expression or a handler (N926 5.2).
	Guarded bool
	// Function is the function or the handler inside which it happens.
	Function string
	Handler  bool

	coincides bool // its place is taken to overlap the other party's, which it only may
}

// Blamed returns the access at which to report the conflict, and the other one. It is a write if either is.
func (c *Conflict) Blamed() (blamed, other Party) {
	if c.First.Handler || !c.Second.Handler && c.Second.Write && !c.First.Write {
		return c.Second, c.First
	}
	return c.First, c.Second
}
