package interp

import (
	"cmp"
	"math"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/run/ir"
)

// Apply gives the result of a Binary, Compare, Offset, Difference or Update for the values of its operands. That of an
// Update is what it stores, given the old value. It is for use inside Try.
func (m *Machine) Apply(n *ir.Node, x, y Value) Value {
	switch {
	case n.Op == ir.Binary:
		return m.binary(n.Operator, n.Type, x, y)
	case n.Op == ir.Compare:
		v := truthValue(m.compare(n, x, y))
		v.Marks = merged(x.Tag, y.Tag).consumed().Marks
		return v
	case n.Op == ir.Difference:
		m.requireRelated(n, x, y)
		v := Value{uint64((m.Offset(x) - m.Offset(y)) / max(n.Value, 1)), merged(x.Tag, y.Tag)}
		if x.Object != y.Object {
			v.Bits = n.Type.Wrap(uint64(int64(x.Bits-y.Bits) / max(n.Value, 1)))
		}
		v.Object = 0
		return v
	case n.Type.Class == ir.Pointer:
		// An index is likelier than the pointer to be what steering should change.
		v := Value{n.Type.Wrap(x.Bits + y.Bits*uint64(n.Value)), merged(y.Tag, x.Tag)}
		if v.Object = x.Object; x.Object == 0 {
			v.Input = x.Input
		}
		v.Marks |= x.Marks & Untyped
		return v
	}
	computed := n.Args[1].Type
	return m.convert(m.binary(n.Operator, computed, m.convert(x, n.Type, computed), y), computed, n.Type)
}

// binary wraps on overflow, as the code that compilers make mostly does.
func (m *Machine) binary(op token.Kind, t ir.Type, x, y Value) Value {
	v := Value{Tag: merged(x.Tag, y.Tag)}
	if t.Class == ir.Float {
		v.Bits, v.Tag = rounded(floatBinary(op, x.Float(), y.Float()), t).Bits, v.consumed()
		return v
	}
	switch op {
	case token.Plus:
		v.Bits = x.Bits + y.Bits
	case token.Minus:
		v.Bits = x.Bits - y.Bits
		if x.Input == 0 {
			v.Marks |= Indirect
		}
	case token.Amp:
		if v.Bits = x.Bits & y.Bits; v.Bits < nullPage { // the low bits of an address are a number: p - (p & 7)
			v.Object = 0
		}
	case token.Pipe:
		v.Bits = x.Bits | y.Bits
	case token.Caret:
		v.Bits, v.Marks = x.Bits^y.Bits, v.Marks|Indirect
	case token.Star:
		v.Bits, v.Marks, v.Object = x.Bits*y.Bits, v.Marks|Indirect, 0
	case token.ShiftLeft, token.ShiftRight:
		v = m.shift(op, t, x, y)
	default:
		v.Bits, v.Marks, v.Object = m.divide(op, t, x, y), v.Marks|Indirect, 0
	}
	v.Bits = t.Wrap(v.Bits)
	return v
}

func (m *Machine) shift(op token.Kind, t ir.Type, x, y Value) Value {
	if y.Bits >= uint64(8*t.Size) {
		m.fault("a shift by too much", y)
	}
	v := Value{Tag: merged(x.Tag, y.consumed())}
	switch {
	case op == token.ShiftLeft:
		v.Bits, v.Marks = x.Bits<<y.Bits, v.Marks|Indirect
	case t.Class == ir.Signed:
		v.Bits, v.Shift = uint64(x.int()>>y.Bits), min(v.Shift+uint8(y.Bits), 63)
	default:
		v.Bits, v.Shift = x.Bits>>y.Bits, min(v.Shift+uint8(y.Bits), 63)
	}
	return v
}

func (m *Machine) divide(op token.Kind, t ir.Type, x, y Value) uint64 {
	if y.Bits == 0 {
		m.fault("a division by zero", y)
	}
	quotient := x.Bits / y.Bits
	if t.Class == ir.Signed {
		quotient = uint64(x.int() / y.int())
	}
	if op == token.Slash {
		return quotient
	}
	return x.Bits - quotient*y.Bits
}

func floatBinary(op token.Kind, x, y float64) float64 {
	switch op {
	case token.Plus:
		return x + y
	case token.Minus:
		return x - y
	case token.Star:
		return x * y
	}
	return x / y
}

// rounded returns a number in a floating type. All that are not numbers get the same bits, on every machine.
func rounded(f float64, t ir.Type) Value {
	switch {
	case math.IsNaN(f):
		f = math.NaN()
	case t.Size == 4:
		f = float64(float32(f))
	}
	return floatValue(f)
}

