package types

import (
	"math"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
)

// decayed returns the type that a value has where an lvalue or function designator of type t stands.
func (b *basics) decayed(t *Type) *Type {
	if t.Kind == Array || t.Kind == Function {
		return b.pointerTo(t.Pointee())
	}
	return t.Unqualified()
}

// value returns the fact for an expression after the conversions of C11 6.3.2.1, with a bit-field promoted.
func (in *Info) value(id syntax.ID) fact {
	f := in.same(id)
	if f.typ.Kind == Array {
		return f.address(in.decayed(f.typ))
	}
	f.typ = in.decayed(f.typ)
	if m, _ := in.Member(in.designated(id)); m.BitField && m.Bits < in.int.bits {
		f.typ = in.int
	}
	return f.without(located)
}

// designated returns the lvalue whose type an expression has. As in gcc, (s.bits = 1) is promoted as s.bits is.
func (in *Info) designated(id syntax.ID) syntax.ID {
	id = in.tree.Unparen(id)
	if node := in.tree.Node(id); node.Kind == syntax.Binary && node.Op == token.Comma {
		return in.designated(in.tree.Child(id, 1))
	} else if node.Kind == syntax.Assign || node.Op == token.Increment || node.Op == token.Decrement {
		return in.tree.Unparen(in.tree.Child(id, 0))
	}
	return id
}

// condition is value for a place where only truth matters. That is also known of floating constants and strings, as in
// assert(!"reached").
func (in *Info) condition(id syntax.ID) fact {
	if number, ok := in.Floating(id); ok {
		return fact{typ: in.int, value: truth(number != 0), flags: folded}
	}
	if in.tree.Kind(in.tree.Unparen(id)) == syntax.String {
		return fact{typ: in.int, value: 1, flags: folded}
	}
	return in.value(id)
}

func (f fact) without(flags factFlags) fact {
	if f.flags &^= flags; f.flags&(known|located) == 0 {
		f.value = 0
	}
	return f
}

// wrap returns the value that an integer has in type t. Values of 64 unsigned bits are kept as their bits.
func wrap(value int64, t *Type) int64 {
	width := t.bits
	if t.rank == bitIntRank && t.Kind == Integer {
		width = t.Length
	}
	switch {
	case t.Kind == Bool:
		return truth(value != 0)
	case width >= 64:
		return value
	case t.Unsigned:
		return value & (1<<width - 1)
	default:
		return value << (64 - width) >> (64 - width)
	}
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// convert returns the fact for a value converted to a type. Values wider than 64 bits are not folded.
func (b *basics) convert(f fact, t *Type) fact {
	f = fact{typ: t, value: f.value, flags: f.flags}.without(located)
	if !t.IsInteger() && t.Kind != Pointer || t.bits > 64 {
		return f.without(known)
	}
	f.value = wrap(f.value, t)
	return f
}

func (c *checker) cast(t *Type, operand syntax.ID) fact {
	f := c.value(operand)
	if t.Kind == Bool {
		f = c.condition(operand)
	} else if number, ok := c.Floating(operand); ok && number < math.MaxInt64 {
		f.value, f.flags = int64(number), folded
	}
	if t.IsVariablyModified() {
		f = f.without(constant)
	}
	return c.convert(f, t)
}

// promoted applies the integer promotions of C11 6.3.1.1.
func (b *basics) promoted(t *Type) *Type {
	switch {
	case !t.IsInteger() || t.rank == bitIntRank:
		return t
	case t.rank < intRank:
		return b.ranked(intRank, t.Unsigned && t.bits == b.int.bits)
	case t.Kind == Enum:
		return b.ranked(t.rank, t.Unsigned)
	default:
		return t
	}
}

// common applies the usual arithmetic conversions of C11 6.3.1.8.
func (b *basics) common(x, y *Type) *Type {
	switch {
	case x.Kind == Vector:
		return x
	case y.Kind == Vector:
		return y
	case !x.IsArithmetic() || !y.IsArithmetic():
		return unknown
	case x.Kind == Complex || y.Kind == Complex:
		return complexOf(b.common(realPart(x), realPart(y)))
	}
	x, y = b.promoted(x), b.promoted(y)
	if y.rank > x.rank && (x.rank != bitIntRank || y.bits >= x.bits || y.Kind == Float) ||
		y.bits > x.bits && y.Kind == x.Kind || y.rank == x.rank && y.Unsigned && !x.Unsigned {
		x, y = y, x
	}
	if x.Kind == Integer && !x.Unsigned && y.Unsigned && x.bits == y.bits && x.rank != bitIntRank {
		return b.unsigned[x.rank]
	}
	return x
}

func realPart(t *Type) *Type {
	if t.Kind == Complex {
		return t.Elem
	}
	return t
}

// condition ? then : otherwise, where GNU C lets then be left out
func (c *checker) conditional(condition, then, otherwise syntax.ID) fact {
	if then == syntax.None {
		then = condition
	}
	test, x, y := c.condition(condition), c.value(then), c.value(otherwise)
	t := c.conditionalType(x, y)
	if !test.is(known) {
		return fact{typ: t, flags: test.flags & x.flags & y.flags & constant}
	}
	if test.value == 0 {
		x = y
	}
	return c.convert(x, t).without(constant &^ test.flags)
}

// conditionalType follows C11 6.5.15.
func (c *checker) conditionalType(x, y fact) *Type {
	switch {
	case x.typ.Kind == Pointer && (y.isNull() || y.typ.Kind != Pointer):
		return x.typ
	case y.typ.Kind == Pointer && (x.isNull() || x.typ.Kind != Pointer):
		return y.typ
	case x.typ.Kind == Pointer:
		if y.typ.Elem.Kind == Void {
			x, y = y, x
		}
		if pointee := x.typ.Elem.qualified(y.typ.Elem.Quals); pointee != x.typ.Elem {
			return c.pointerTo(pointee)
		}
		return x.typ
	case x.typ.IsArithmetic() || y.typ.Kind == Unknown:
		return c.common(x.typ, y.typ)
	default:
		return x.typ
	}
}

// isNull reports whether f is a null pointer constant.
func (f fact) isNull() bool {
	return f.is(folded) && f.value == 0 && (f.typ.Kind != Pointer || f.typ.Elem.Kind == Void && f.typ.Elem.Quals == 0)
}
