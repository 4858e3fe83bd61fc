package order

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

// Ref is a subexpression under construction. Each may be used as an operand once.
type Ref int32

// Builder makes the canonical form of full expressions, bottom up. The zero value is ready, and Finish makes it
// ready again. Operands may be built in any order, and those never used are dropped.
//
// It is forgiving, since unknown types and broken code are ordinary input: an lvalue given where a value is needed
// is read, and a value given where an lvalue is needed designates a temporary. So a caller need only apply Decay to
// arrays and functions.
type Builder struct {
	drafts   []draft
	operands []Ref
	stack    []frame
}

type draft struct {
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
	dot       = source.Intern(".")
)

func (b *Builder) add(node Node, operands ...Ref) Ref {
	from := len(b.operands)
	b.operands = append(b.operands, operands...)
	b.drafts = append(b.drafts, draft{node, int32(from), int32(len(b.operands))})
	return Ref(len(b.drafts) - 1)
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
	b.drafts = append(b.drafts, draft{node, int32(from), int32(to)})
	return Ref(len(b.drafts) - 1)
}

// Place returns what an lvalue designates, or nil if r is not one.
func (b *Builder) Place(r Ref) *Place {
	if b.drafts[r].Value != nil {
		return nil
	}
	return b.drafts[r].Place
}

// Value returns the value of r; for an lvalue, what reading it gives.
func (b *Builder) Value(r Ref) *Value {
	if v := b.drafts[r].Value; v != nil {
		return v
	}
	return Load(b.drafts[r].Place)
}

// designated returns the place of an operand that ought to be an lvalue.
func (b *Builder) designated(r Ref, shape Shape) *Place {
	if p := b.Place(r); p != nil {
		return p
	}
	return b.temporary(source.Intern(b.Value(r).String()), shape)
}

func (b *Builder) temporary(name source.Name, shape Shape) *Place {
	return Variable(Object{Name: name, Storage: Temporary, Scope: source.Hash(len(b.drafts))}, shape)
}

// fresh returns a value that is equal to no other in the expression.
func (b *Builder) fresh(text source.Name) *Value {
	return Opaque(source.Hash(len(b.drafts)).MixName(readText), text)
}

// Constant adds an integer constant expression, however it is written. Fold constants before building: only the
// caller knows their types, and a constant guard rules out an operand.
func (b *Builder) Constant(at Syntax, n int64) Ref { return b.Leaf(at, Constant(n)) }

// Leaf adds an operand without events: a string, a floating constant, the address of a label. A nil value is unknown.
func (b *Builder) Leaf(at Syntax, value *Value) Ref {
	if value == nil {
		value = b.fresh(at.Text)
	}
	return b.add(Node{Syntax: at, Op: OpConstant, Value: value})
}

// Object adds an identifier that names an object or a function.
func (b *Builder) Object(at Syntax, object Object, shape Shape) Ref {
	at.Text = object.Name
	return b.add(Node{Syntax: at, Op: OpObject, Place: Variable(object, shape)})
}

// Read adds the conversion of an lvalue to its value, N908's $. It returns any other operand as it is.
func (b *Builder) Read(r Ref) Ref {
	p := b.Place(r)
	switch {
	case p == nil:
		return r
	case p.Object.Storage == Function:
		return b.Decay(r)
	}
	return b.add(Node{Syntax: b.around(r, readText), Op: OpRead, Place: p, Value: Load(p)}, r)
}

// around returns the syntax of a notional operator applied to r.
func (b *Builder) around(r Ref, text source.Name) Syntax {
	at := b.drafts[r].Syntax
	at.Text = text
	return at
}

// Decay adds the conversion of an array or a function to a pointer, N908's @. It returns a value as it is.
func (b *Builder) Decay(r Ref) Ref {
	p := b.Place(r)
	if p == nil {
		return r
	}
	value := Decay(p)
	if p.Object.Storage == Function {
		value = AddressOf(p)
	}
	return b.add(Node{Syntax: b.around(r, decayText), Op: OpAddress, Value: value}, r)
}

