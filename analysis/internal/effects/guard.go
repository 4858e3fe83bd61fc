package effects

import "seqpoint/analysis/internal/symbolic"

// A guard is a condition on a function's arguments without which an effect does not happen. Nil is the guard that
// always holds. Guards are what lets peek(s, 0) be harmless where peek(s, 1) is not.

// guardFrom weakens a condition to the part that only arguments decide. It reports whether the condition can hold.
func guardFrom(condition *symbolic.Value) (guard *symbolic.Value, possible bool) {
	if condition == nil {
		return nil, true
	}
	if holds, known := truth(condition); known {
		return nil, holds
	}
	switch {
	case isOperation(condition, and):
		left, leftPossible := guardFrom(condition.Left)
		right, rightPossible := guardFrom(condition.Right)
		return both(left, right), leftPossible && rightPossible
	case isOperation(condition, or):
		left, leftPossible := guardFrom(condition.Left)
		right, rightPossible := guardFrom(condition.Right)
		if !leftPossible {
			return right, rightPossible
		}
		if !rightPossible {
			return left, true
		}
		return either(left, right), true
	case isOfArguments(condition):
		return condition, true
	// There is always room for nothing, so a test like room < wanted needs wanted to be nonzero.
	case isOperation(condition, less) && isArgument(condition.Right):
		return condition.Right, true
	case isOperation(condition, more) && isArgument(condition.Left):
		return condition.Left, true
	}
	return nil, true
}

// isOfArguments reports whether nothing but arguments decide a value.
func isOfArguments(v *symbolic.Value) bool {
	return !v.Vague() && !contains(v, func(part *symbolic.Value) bool {
		return part.Kind == symbolic.ValueOpaque || part.Kind == symbolic.ValueLoad && !isArgument(part) || isOnward(part)
	})
}

func both(a, b *symbolic.Value) *symbolic.Value {
	switch {
	case a == nil:
		return b
	case b == nil, same(a, b):
		return a
	}
	if conjunction := symbolic.Binary(and, a, b); isSmall(conjunction) {
		return conjunction
	}
	return a
}

func either(a, b *symbolic.Value) *symbolic.Value {
	switch {
	case a == nil, b == nil:
		return nil
	case same(a, b), isOperation(b, and) && same(a, b.Left):
		return a
	}
	if disjunction := symbolic.Binary(or, a, b); isSmall(disjunction) {
		return disjunction
	}
	return nil
}

// negate returns the opposite of a condition, with the negation pushed down to its comparisons.
func negate(v *symbolic.Value) *symbolic.Value {
	if v.Kind == symbolic.ValueOperation {
		switch v.Text {
		case not:
			return v.Left
		case and:
			return symbolic.Binary(or, negate(v.Left), negate(v.Right))
		case or:
			return symbolic.Binary(and, negate(v.Left), negate(v.Right))
		case equal:
			return symbolic.Binary(unequal, v.Left, v.Right)
		case unequal:
			return symbolic.Binary(equal, v.Left, v.Right)
		case less:
			return symbolic.Binary(moreEqual, v.Left, v.Right)
		case moreEqual:
			return symbolic.Binary(less, v.Left, v.Right)
		}
	}
	return unary(not, v)
}
