package types

import (
	"cmp"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
)

// arithmeticUnary types and folds + - ~ and !.
func (c *checker) arithmeticUnary(op token.Kind, x fact) fact {
	t := c.promoted(x.typ)
	switch op {
	case token.Minus:
		x.value = -x.value
	case token.Tilde:
		x.value = ^x.value
	case token.Not:
		t, x.value = c.int, truth(x.value == 0)
	}
	return c.convert(x, t)
}

// binary types an operator and, where its operands are known, folds it.
func (c *checker) binary(op token.Kind, left, right syntax.ID) fact {
	if op == token.AndAnd || op == token.OrOr {
		return c.logical(op == token.OrOr, c.condition(left), c.condition(right))
	}
	x, y := c.value(left), c.value(right)
	switch op {
	case token.Comma:
		return y.without(constant)
	case token.Less, token.Greater, token.LessEqual, token.GreaterEqual, token.Equal, token.NotEqual:
		return c.relational(op, x, y)
	}
	if x.typ.Kind == Pointer || y.typ.Kind == Pointer {
		return c.pointerArithmetic(op, x, y)
	}
	t := c.promoted(x.typ)
	if op != token.ShiftLeft && op != token.ShiftRight {
		t = c.common(x.typ, y.typ)
		x, y = c.convert(x, t), c.convert(y, t)
	}
	result := fact{flags: x.flags & y.flags}
	if result.is(known) {
		var defined bool
		if result.value, defined = arithmetic(op, x.value, y.value, t); !defined {
			result = result.without(known)
		}
	}
	return c.convert(result, t)
}

func arithmetic(op token.Kind, x, y int64, t *Type) (value int64, defined bool) {
	switch op {
	case token.Plus:
		return x + y, true
	case token.Minus:
		return x - y, true
	case token.Star:
		return x * y, true
	case token.Amp:
		return x & y, true
	case token.Pipe:
		return x | y, true
	case token.Caret:
		return x ^ y, true
	case token.ShiftLeft, token.ShiftRight:
		return shift(op, x, uint64(y), t.Unsigned), y >= 0 && y < t.bits
	}
	if y == 0 {
		return 0, false
	}
	quotient := x / y
	if t.Unsigned {
		quotient = int64(uint64(x) / uint64(y))
	}
	if op == token.Slash {
		return quotient, true
	}
	return x - quotient*y, true
}

func shift(op token.Kind, x int64, by uint64, unsigned bool) int64 {
	switch {
	case op == token.ShiftLeft:
		return x << by
	case unsigned:
		return int64(uint64(x) >> by)
	default:
		return x >> by
	}
}

// logical folds && and ||. decisive is the truth value with which either operand decides the result.
func (c *checker) logical(decisive bool, x, y fact) fact {
	result := fact{typ: c.int, flags: x.flags & y.flags & constant}
	switch {
	case x.is(known) && (x.value != 0) == decisive:
		result.value, result.flags = truth(decisive), x.flags
	case y.is(known) && (x.is(known) || (y.value != 0) == decisive):
		result.value, result.flags = truth(y.value != 0), known
		if x.is(folded) {
			result.flags = y.flags
		}
	}
	return result
}

func (c *checker) relational(op token.Kind, x, y fact) fact {
	t := c.size
	if x.typ.Kind != Pointer && y.typ.Kind != Pointer {
		t = c.common(x.typ, y.typ)
	}
	if t.Kind == Vector {
		return fact{typ: t}
	}
	x, y = c.convert(x, t), c.convert(y, t)
	sign := cmp.Compare(x.value, y.value)
	if t.Unsigned {
		sign = cmp.Compare(uint64(x.value), uint64(y.value))
	}
	holds := sign < 0 && (op == token.Less || op == token.LessEqual || op == token.NotEqual) ||
		sign == 0 && (op == token.LessEqual || op == token.GreaterEqual || op == token.Equal) ||
		sign > 0 && (op == token.Greater || op == token.GreaterEqual || op == token.NotEqual)
	return fact{typ: c.int, value: truth(holds), flags: x.flags & y.flags}.without(0)
}

func (c *checker) pointerArithmetic(op token.Kind, x, y fact) fact {
	if x.typ.Kind != Pointer {
		x, y = y, x
	}
	result := fact{typ: x.typ, flags: x.flags & y.flags}
	if y.typ.Kind == Pointer {
		result.typ = c.ptrdiff
	}
	if !result.is(known) {
		return result
	}
	l := c.layout(x.typ.Elem)
	switch stride := l.size / 8; {
	case l.guessed || stride == 0:
		return result.without(known)
	case y.typ.Kind == Pointer:
		result.value = (x.value - y.value) / stride
	case op == token.Plus:
		result.value = x.value + y.value*stride
	default:
		result.value = x.value - y.value*stride
	}
	return c.convert(result, result.typ)
}
