package effects

import (
	"strings"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// truth returns whether v is nonzero, if that is known.
func truth(v *symbolic.Value) (holds, known bool) {
	if n, ok := v.Constant(); ok {
		return n != 0, true
	}
	for v.Kind == symbolic.ValueOffset {
		v = v.Left
	}
	return isAddress(v), isAddress(v)
}

func boolean(b bool) *symbolic.Value {
	if b {
		return symbolic.Constant(1)
	}
	return symbolic.Constant(0)
}

// unary is order.Unary, with the folding that conditions need once their arguments are known.
func unary(operator source.Name, operand *symbolic.Value) *symbolic.Value {
	if holds, known := truth(operand); known && operator == not {
		return boolean(!holds)
	}
	if n, ok := operand.Constant(); ok && operator == complement {
		return symbolic.Constant(^n)
	}
	// Every conversion between integers leaves 0 and 1 alone.
	if n, ok := operand.Constant(); ok && (n == 0 || n == 1) && strings.HasPrefix(operator.String(), "(") {
		return operand
	}
	return symbolic.Unary(operator, operand)
}

// binary is order.Binary, likewise.
func binary(operator source.Name, left, right *symbolic.Value) *symbolic.Value {
	var folded *symbolic.Value
	switch operator {
	case and, or:
		folded = foldLogical(operator == or, left, right)
	case question:
		folded = foldChoice(left, right)
	default:
		folded = foldArithmetic(operator, left, right)
	}
	if folded != nil {
		return folded
	}
	return symbolic.Binary(operator, left, right)
}

func foldLogical(decisive bool, left, right *symbolic.Value) *symbolic.Value {
	l, leftKnown := truth(left)
	r, rightKnown := truth(right)
	switch {
	case leftKnown && l == decisive, rightKnown && r == decisive:
		return boolean(decisive)
	case leftKnown && rightKnown:
		return boolean(!decisive)
	}
	return nil
}

func foldChoice(condition, arms *symbolic.Value) *symbolic.Value {
	if !isOperation(arms, colon) {
		return nil
	}
	switch holds, known := truth(condition); {
	case known && holds, same(arms.Left, arms.Right):
		return arms.Left
	case known:
		return arms.Right
	}
	return nil
}

func foldArithmetic(operator source.Name, left, right *symbolic.Value) *symbolic.Value {
	b, ok := right.Constant()
	if !ok {
		return nil
	}
	a, ok := left.Constant()
	if !ok {
		if _, nonzero := truth(left); nonzero && b == 0 && (operator == equal || operator == unequal) {
			return boolean(operator == unequal)
		}
		return nil
	}
	switch operator {
	case equal, unequal:
		return boolean((a == b) == (operator == equal))
	case less, moreEqual:
		return boolean((a < b) == (operator == less))
	case more, lessEqual:
		return boolean((a > b) == (operator == more))
	case bitAnd:
		return symbolic.Constant(a & b)
	case bitOr:
		return symbolic.Constant(a | b)
	}
	return nil
}
