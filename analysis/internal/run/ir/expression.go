package ir

import (
	"math"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

const unknownType = "a type that is not known or not supported"

// Wrap returns the bits that an integer or an address has in type t, extended to 64 by its sign.
func (t Type) Wrap(bits uint64) uint64 {
	unused := 64 - 8*min(t.Size, 8)
	if t.Class == Signed {
		return uint64(int64(bits<<unused) >> unused)
	}
	return bits << unused >> unused
}

// value lowers an expression whose value is used.
func (l *lowerer) value(id syntax.ID) *Node {
	n := l.discarded(id)
	if n.Type.Class == Unknown && n.Op != Unsupported {
		return l.unsupported(id, unknownType)
	}
	return n
}

// valueAs lowers an expression and converts it. A call of an undeclared function is taken to give the type that is wanted.
func (l *lowerer) valueAs(id syntax.ID, t Type) *Node {
	n := l.discarded(id)
	switch {
	case t.Class == Void:
		drop(n)
	case n.Op == Unsupported, n.Op == Call && n.Type.Class == Unknown && t.Class != Unknown:
		n.Type = t
	case n.Type.Class == Unknown || t.Class == Unknown || (n.Type.Class == Aggregate) != (t.Class == Aggregate):
		n = l.unsupported(id, unknownType)
		n.Type = t
	}
	return convert(n, t)
}

// passed is valueAs for a value that is only stored, passed or returned, and so may be or become opaque.
func (l *lowerer) passed(id syntax.ID, t Type) *Node {
	switch from := l.typeOf(l.info.ValueType(id)); {
	case t.IsOpaque() && from.IsOpaque():
		return l.discarded(id)
	case t.IsOpaque() && from.IsInteger():
		return convert(l.value(id), t)
	}
	return l.valueAs(id, t)
}

// drop notes that a value is not used, so that an undeclared function may return anything.
func drop(n *Node) *Node {
	if n == nil || n.Type.Class != Unknown {
		return n
	}
	switch n.Op {
	case Comma, Conditional:
		drop(n.Args[1])
		drop(n.Args[len(n.Args)-1])
	case Block:
		drop(n.Args[0])
	case Call:
	default:
		return n
	}
	n.Type = Type{Class: Void}
	return n
}

func convert(n *Node, t Type) *Node {
	switch {
	case n.Type == t:
		return n
	case n.Op == Constant && n.Type.IsInteger() && (t.Class == Signed || t.Class == Unsigned || t.Class == Pointer):
		n.Type, n.Value = t, int64(t.Wrap(uint64(n.Value)))
		return n
	}
	return &Node{Op: Convert, Type: t, Span: n.Span, Args: []*Node{n}}
}

// condition lowers an expression of which only the truth is used.
func (l *lowerer) condition(id syntax.ID) *Node {
	if l.info.Type(id).Kind == types.Unknown {
		return l.valueAs(id, l.int)
	}
	n := l.value(id)
	if load := n.Unconverted(); load.Op == Load {
		load.Tested = true
	}
	return n
}

// noteCompared records that a value is compared with a constant.
func noteCompared(n *Node, constant int64) {
	if load := n.Unconverted(); load.Op == Load {
		load.Compared = append(load.Compared, constant)
	}
}

// discarded lowers an expression whose type need not be known.
func (l *lowerer) discarded(id syntax.ID) *Node {
	l.depth++
	defer func() { l.depth-- }()
	if l.depth > maxDepth || l.info.IsSkipped(id) {
		return l.unsupported(id, "code that is nested too deeply")
	}
	t := l.typeOf(l.info.ValueType(id))
	if value, _ := l.info.Value(id); l.info.IsConstant(id) && (t.IsInteger() || t.Class == Pointer) {
		return l.constant(id, t, value)
	}
	if selected := l.info.Selected(id); selected != syntax.None {
		return l.discarded(selected)
	}
	first, second := l.tree.Child(id, 0), l.tree.Child(id, 1)
	switch node := l.tree.Node(id); node.Kind {
	case syntax.Paren:
		return l.discarded(first)
	case syntax.Number:
		return l.number(id, t)
	case syntax.Name, syntax.String, syntax.Index, syntax.Member, syntax.CompoundLiteral:
		return l.load(id, t)
	case syntax.Unary:
		return l.unary(id, t)
	case syntax.Postfix:
		return l.increment(id, t)
	case syntax.Binary:
		return l.binary(id, t)
	case syntax.Assign:
		return l.assign(id, t)
	case syntax.Conditional:
		n := l.node(id, Conditional, t, l.condition(first), nil, l.passed(l.tree.Child(id, 2), t))
		if second != syntax.None {
			n.Args[1] = l.passed(second, t)
		}
		return n
	case syntax.Cast:
		return l.passed(second, t)
	case syntax.Call:
		return l.call(id, t)
	case syntax.Sizeof:
		// A guessed size agrees with the offsets that were guessed with it.
		if operand := l.info.Type(first); operand.Kind != types.Unknown && !operand.IsVariablyModified() &&
			(!operand.IsRecord() || l.info.IsDefined(operand)) && operand.Length >= 0 {
			return l.constant(id, t, l.typeOf(operand).Size)
		}
	case syntax.StmtExpr:
		return l.statementExpression(id)
	case syntax.LabelAddress:
		if l.labels != nil {
			n, to := l.node(id, Label, t), l.namedLabel(l.tree.Name(id))
			to.addresses = append(to.addresses, n)
			return n
		}
	}
	return l.unsupported(id, "an expression of an unusual kind")
}

func (l *lowerer) number(id syntax.ID, t Type) *Node {
	if value, ok := l.info.Floating(id); ok {
		if t.Size == 4 {
			value = float64(float32(value))
		}
		return l.constant(id, t, int64(math.Float64bits(value)))
	}
	if l.tree.Name(id).String() == "__LINE__" { // any number would do; the true one would make findings move with the lines
		return l.constant(id, t, 1)
	}
	return l.unsupported(id, "a constant whose value is not known")
}

func (l *lowerer) unary(id syntax.ID, t Type) *Node {
	switch op, operand := l.tree.Node(id).Op, l.tree.Child(id, 0); op {
	case token.Star:
		return l.load(id, t)
	case token.Amp:
		return l.exposed(l.address(operand), id, t)
	case token.Increment, token.Decrement:
		return l.increment(id, t)
	case token.Not:
		return l.node(id, Not, t, l.condition(operand))
	case token.Plus:
		return l.valueAs(operand, t)
	default:
		n := l.node(id, Unary, t, l.valueAs(operand, t))
		n.Operator = op
		return n
	}
}

func (l *lowerer) binary(id syntax.ID, t Type) *Node {
	op, left, right := l.tree.Node(id).Op, l.tree.Child(id, 0), l.tree.Child(id, 1)
	x, y := l.info.ValueType(left), l.info.ValueType(right)
	switch {
	case op == token.Comma:
		n := l.node(id, Comma, t, drop(l.discarded(left)), l.discarded(right))
		n.Type = n.Args[1].Type
		return convert(n, t)
	case op == token.AndAnd:
		return l.node(id, And, t, l.condition(left), l.condition(right))
	case op == token.OrOr:
		return l.node(id, Or, t, l.condition(left), l.condition(right))
	case op >= token.Less && op <= token.NotEqual:
		return l.compare(id, t)
	case x.Kind == types.Pointer && y.Kind == types.Pointer:
		return l.withStride(l.node(id, Difference, t, l.value(left), l.value(right)), x, 1)
	case x.Kind == types.Pointer || y.Kind == types.Pointer:
		return l.offset(id, t, op)
	}
	n := l.node(id, Binary, t, l.valueAs(left, t), nil)
	if n.Operator = op; op == token.ShiftLeft || op == token.ShiftRight {
		n.Args[1] = l.value(right)
	} else {
		n.Args[1] = l.valueAs(right, t)
	}
	return n
}

func (l *lowerer) compare(id syntax.ID, t Type) *Node {
	left, right := l.tree.Child(id, 0), l.tree.Child(id, 1)
	var common Type
	switch x, y := l.info.ValueType(left), l.info.ValueType(right); {
	case x.Kind == types.Pointer:
		common = l.typeOf(x)
	case y.Kind == types.Pointer:
		common = l.typeOf(y)
	case x.Kind == types.Unknown:
		common = l.typeOf(l.info.Promoted(right))
	default:
		common = l.typeOf(l.info.Common(left, right))
	}
	n := l.node(id, Compare, t, l.valueAs(left, common), l.valueAs(right, common))
	n.Operator = l.tree.Node(id).Op
	if constant := n.Args[1]; constant.Op == Constant && (n.Operator == token.Equal || n.Operator == token.NotEqual) {
		noteCompared(n.Args[0], constant.Value)
	}
	return n
}

// offset lowers p + i, i + p, p - i and the address of p[i].
func (l *lowerer) offset(id syntax.ID, t Type, op token.Kind) *Node {
	pointer, index := l.tree.Child(id, 0), l.tree.Child(id, 1)
	if l.info.ValueType(pointer).Kind != types.Pointer {
		pointer, index = index, pointer
	}
	sign := int64(1)
	if op == token.Minus {
		sign = -1
	}
	return l.withStride(l.node(id, Offset, t, l.value(pointer), l.value(index)), l.info.ValueType(pointer), sign)
}

// withStride gives a node the size of what a pointer type points to.
func (l *lowerer) withStride(n *Node, pointer *types.Type, sign int64) *Node {
	if pointer.Kind != types.Pointer || pointer.IsVariablyModified() || pointer.Elem.Kind == types.Unknown ||
		pointer.Elem.IsRecord() && !l.info.IsDefined(pointer.Elem) {
		return &Node{Span: n.Span, Type: n.Type, Text: unknownType}
	}
	n.Value = sign * l.typeOf(pointer.Elem).Size
	return n
}

var operatorOf = map[token.Kind]token.Kind{
	token.PlusAssign: token.Plus, token.MinusAssign: token.Minus, token.StarAssign: token.Star, token.SlashAssign: token.Slash,
	token.PercentAssign: token.Percent, token.AmpAssign: token.Amp, token.PipeAssign: token.Pipe, token.CaretAssign: token.Caret,
	token.ShiftLeftAssign: token.ShiftLeft, token.ShiftRightAssign: token.ShiftRight,
	token.Increment: token.Plus, token.Decrement: token.Minus,
}

// assign lowers = and the compound assignments. The value of an Update has the type in which it computes, unless its
// target is a pointer.
func (l *lowerer) assign(id syntax.ID, t Type) *Node {
	left, right := l.tree.Child(id, 0), l.tree.Child(id, 1)
	op, isCompound := operatorOf[l.tree.Node(id).Op]
	switch {
	case !isCompound:
		return l.node(id, Store, t, l.address(left), l.passed(right, t))
	case t.Class == Unknown:
		return l.unsupported(id, unknownType)
	case t.Class == Pointer:
		return l.update(id, t, op, l.value(right))
	case op == token.ShiftLeft || op == token.ShiftRight:
		return l.update(id, t, op, l.valueAs(right, l.typeOf(l.info.Promoted(left))))
	}
	return l.update(id, t, op, l.valueAs(right, l.typeOf(l.info.Common(left, right))))
}

func (l *lowerer) increment(id syntax.ID, t Type) *Node {
	one := l.constant(id, l.int, 1)
	switch t.Class {
	case Unknown:
		return l.unsupported(id, unknownType)
	case Pointer:
	default:
		one = convert(one, l.typeOf(l.info.Promoted(l.tree.Child(id, 0))))
	}
	one.Span.End = one.Span.Start // it has no tokens
	n := l.update(id, t, operatorOf[l.tree.Node(id).Op], one)
	n.Postfix = l.tree.Kind(id) == syntax.Postfix
	return n
}

func (l *lowerer) update(id syntax.ID, t Type, op token.Kind, value *Node) *Node {
	target := l.tree.Child(id, 0)
	n := l.node(id, Update, t, l.address(target), value)
	n.Operator = op
	switch {
	case t.Class != Pointer:
		return n
	case op == token.Minus:
		return l.withStride(n, l.info.ValueType(target), -1)
	}
	return l.withStride(n, l.info.ValueType(target), 1)
}