// Address adds &lvalue. Use it also, in place of Decay, for a function reached through a pointer, as in (*f)().
func (b *Builder) Address(at Syntax, lvalue Ref) Ref {
	if d := &b.drafts[lvalue]; d.Op == OpDeref { // N908 S.3.1: &*e is e
		return b.operands[d.from]
	}
	return b.add(Node{Syntax: at, Op: OpAddress, Value: AddressOf(b.designated(lvalue, Shape{}))}, lvalue)
}

// Deref adds *pointer. For pointer->member, apply Member to it.
func (b *Builder) Deref(at Syntax, pointer Ref, shape Shape) Ref {
	pointer = b.Read(pointer)
	at.Text = derefText
	return b.add(Node{Syntax: at, Op: OpDeref, Place: Deref(b.Value(pointer), shape)}, pointer)
}

// Index adds pointer[index], whichever way round it is written. The shape is the element's.
func (b *Builder) Index(at Syntax, pointer, index Ref, shape Shape) Ref {
	at.Text = plus
	return b.Deref(at, b.Offset(at, pointer, index, shape.Bits/8), shape)
}

// Offset adds pointer + index, or pointer - index if the operator is "-", for elements of size bytes (0 if unknown).
func (b *Builder) Offset(at Syntax, pointer, index Ref, size int64) Ref {
	pointer, index = b.Read(pointer), b.Read(index)
	value := arithmetic(at.Text, b.Value(pointer), b.Value(index), max(size, 1))
	if b.drafts[index].Span.First < b.drafts[pointer].Span.First {
		pointer, index = index, pointer
	}
	return b.add(Node{Syntax: at, Op: OpOperator, Value: value}, pointer, index)
}

// arithmetic applies a binary operator. The step is the size of what left points to, or 0 if it is no pointer.
func arithmetic(operator source.Name, left, right *Value, step int64) *Value {
	switch {
	case step == 0:
		return Binary(operator, left, right)
	case operator == minus:
		return Offset(left, Unary(minus, right), step)
	}
	return Offset(left, right, step)
}

// Member adds operand.member. The operand need not be an lvalue.
func (b *Builder) Member(at Syntax, operand Ref, field Field) Ref {
	at.Text = field.Name
	if p := b.Place(operand); p != nil {
		return b.add(Node{Syntax: at, Op: OpMember, Place: Member(p, field)}, operand)
	}
	value := Binary(dot, b.Value(operand), Opaque(source.Hash(0).MixName(field.Name), field.Name))
	return b.add(Node{Syntax: at, Op: OpMember, Value: value}, operand)
}

// Unary adds + - ! or ~.
func (b *Builder) Unary(at Syntax, operand Ref) Ref {
	operand = b.Read(operand)
	return b.add(Node{Syntax: at, Op: OpOperator, Value: Unary(at.Text, b.Value(operand))}, operand)
}

// Binary adds an arithmetic, bitwise or comparing operator. For a pointer and an integer use Offset.
func (b *Builder) Binary(at Syntax, left, right Ref) Ref {
	left, right = b.Read(left), b.Read(right)
	return b.add(Node{Syntax: at, Op: OpOperator, Value: Binary(at.Text, b.Value(left), b.Value(right))}, left, right)
}

// Cast adds a cast, with the size expressions of a variably modified type name. Unless it preserves the value, as
// one between pointers or to a wider integer does, its result is a function of the operand named by at.Text.
func (b *Builder) Cast(at Syntax, operand Ref, preserves bool, sizes ...Ref) Ref {
	operand = b.Read(operand)
	value := b.Value(operand)
	if !preserves {
		value = Unary(at.Text, value)
	}
	return b.addReading(Node{Syntax: at, Op: OpOperator, Value: value}, append(sizes[:len(sizes):len(sizes)], operand)...)
}

// Unordered adds any other construct that evaluates its operands in no order, with an unknown result: the sizes of
// an array declarator (N908 S.4.1), sizeof of a variable-length array, the operands of asm.
func (b *Builder) Unordered(at Syntax, operands ...Ref) Ref {
	return b.addReading(Node{Syntax: at, Op: OpOperator, Value: b.fresh(unknown.Text)}, operands...)
}

