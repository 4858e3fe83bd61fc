package library

import "seqpoint/analysis/internal/core/symbolic"

// HaveDifferentKeys reports whether two pieces of one keyed state are certainly not the same, as stream(stdin) and
// stream(stdout) are not. Two variables may stand for one stream.
func HaveDifferentKeys(a, b *symbolic.Place) bool {
	isFixed := func(p *symbolic.Place) bool {
		if p.Pointer == nil || p.Pointer.Kind != symbolic.ValueOffset {
			return p.IsFixed()
		}
		_, standard := streamNumber(p.Pointer.Right)
		return standard || p.Pointer.Right.IsText() || p.Pointer.Right.IsFixed()
	}
	return isFixed(a) && isFixed(b) && !a.Covers(b) && !b.Covers(a)
}

// MayHold is for a summary.Callee that must leave out no effect. It reports false only if the arguments of a call are
// known to fail the precondition of a declared effect.
func MayHold(precondition *symbolic.Value, t *symbolic.Translation) bool {
	switch {
	case precondition.Is(symbolic.And):
		return MayHold(precondition.Left, t) && MayHold(precondition.Right, t)
	case formatUseOf(precondition) != nil:
		return holds(precondition, t)
	}
	_, possible := symbolic.PreconditionFrom(t.Value(precondition))
	return possible
}
