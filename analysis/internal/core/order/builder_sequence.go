package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Call adds a function call. Its Text becomes the function as written, such as "f" or "video.load".
func (b *Builder) Call(at Syntax, function Ref, arguments ...Ref) Ref {
	function = b.Read(function)
	if callee := b.Value(function); callee.Place != nil && callee.Place.Kind == symbolic.PlaceObject {
		at.Text = callee.Place.Object.Name
	} else if text := callee.String(); len(text) <= symbolic.MaxPrinted {
		at.Text = source.Intern(text)
	} else { // or the names in f()()()... would grow without bound
		at.Text = symbolic.Unknown().Text
	}
	result := b.fresh(source.Intern(at.Text.String() + "()"))
	var few [8]Ref
	return b.addReading(Node{Syntax: at, Op: OpCall, Value: result}, append(append(few[:0], function), arguments...)...)
}

// Block adds a statement expression, given the full expressions in it; the last gives its value. Like the body of a
// function it is one indivisible event to the expression around it. Conflicts inside it are not reported, so each
// of its full expressions must also be judged as an Expr of its own. Wrap in Maybe those that may not be reached.
func (b *Builder) Block(at Syntax, statements ...Ref) Ref {
	block := b.addReading(Node{Syntax: at, Op: OpBlock, Value: symbolic.Unknown()}, statements...)
	if d := &b.open[block]; d.to > d.from {
		d.Value = b.Value(b.operands[d.to-1])
	}
	return block
}

// Maybe adds an operand that is evaluated only if something unknown holds.
func (b *Builder) Maybe(operand Ref) Ref {
	at := b.around(operand, symbolic.And)
	return b.And(at, b.Leaf(b.around(operand, symbolic.Unknown().Text), nil), operand)
}

// Comma adds left, right.
func (b *Builder) Comma(at Syntax, left, right Ref) Ref {
	right = b.Read(right)
	return b.addReading(Node{Syntax: at, Op: OpComma, Value: b.Value(right)}, left, right)
}

// And adds left && right.
func (b *Builder) And(at Syntax, left, right Ref) Ref {
	left = b.Read(left)
	right = b.arm(left, true, right)
	value := symbolic.Binary(symbolic.And, b.Value(left), b.Value(right))
	if b.rulesOut(left, true) {
		value = symbolic.Constant(0)
	}
	return b.add(Node{Syntax: at, Op: OpAnd, Value: value}, left, right)
}

// Or adds left || right, or GNU C's left ?: right if the operator is not "||".
func (b *Builder) Or(at Syntax, left, right Ref) Ref {
	left = b.Read(left)
	right = b.arm(left, false, right)
	value := symbolic.Binary(at.Text, b.Value(left), b.Value(right))
	if at.Text == symbolic.Or && b.rulesOut(left, false) {
		value = symbolic.Constant(1)
	}
	return b.add(Node{Syntax: at, Op: OpOr, Value: value}, left, right)
}

// Conditional adds condition ? then : otherwise.
func (b *Builder) Conditional(at Syntax, condition, then, otherwise Ref) Ref {
	condition = b.Read(condition)
	then, otherwise = b.arm(condition, true, then), b.arm(condition, false, otherwise)
	var value *symbolic.Value
	switch {
	case b.rulesOut(condition, false):
		value = b.Value(then)
	case b.rulesOut(condition, true):
		value = b.Value(otherwise)
	default:
		value = symbolic.Binary(symbolic.Question, b.Value(condition), symbolic.Binary(symbolic.Colon, b.Value(then), b.Value(otherwise)))
	}
	return b.add(Node{Syntax: at, Op: OpConditional, Value: value}, condition, then, otherwise)
}

// arm returns the operand to evaluate when a condition has a given truth: a leaf, if a constant rules that out.
func (b *Builder) arm(condition Ref, truth bool, operand Ref) Ref {
	if b.rulesOut(condition, truth) {
		return b.Leaf(b.around(operand, symbolic.Unknown().Text), nil)
	}
	return b.Read(operand)
}

func (b *Builder) rulesOut(condition Ref, truth bool) bool {
	n, ok := b.Value(condition).Constant()
	return ok && (n != 0) != truth
}

// List adds a braced initializer list. Nested braces may be nested lists or be flattened, and constant elements may
// be left out. For the outermost list of a declaration, object is what it initialises and name is where that is
// declared; otherwise object is nil.
func (b *Builder) List(at Syntax, object *symbolic.Place, name source.Span, elements ...Ref) Ref {
	if object != nil {
		store := Node{Syntax: Syntax{name, name.Start, object.Object.Name}, Op: OpStore, Place: object, Value: symbolic.Unknown()}
		elements = append(slices.Clip(elements), b.add(store))
	}
	return b.addReading(Node{Syntax: at, Op: OpList, Value: symbolic.Unknown()}, elements...)
}

// Initialize records that a declared object, or a part of one, starts out with a value. It has no event: it serves
// those who follow pointers from one full expression to the next.
func (b *Builder) Initialize(at Syntax, target *symbolic.Place, value Ref) Ref {
	value = b.Read(value)
	v := b.Value(value)
	return b.add(Node{Syntax: at, Op: OpInitialize, Place: target, Value: v, Stored: v}, value)
}

var literalName = source.Intern("(compound literal)")

// Literal adds a compound literal, an lvalue, from its List and the size expressions of its type name.
func (b *Builder) Literal(at Syntax, shape symbolic.Shape, list Ref, sizes ...Ref) Ref {
	node := Node{Syntax: at, Op: OpLiteral, Place: b.temporary(literalName, shape)}
	return b.addReading(node, append(slices.Clip(sizes), list)...)
}

// Declare gives a call, just added, the signature of its function.
func (b *Builder) Declare(call Ref, signature Signature) Ref {
	b.open[call].Signature = signature
	return call
}