// Assign adds lvalue = value.
func (b *Builder) Assign(at Syntax, lvalue, value Ref) Ref {
	value = b.Read(value)
	v := b.Value(value)
	return b.add(Node{Syntax: at, Op: OpAssign, Place: b.designated(lvalue, Shape{}), Value: v, Stored: v}, lvalue, value)
}

// Compound adds a compound assignment, such as "+=". If the lvalue is a pointer, step is the size in bytes of what
// it points to, or 1 if that is unknown; otherwise step is 0.
func (b *Builder) Compound(at Syntax, lvalue, value Ref, step int64) Ref {
	read, value := b.impliedRead(lvalue), b.Read(value)
	operator := source.Intern(strings.TrimSuffix(at.Text.String(), "="))
	v := arithmetic(operator, b.Value(read), b.Value(value), step)
	return b.add(Node{Syntax: at, Op: OpCompound, Place: b.drafts[read].Place, Value: v, Stored: v}, read, value)
}

// Increment adds "++" or "--", with step as for Compound. It is postfix if the operator follows the lvalue.
func (b *Builder) Increment(at Syntax, lvalue Ref, step int64) Ref {
	read, operator := b.impliedRead(lvalue), plus
	if at.Text.String() == "--" {
		operator = minus
	}
	stored := arithmetic(operator, b.Value(read), Constant(1), step)
	node := Node{Syntax: at, Op: OpIncrement, Place: b.drafts[read].Place, Value: stored, Stored: stored}
	if at.At > b.drafts[lvalue].Span.First {
		node.Value = b.Value(read)
	}
	return b.add(node, read)
}

// Modify adds an operation that reads and writes an lvalue unguarded, with an unknown result, as va_arg does.
func (b *Builder) Modify(at Syntax, lvalue Ref) Ref {
	read := b.impliedRead(lvalue)
	node := Node{Syntax: at, Op: OpIncrement, Place: b.drafts[read].Place, Value: b.fresh(at.Text), Stored: unknown}
	return b.add(node, read)
}

func (b *Builder) impliedRead(lvalue Ref) Ref {
	p := b.designated(lvalue, Shape{})
	return b.add(Node{Syntax: b.around(lvalue, readText), Op: OpRead, Implied: true, Place: p, Value: Load(p)}, lvalue)
}

// Call adds a function call. Its Text becomes the function as written, such as "f" or "video.load".
func (b *Builder) Call(at Syntax, function Ref, arguments ...Ref) Ref {
	function = b.Read(function)
	if callee := b.Value(function); callee.Place != nil && callee.Place.Kind == PlaceObject {
		at.Text = callee.Place.Object.Name
	} else {
		at.Text = source.Intern(callee.String())
	}
	result := b.fresh(source.Intern(at.Text.String() + "()"))
	var few [8]Ref
	return b.addReading(Node{Syntax: at, Op: OpCall, Value: result}, append(append(few[:0], function), arguments...)...)
}

// Block adds a statement expression, given the full expressions in it; the last gives its value. Like the body of a
// function it is one indivisible event to the expression around it. Conflicts inside it are not reported, so each
// of its full expressions must also be judged as an Expr of its own. Wrap in Maybe those that may not be reached.
func (b *Builder) Block(at Syntax, statements ...Ref) Ref {
	block := b.addReading(Node{Syntax: at, Op: OpBlock, Value: unknown}, statements...)
	if d := &b.drafts[block]; d.to > d.from {
		d.Value = b.Value(b.operands[d.to-1])
	}
	return block
}

// Maybe adds an operand that is evaluated only if something unknown holds.
func (b *Builder) Maybe(operand Ref) Ref {
	at := b.around(operand, and)
	return b.And(at, b.Leaf(b.around(operand, unknown.Text), nil), operand)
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
	value := Binary(and, b.Value(left), b.Value(right))
	if b.rulesOut(left, true) {
		value = Constant(0)
	}
	return b.add(Node{Syntax: at, Op: OpAnd, Value: value}, left, right)
}

// Or adds left || right, or GNU C's left ?: right if the operator is not "||".
func (b *Builder) Or(at Syntax, left, right Ref) Ref {
	left = b.Read(left)
	right = b.arm(left, false, right)
	value := Binary(at.Text, b.Value(left), b.Value(right))
	if at.Text == or && b.rulesOut(left, false) {
		value = Constant(1)
	}
	return b.add(Node{Syntax: at, Op: OpOr, Value: value}, left, right)
}

