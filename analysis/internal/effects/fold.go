package effects

import (
	"strings"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
)

// truth returns whether v is nonzero, if that is known.
func truth(v *order.Value) (holds, known bool) {
	if n, ok := v.Constant(); ok {
		return n != 0, true
	}
	for v.Kind == order.ValueOffset {
		v = v.Left
	}
	return isAddress(v), isAddress(v)
}

func boolean(b bool) *order.Value {
	if b {
		return order.Constant(1)
	}
	return order.Constant(0)
}

// unary is order.Unary, with the folding that conditions need once their arguments are known.
func unary(operator source.Name, operand *order.Value) *order.Value {
	if holds, known := truth(operand); known && operator == not {
		return boolean(!holds)
	}
	if n, ok := operand.Constant(); ok && operator == complement {
		return order.Constant(^n)
	}
	// Every conversion between integers leaves 0 and 1 alone.
	if n, ok := operand.Constant(); ok && (n == 0 || n == 1) && strings.HasPrefix(operator.String(), "(") {
		return operand
	}
	return order.Unary(operator, operand)
}

// binary is order.Binary, likewise.
func binary(operator source.Name, left, right *order.Value) *order.Value {
	var folded *order.Value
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
	return order.Binary(operator, left, right)
}

func foldLogical(decisive bool, left, right *order.Value) *order.Value {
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

func foldChoice(condition, arms *order.Value) *order.Value {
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

func foldArithmetic(operator source.Name, left, right *order.Value) *order.Value {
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
		return order.Constant(a & b)
	case bitOr:
		return order.Constant(a | b)
	}
	return nil
}
