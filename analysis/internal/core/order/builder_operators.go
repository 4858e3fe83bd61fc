package order

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Unary adds + - ! or ~.
func (b *Builder) Unary(at Syntax, operand Ref) Ref {
	operand = b.Read(operand)
	return b.add(Node{Syntax: at, Op: OpOperator, Value: symbolic.Unary(at.Text, b.Value(operand))}, operand)
}

// Binary adds an arithmetic, bitwise or comparing operator. For a pointer and an integer use Offset.
func (b *Builder) Binary(at Syntax, left, right Ref) Ref {
	left, right = b.Read(left), b.Read(right)
	return b.add(Node{Syntax: at, Op: OpOperator, Value: symbolic.Binary(at.Text, b.Value(left), b.Value(right))}, left, right)
}

// Cast adds a cast, with the size expressions of a variably modified type name. Unless it preserves the value, as
// one between pointers or to a wider integer does, its result is a function of the operand named by at.Text.
func (b *Builder) Cast(at Syntax, operand Ref, preserves bool, sizes ...Ref) Ref {
	operand = b.Read(operand)
	value := b.Value(operand)
	if !preserves {
		value = symbolic.Unary(at.Text, value)
	}
	return b.addReading(Node{Syntax: at, Op: OpOperator, Value: value}, append(slices.Clip(sizes), operand)...)
}

// Unordered adds any other construct that evaluates its operands in no order, with an unknown result: the sizes of
// an array declarator (N908 S.4.1), sizeof of a variable-length array, the operands of asm.
func (b *Builder) Unordered(at Syntax, operands ...Ref) Ref {
	return b.addReading(Node{Syntax: at, Op: OpOperator, Value: b.fresh(symbolic.Unknown().Text)}, operands...)
}

// Assign adds lvalue = value.
func (b *Builder) Assign(at Syntax, lvalue, value Ref) Ref {
	value = b.Read(value)
	p, v := b.designated(lvalue), b.Value(value)
	return b.add(Node{Syntax: at, Op: OpAssign, Place: p, Value: v, Stored: v}, lvalue, value)
}

// Compound adds a compound assignment, such as "+=". If the lvalue is a pointer, step is the size in bytes of what
// it points to, or 1 if that is unknown; otherwise step is 0.
func (b *Builder) Compound(at Syntax, lvalue, value Ref, step int64) Ref {
	read, value := b.impliedRead(lvalue), b.Read(value)
	operator := source.Intern(strings.TrimSuffix(at.Text.String(), "="))
	v := arithmetic(operator, b.Value(read), b.Value(value), step)
	return b.add(Node{Syntax: at, Op: OpCompound, Place: b.open[read].Place, Value: v, Stored: v}, read, value)
}

// Increment adds "++" or "--", with step as for Compound. It is postfix if the operator follows the lvalue.
func (b *Builder) Increment(at Syntax, lvalue Ref, step int64) Ref {
	read, operator := b.impliedRead(lvalue), symbolic.Plus
	if at.Text.String() == "--" {
		operator = symbolic.Minus
	}
	stored := arithmetic(operator, b.Value(read), symbolic.Constant(1), step)
	node := Node{Syntax: at, Op: OpIncrement, Place: b.open[read].Place, Value: stored, Stored: stored}
	if at.At > b.open[lvalue].Start {
		node.Value = b.Value(read)
	}
	return b.add(node, read)
}

// Modify adds an operation that reads and writes an lvalue unguarded, with an unknown result, as va_arg does.
func (b *Builder) Modify(at Syntax, lvalue Ref) Ref {
	read := b.impliedRead(lvalue)
	node := Node{Syntax: at, Op: OpIncrement, Place: b.open[read].Place, Value: b.fresh(at.Text), Stored: symbolic.Unknown()}
	return b.add(node, read)
}

func (b *Builder) impliedRead(lvalue Ref) Ref {
	p := b.designated(lvalue)
	return b.add(Node{Syntax: b.around(lvalue, readText), Op: OpRead, Implied: true, Place: p, Value: symbolic.Load(p)}, lvalue)
}

// Raise marks an operation, just added, as one that may set floating-point flags and depends on the rounding mode.
// Use it only under FENV_ACCESS ON.
func (b *Builder) Raise(operation Ref) Ref {
	operation = b.Read(operation)
	node := Node{Syntax: b.open[operation].Syntax, Op: OpRaise, Place: symbolic.FloatFlags, Value: b.Value(operation)}
	return b.add(node, operation)
}
