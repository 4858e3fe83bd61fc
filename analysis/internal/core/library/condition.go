package library

import "seqpoint/analysis/internal/core/symbolic"

// both joins two guards, either of which may be nil.
func both(a, b *symbolic.Value) *symbolic.Value {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return symbolic.Binary(symbolic.And, a, b)
}

// holds reports whether the arguments of a call are known to pass the guard of a declared effect. A guard in a body
// counts unless it is known to fail, but a declaration gives special cases: tmpnam(p) is not taken for tmpnam(NULL).
func holds(guard *symbolic.Value, t *symbolic.Translation) bool {
	switch {
	case guard.Is(symbolic.And):
		return holds(guard.Left, t) && holds(guard.Right, t)
	case guard.Is(symbolic.Not):
		return !holds(guard.Left, t)
	}
	if use := formatUseOf(guard); use != nil {
		return use.applies(t.Value(guard.Left), int(guard.Right.Int))
	}
	n, known := t.Value(guard).Constant()
	return known && n != 0
}
