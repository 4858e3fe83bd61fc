package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Ref is a subexpression under construction. Each may be used as an operand once.
type Ref int32

// Builder makes the canonical form of full expressions, bottom up. The zero value is ready, and Finish makes it ready
// again. Operands may be built in any order, and those never used are dropped.
//
// It accepts ill-typed input, since unknown types and broken code are common: an lvalue given where a value is needed
// is read, and a value given where an lvalue is needed designates a temporary. So a caller need only apply Decay to
// arrays and functions.
type Builder struct {
	open     []openNode
	operands []Ref
	stack    []frame
	// variables holds the places of some recent objects. Sharing them saves a fifth of the memory of an expression.
	variables [64]*symbolic.Place
}

type openNode struct {
	Node
	from, to int32 // its operands, in Builder.operands
}

type frame struct {
	ref   Ref
	next  int32
	first NodeID
}

var (
	readText  = source.Intern("$")
	decayText = source.Intern("@")
	derefText = source.Intern("*")
)

func (b *Builder) add(node Node, operands ...Ref) Ref {
	from := len(b.operands)
	b.operands = append(b.operands, operands...)
	b.open = append(b.open, openNode{node, int32(from), int32(len(b.operands))})
	return Ref(len(b.open) - 1)
}

// addReading adds a node whose operands are all values.
func (b *Builder) addReading(node Node, operands ...Ref) Ref {
	from := len(b.operands)
	b.operands = append(b.operands, operands...)
	to := len(b.operands)
	for i := from; i < to; i++ {
		read := b.Read(b.operands[i])
		b.operands[i] = read
	}
	b.open = append(b.open, openNode{node, int32(from), int32(to)})
	return Ref(len(b.open) - 1)
}

// Place returns what an lvalue designates, or nil if r is not one.
func (b *Builder) Place(r Ref) *symbolic.Place {
	if b.open[r].Value != nil {
		return nil
	}
	return b.open[r].Place
}

// Value returns the value of r; for an lvalue, what reading it gives.
func (b *Builder) Value(r Ref) *symbolic.Value {
	if v := b.open[r].Value; v != nil {
		return v
	}
	return symbolic.Load(b.open[r].Place)
}

// designated returns the place of an operand that ought to be an lvalue.
func (b *Builder) designated(r Ref) *symbolic.Place {
	if p := b.Place(r); p != nil {
		return p
	}
	return b.temporary(source.Intern(b.Value(r).String()), symbolic.Shape{})
}

func (b *Builder) temporary(name source.Name, shape symbolic.Shape) *symbolic.Place {
	return symbolic.Variable(symbolic.Object{Name: name, Storage: symbolic.Temporary, Scope: source.Hash(len(b.open))}, shape)
}

// fresh returns a value that is equal to no other in the expression.
func (b *Builder) fresh(text source.Name) *symbolic.Value {
	return symbolic.Opaque(source.Hash(len(b.open)).MixName(readText), text)
}

// Constant adds an integer constant expression, however it is written. Fold constants before building: only the
// caller knows their types, and a constant condition rules out an operand.
func (b *Builder) Constant(at Syntax, n int64) Ref { return b.Leaf(at, symbolic.Constant(n)) }

// Leaf adds an operand without events: a string, a floating constant, the address of a label. A nil value is unknown.
func (b *Builder) Leaf(at Syntax, value *symbolic.Value) Ref {
	if value == nil {
		value = b.fresh(at.Text)
	}
	return b.add(Node{Syntax: at, Op: OpConstant, Value: value})
}

// Object adds an identifier that names an object or a function.
func (b *Builder) Object(at Syntax, object symbolic.Object, shape symbolic.Shape) Ref {
	at.Text = object.Name
	p := &b.variables[object.Hash()%source.Hash(len(b.variables))]
	if *p == nil || (*p).Object != object || (*p).Shape != shape {
		*p = symbolic.Variable(object, shape)
	}
	return b.add(Node{Syntax: at, Op: OpObject, Place: *p})
}

// Read adds the conversion of an lvalue to its value, N908's $. It returns any other operand as it is.
func (b *Builder) Read(r Ref) Ref {
	p := b.Place(r)
	switch {
	case p == nil:
		return r
	case p.Object.Storage == symbolic.Function:
		return b.Decay(r)
	}
	return b.add(Node{Syntax: b.around(r, readText), Op: OpRead, Place: p, Value: symbolic.Load(p)}, r)
}

// around returns the syntax of a notional operator applied to r.
func (b *Builder) around(r Ref, text source.Name) Syntax {
	at := b.open[r].Syntax
	at.Text = text
	return at
}

