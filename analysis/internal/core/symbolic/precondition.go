package symbolic

import "seqpoint/analysis/internal/source"

// A precondition is a condition on a function's arguments without which something does not happen. It is what lets
// peek(s, 0) be harmless where peek(s, 1) is not. Nil is the precondition that always holds.

// PreconditionFrom weakens a condition to the part that only arguments decide. It reports whether the condition can
// hold.
func PreconditionFrom(condition *Value) (precondition *Value, possible bool) {
	if condition == nil {
		return nil, true
	}
	if holds, known := condition.Truth(); known {
		return nil, holds
	}
	switch {
	case condition.Is(And):
		left, leftPossible := PreconditionFrom(condition.Left)
		right, rightPossible := PreconditionFrom(condition.Right)
		return Both(left, right), leftPossible && rightPossible
	case condition.Is(Or):
		left, leftPossible := PreconditionFrom(condition.Left)
		right, rightPossible := PreconditionFrom(condition.Right)
		if !leftPossible {
			return right, rightPossible
		}
		if !rightPossible {
			return left, true
		}
		return Either(left, right), true
	case isOfArguments(condition):
		return condition, true
	// Sizes are seldom negative, so room < wanted is likely to hold only if wanted is nonzero.
	case condition.Is(Less) && condition.Right.IsArgument():
		return Unary(likelyIf, condition.Right), true
	case condition.Is(More) && condition.Left.IsArgument():
		return Unary(likelyIf, condition.Left), true
	}
	return nil, true
}

// likelyIf marks a part of a precondition that can hold whatever its operand is, but hardly if that is zero.
var likelyIf = source.Intern("likely if ")

// IsUnlikely reports whether a precondition, which may be nil, can hold only if a size is negative.
func IsUnlikely(precondition *Value) bool {
	switch {
	case precondition == nil:
		return false
	case precondition.Is(And):
		return IsUnlikely(precondition.Left) || IsUnlikely(precondition.Right)
	case precondition.Is(Or):
		return IsUnlikely(precondition.Left) && IsUnlikely(precondition.Right)
	}
	return precondition.Is(likelyIf) && precondition.Left.IsZero()
}

// isOfArguments reports whether nothing but arguments decide a value.
func isOfArguments(v *Value) bool { return !v.vague && !v.Has(Loads|Opaques|LoopValues) }

// Both returns a precondition that holds whenever two preconditions do.
func Both(a, b *Value) *Value {
	switch {
	case a == nil:
		return b
	case b == nil, Same(a, b):
		return a
	}
	if fitTogether(a, b) {
		return Binary(And, a, b)
	}
	return a
}

// Either returns a precondition that holds whenever one of two preconditions does.
func Either(a, b *Value) *Value {
	switch {
	case a == nil, b == nil:
		return nil
	case Same(a, b), b.Is(And) && Same(a, b.Left):
		return a
	}
	if fitTogether(a, b) {
		return Binary(Or, a, b)
	}
	return nil
}

func fitTogether(a, b *Value) bool { return int(a.size)+int(b.size) < maxValueSize }

// Negate returns the opposite of a condition, with the negation pushed down to its comparisons.
func Negate(v *Value) *Value {
	if v.Kind == ValueOperation {
		switch v.Text {
		case Not:
			return v.Left
		case And:
			return Binary(Or, Negate(v.Left), Negate(v.Right))
		case Or:
			return Binary(And, Negate(v.Left), Negate(v.Right))
		case Equal:
			return Binary(Unequal, v.Left, v.Right)
		case Unequal:
			return Binary(Equal, v.Left, v.Right)
		case Less:
			return Binary(MoreEqual, v.Left, v.Right)
		case MoreEqual:
			return Binary(Less, v.Left, v.Right)
		}
	}
	return FoldUnary(Not, v)
}

// Contradict reports whether two conditions cannot both hold.
func Contradict(a, b *Value) bool {
	var s Assumptions
	return !a.vague && !b.vague && (!s.Assume(Claim{a, true}) || !s.Assume(Claim{b, true}))
}
