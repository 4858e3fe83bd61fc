package symbolic

import (
	"strings"

	"seqpoint/analysis/internal/source"
)

// Truth returns whether v is nonzero, if that is known.
func (v *Value) Truth() (holds, known bool) {
	if n, ok := v.Constant(); ok {
		return n != 0, true
	}
	for ; v.Kind == ValueOffset; v = v.Left {
		if v.Right.vague || v.Right.Has(Opaques) {
			return false, false // see Somewhere
		}
	}
	return v.IsAddress(), v.IsAddress()
}

func boolean(b bool) *Value {
	if b {
		return Constant(1)
	}
	return Constant(0)
}

// FoldUnary is Unary, with the folding that conditions need once their arguments are known.
func FoldUnary(operator source.Name, operand *Value) *Value {
	if holds, known := operand.Truth(); known && operator == Not {
		return boolean(!holds)
	}
	if n, ok := operand.Constant(); ok && operator == Complement {
		return Constant(^n)
	}
	// Every conversion between integers leaves 0 and 1 alone.
	if n, ok := operand.Constant(); ok && (n == 0 || n == 1) && IsConversion(operator) {
		return operand
	}
	return Unary(operator, operand)
}

// IsConversion reports whether an operator is a cast, such as "(char)".
func IsConversion(operator source.Name) bool { return strings.HasPrefix(operator.String(), "(") }

// FoldBinary is Binary, with the same folding as FoldUnary.
func FoldBinary(operator source.Name, left, right *Value) *Value {
	var folded *Value
	switch operator {
	case And, Or:
		folded = foldLogical(operator == Or, left, right)
	case Question:
		folded = foldChoice(left, right)
	case HasLetter:
		folded = foldLetter(left, right)
	default:
		folded = foldArithmetic(operator, left, right)
	}
	if folded != nil {
		return folded
	}
	return Binary(operator, left, right)
}

func foldLogical(decisive bool, left, right *Value) *Value {
	l, leftKnown := left.Truth()
	r, rightKnown := right.Truth()
	switch {
	case leftKnown && l == decisive, rightKnown && r == decisive:
		return boolean(decisive)
	case leftKnown && rightKnown:
		return boolean(!decisive)
	}
	return nil
}

func foldChoice(condition, arms *Value) *Value {
	if !arms.Is(Colon) {
		return nil
	}
	switch holds, known := condition.Truth(); {
	case known && holds, Same(arms.Left, arms.Right):
		return arms.Left
	case known:
		return arms.Right
	}
	return nil
}

func foldLetter(text, letter *Value) *Value {
	switch {
	case !text.IsText():
		return nil
	case text.Is(Question):
		if either := foldLetter(text.Right.Left, letter); Same(either, foldLetter(text.Right.Right, letter)) {
			return either
		}
		return Unknown()
	}
	return boolean(strings.ContainsRune(text.Text.String(), rune(letter.Int)))
}

func foldArithmetic(operator source.Name, left, right *Value) *Value {
	b, ok := right.Constant()
	if !ok {
		return nil
	}
	a, ok := left.Constant()
	if !ok {
		if _, nonzero := left.Truth(); nonzero && b == 0 && (operator == Equal || operator == Unequal) {
			return boolean(operator == Unequal)
		}
		return nil
	}
	switch operator {
	case Equal, Unequal:
		return boolean((a == b) == (operator == Equal))
	case Less, MoreEqual:
		return boolean((a < b) == (operator == Less))
	case More, LessEqual:
		return boolean((a > b) == (operator == More))
	case BitAnd:
		return Constant(a & b)
	case BitOr:
		return Constant(a | b)
	}
	return nil
}