var question, colon = source.Intern("?"), source.Intern(":")

// Conditional adds condition ? then : otherwise.
func (b *Builder) Conditional(at Syntax, condition, then, otherwise Ref) Ref {
	condition = b.Read(condition)
	then, otherwise = b.arm(condition, true, then), b.arm(condition, false, otherwise)
	var value *Value
	switch {
	case b.rulesOut(condition, false):
		value = b.Value(then)
	case b.rulesOut(condition, true):
		value = b.Value(otherwise)
	default:
		value = Binary(question, b.Value(condition), Binary(colon, b.Value(then), b.Value(otherwise)))
	}
	return b.add(Node{Syntax: at, Op: OpConditional, Value: value}, condition, then, otherwise)
}

// arm returns the operand to evaluate when a condition has a given truth: a leaf, if a constant rules that out.
func (b *Builder) arm(condition Ref, truth bool, operand Ref) Ref {
	if b.rulesOut(condition, truth) {
		return b.Leaf(b.around(operand, unknown.Text), nil)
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
func (b *Builder) List(at Syntax, object *Place, name Span, elements ...Ref) Ref {
	if object != nil {
		store := Node{Syntax: Syntax{name, name.First, object.Object.Name}, Op: OpStore, Place: object, Value: unknown}
		elements = append(elements[:len(elements):len(elements)], b.add(store))
	}
	return b.addReading(Node{Syntax: at, Op: OpList, Value: unknown}, elements...)
}

// Initialize records that a declared object, or a part of one, starts out with a value. It has no event: it serves
// those who follow pointers from one full expression to the next.
func (b *Builder) Initialize(at Syntax, target *Place, value Ref) Ref {
	value = b.Read(value)
	v := b.Value(value)
	return b.add(Node{Syntax: at, Op: OpInitialize, Place: target, Value: v, Stored: v}, value)
}

var literalName = source.Intern("(compound literal)")

// Literal adds a compound literal, an lvalue, from its List and the size expressions of its type name.
func (b *Builder) Literal(at Syntax, shape Shape, list Ref, sizes ...Ref) Ref {
	node := Node{Syntax: at, Op: OpLiteral, Place: b.temporary(literalName, shape)}
	return b.addReading(node, append(sizes[:len(sizes):len(sizes)], list)...)
}

// Raise marks an operation, just added, as one that may set floating-point flags and depends on the rounding mode.
// Use it only under FENV_ACCESS ON.
func (b *Builder) Raise(operation Ref) Ref {
	operation = b.Read(operation)
	node := Node{Syntax: b.drafts[operation].Syntax, Op: OpRaise, Place: FloatFlags, Value: b.Value(operation)}
	return b.add(node, operation)
}

// Finish returns the full expression with the given root, which is read if it is an lvalue, and resets the builder.
// fenvAccess says whether it stands under FENV_ACCESS ON.
func (b *Builder) Finish(root Ref, fenvAccess bool) *Expr {
	root = b.Read(root)
	e := &Expr{Nodes: make([]Node, 0, len(b.drafts)), FenvAccess: fenvAccess}
	b.stack = append(b.stack, frame{root, b.drafts[root].from, 0})
	for len(b.stack) > 0 {
		top := &b.stack[len(b.stack)-1]
		if d := &b.drafts[top.ref]; top.next == d.to {
			if d.Op != OpStore || e.names(d.Place.Object) {
				e.append(d.Node, top.first)
			}
			b.stack = b.stack[:len(b.stack)-1]
			continue
		}
		operand := b.operands[top.next]
		top.next++
		b.stack = append(b.stack, frame{operand, b.drafts[operand].from, NodeID(len(e.Nodes))})
	}
	clear(b.drafts)
	b.drafts, b.operands = b.drafts[:0], b.operands[:0]
	e.needs = e.findNeeds()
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

// names reports whether an object is mentioned. One that its own initializer does not mention cannot be read there.
func (e *Expr) names(object Object) bool {
	return slices.ContainsFunc(e.Nodes, func(n Node) bool { return n.Op == OpObject && n.Place.Object == object })
}