// Decay adds the conversion of an array or a function to a pointer, N908's @. It returns a value as it is.
func (b *Builder) Decay(r Ref) Ref {
	p := b.Place(r)
	if p == nil {
		return r
	}
	value := symbolic.Decay(p)
	if p.Object.Storage == symbolic.Function {
		value = symbolic.AddressOf(p)
	}
	return b.add(Node{Syntax: b.around(r, decayText), Op: OpAddress, Value: value}, r)
}

// Address adds &lvalue. Use it also, in place of Decay, for a function reached through a pointer, as in (*f)().
func (b *Builder) Address(at Syntax, lvalue Ref) Ref {
	if d := &b.open[lvalue]; d.Op == OpDeref { // N908 S.3.1: &*e is e
		return b.operands[d.from]
	}
	return b.add(Node{Syntax: at, Op: OpAddress, Value: symbolic.AddressOf(b.designated(lvalue))}, lvalue)
}

// Deref adds *pointer. For pointer->member, apply Member to it.
func (b *Builder) Deref(at Syntax, pointer Ref, shape symbolic.Shape) Ref {
	pointer = b.Read(pointer)
	at.Text = derefText
	return b.add(Node{Syntax: at, Op: OpDeref, Place: symbolic.Deref(b.Value(pointer), shape)}, pointer)
}

// Index adds pointer[index], whichever way round it is written. The shape is the element's.
func (b *Builder) Index(at Syntax, pointer, index Ref, shape symbolic.Shape) Ref {
	at.Text = symbolic.Plus
	return b.Deref(at, b.Offset(at, pointer, index, shape.Bits/8), shape)
}

// Offset adds pointer + index, or pointer - index if the operator is "-", for elements of size bytes (0 if unknown).
func (b *Builder) Offset(at Syntax, pointer, index Ref, size int64) Ref {
	pointer, index = b.Read(pointer), b.Read(index)
	value := arithmetic(at.Text, b.Value(pointer), b.Value(index), max(size, 1))
	if b.open[index].Start < b.open[pointer].Start {
		pointer, index = index, pointer
	}
	return b.add(Node{Syntax: at, Op: OpOperator, Value: value}, pointer, index)
}

// arithmetic applies a binary operator. The step is the size of what left points to, or 0 if it is no pointer.
func arithmetic(operator source.Name, left, right *symbolic.Value, step int64) *symbolic.Value {
	switch {
	case step == 0:
		return symbolic.Binary(operator, left, right)
	case operator == symbolic.Minus:
		return symbolic.Offset(left, symbolic.Unary(symbolic.Minus, right), step)
	}
	return symbolic.Offset(left, right, step)
}

// Member adds operand.member. The operand need not be an lvalue.
func (b *Builder) Member(at Syntax, operand Ref, field symbolic.Field) Ref {
	at.Text = field.Name
	if p := b.Place(operand); p != nil {
		return b.add(Node{Syntax: at, Op: OpMember, Place: symbolic.Member(p, field)}, operand)
	}
	value := symbolic.Binary(symbolic.Dot, b.Value(operand), symbolic.Opaque(source.Hash(0).MixName(field.Name), field.Name))
	return b.add(Node{Syntax: at, Op: OpMember, Value: value}, operand)
}

// Finish returns the full expression with the given root, which is read if it is an lvalue, and resets the builder.
// fenvAccess says whether it stands under FENV_ACCESS ON.
func (b *Builder) Finish(root Ref, fenvAccess bool) *Expr {
	root = b.Read(root)
	e := &Expr{Nodes: make([]Node, 0, len(b.open)), FenvAccess: fenvAccess}
	b.stack = append(b.stack, frame{root, b.open[root].from, 0})
	for len(b.stack) > 0 {
		top := &b.stack[len(b.stack)-1]
		if d := &b.open[top.ref]; top.next == d.to {
			if d.Op != OpStore || e.names(d.Place.Object) {
				e.append(d.Node, top.first)
			}
			b.stack = b.stack[:len(b.stack)-1]
			continue
		}
		operand := b.operands[top.next]
		top.next++
		b.stack = append(b.stack, frame{operand, b.open[operand].from, NodeID(len(e.Nodes))})
	}
	clear(b.open)
	b.open, b.operands = b.open[:0], b.operands[:0]
	e.needs = e.findNeeds(nil)
	return e
}

// append adds the parent of the subtrees that start at first.
func (e *Expr) append(node Node, first NodeID) {
	n := NodeID(len(e.Nodes))
	node.First, node.Parent = first, NoNode
	for operand := n - 1; operand >= first; operand = e.Nodes[operand].First - 1 {
		e.Nodes[operand].Parent = n
	}
	e.Nodes = append(e.Nodes, node)
}

// names reports whether the expression mentions an object. If an initializer list does not mention its own object, as
// int a[2] = { 1, a[0] } does, the store into it cannot conflict.
func (e *Expr) names(object symbolic.Object) bool {
	return slices.ContainsFunc(e.Nodes, func(n Node) bool { return n.Op == OpObject && n.Place.Object == object })
}