func unary(n *ir.Node, v Value) Value {
	switch {
	case n.Type.Class == ir.Float:
		v.Bits = math.Float64bits(-v.Float())
	case n.Operator == token.Minus:
		v.Bits = n.Type.Wrap(-v.Bits)
	default:
		v.Bits = n.Type.Wrap(^v.Bits)
	}
	v.Marks |= Indirect
	return v
}

const opaqueUse = "a type that is not known or not supported"

func (m *Machine) convert(v Value, from, to ir.Type) Value {
	switch {
	case to.Class == ir.Void || from.Class == ir.Void:
	case from.Class == ir.Unknown && to.Class != ir.Unknown, from.Class == ir.Aggregate && to.Class == ir.Unknown: // as in a call of a function that is not declared
		m.stop(Unsupported, opaqueUse)
	case to.Class == ir.Aggregate || to.Class == ir.Unknown:
	case to.Class == ir.Bool:
		v.Bits, v.Object = truthValue(isNonzero(v, from)).Bits, 0
	case to.Class == ir.Float:
		v.Bits, v.Object = toFloat(v, from, to).Bits, 0
	case from.Class == ir.Float:
		v.Bits = m.toInteger(v, to)
	default:
		v.Bits = to.Wrap(v.Bits)
	}
	return v
}

func isNonzero(v Value, t ir.Type) bool {
	if t.Class == ir.Float {
		return v.Float() != 0
	}
	return v.Bits != 0
}

func toFloat(v Value, from, to ir.Type) Value {
	switch {
	case from.Class == ir.Float:
		return rounded(v.Float(), to)
	case from.Class == ir.Signed && to.Size == 4:
		return floatValue(float64(float32(v.int())))
	case from.Class == ir.Signed:
		return floatValue(float64(v.int()))
	case to.Size == 4:
		return floatValue(float64(float32(v.Bits)))
	}
	return floatValue(float64(v.Bits))
}

func (m *Machine) toInteger(v Value, t ir.Type) uint64 {
	f := math.Trunc(v.Float())
	switch {
	case f >= 0 && f < 1<<64:
		return t.Wrap(uint64(f))
	case f < 0 && f >= -(1<<63):
		return t.Wrap(uint64(int64(f)))
	}
	m.fault("a floating value that no integer can hold", v)
	return 0
}

func (m *Machine) compare(n *ir.Node, x, y Value) bool {
	op, t := n.Operator, n.Args[0].Type
	isEquality := op == token.Equal || op == token.NotEqual
	var sign int
	switch {
	case t.Class == ir.Float && (math.IsNaN(x.Float()) || math.IsNaN(y.Float())):
		return op == token.NotEqual
	case t.Class == ir.Float:
		sign = cmp.Compare(x.Float(), y.Float())
	case t.Class == ir.Signed:
		sign = cmp.Compare(x.int(), y.int())
	case t.Class == ir.Pointer && isEquality && x.Object != y.Object && x.Object != 0 && y.Object != 0:
		sign = 1
	default:
		if t.Class == ir.Pointer && !isEquality {
			m.requireRelated(n, x, y)
		}
		sign = cmp.Compare(x.Bits, y.Bits)
	}
	holds := Holds(op, sign)
	m.noteBranch(Branch{Node: n, Operator: op, Type: t, Left: x, Right: y, Holds: holds})
	return holds
}

// Holds reports whether a comparison holds, given the sign of its left operand minus its right.
func Holds(op token.Kind, sign int) bool {
	switch op {
	case token.Less:
		return sign < 0
	case token.LessEqual:
		return sign <= 0
	case token.Greater:
		return sign > 0
	case token.GreaterEqual:
		return sign >= 0
	case token.Equal:
		return sign == 0
	}
	return sign != 0
}

// requireRelated stops a run that orders or subtracts pointers into two objects which were made up apart, though the program
// has only one:
//
//	if (in->at < in->end) return *in->at++;
func (m *Machine) requireRelated(n *ir.Node, x, y Value) {
	if x.Object == y.Object || !x.Object.IsLasting() || !y.Object.IsLasting() || m.Origin(x) == 0 && m.Origin(y) == 0 {
		return
	}
	panic(&Stop{Reason: Fault, Detail: "pointers into different objects", Unrelated: &Branch{Node: n, Operator: n.Operator, Left: x, Right: y}})
}
