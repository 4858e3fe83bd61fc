package library

import "seqpoint/analysis/internal/core/symbolic"

// both joins two preconditions, either of which may be nil.
func both(a, b *symbolic.Value) *symbolic.Value {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return symbolic.Binary(symbolic.And, a, b)
}

// holds reports whether the arguments of a call are known to pass the precondition of a declared effect. A precondition
// in a body counts unless it is known to fail, but a declaration gives special cases: tmpnam(p) is not taken for
// tmpnam(NULL).
func holds(precondition *symbolic.Value, t *symbolic.Translation) bool {
	switch {
	case precondition.Is(symbolic.And):
		return holds(precondition.Left, t) && holds(precondition.Right, t)
	case precondition.Is(symbolic.Not):
		return !holds(precondition.Left, t)
	}
	if use := formatUseOf(precondition); use != nil {
		return use.applies(t.Value(precondition.Left), int(precondition.Right.Int))
	}
	n, known := t.Value(precondition).Constant()
	return known && n != 0
}
