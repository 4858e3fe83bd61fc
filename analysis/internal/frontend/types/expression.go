package types

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
)

// expression checks an expression, a TypeName or an initializer. The type in its result is never nil.
func (c *checker) expression(id syntax.ID) fact {
	if id == syntax.None {
		return fact{typ: unknown}
	}
	if kind := c.tree.Kind(id); kind.IsExpression() && kind != syntax.Paren && c.tooDeep(id) {
		return fact{typ: unknown}
	}
	c.depth++
	f := c.infer(id)
	c.depth--
	if f.typ == nil {
		f.typ = unknown
	}
	c.facts[id] = f
	return f
}

func (c *checker) infer(id syntax.ID) fact {
	switch node := c.tree.Node(id); node.Kind {
	case syntax.Name:
		return c.name(id)
	case syntax.Number:
		return c.number(c.tree.Name(id).String())
	case syntax.Char:
		return c.character(c.tree.Name(id).String())
	case syntax.String:
		return c.stringLiteral(c.tree.Tokens[node.Span.Start:node.Span.End])
	case syntax.TypeName:
		return fact{typ: c.typeName(id)}
	case syntax.Binary:
		return c.chain(id)
	case syntax.StmtExpr:
		return c.statementExpression(id)
	case syntax.LabelAddress:
		return fact{typ: c.voidPointer}
	}
	for _, child := range c.tree.Children(id) {
		c.expression(child)
	}
	return c.combine(id, c.tree.Child(id, 0), c.tree.Child(id, 1))
}

// combine returns the fact for a node whose children have theirs.
func (c *checker) combine(id, first, second syntax.ID) fact {
	switch node := c.tree.Node(id); node.Kind {
	case syntax.Paren:
		return c.same(first)
	case syntax.Unary:
		return c.unary(node.Op, first)
	case syntax.Postfix:
		return fact{typ: c.ValueType(first)}
	case syntax.ComplexPart:
		if t := c.Type(first); t.Kind == Complex {
			return fact{typ: t.Elem.qualified(t.Quals)}
		}
		return fact{typ: c.Type(first)}
	case syntax.Assign:
		return fact{typ: c.ValueType(first)}
	case syntax.Conditional:
		return c.conditional(first, second, c.tree.Child(id, 2))
	case syntax.Cast:
		return c.cast(c.Type(first).Unqualified(), second)
	case syntax.CompoundLiteral:
		return fact{typ: c.completedArray(c.Type(first), second)}
	case syntax.Call:
		return c.call(id)
	case syntax.Index:
		return c.index(first, second)
	case syntax.Member:
		return c.selection(id, first)
	case syntax.Sizeof:
		l := c.layout(c.Type(first))
		if c.Type(first).IsVariableArray() {
			return fact{typ: c.size}
		}
		return c.byteCount(l.size, !l.guessed)
	case syntax.Alignof:
		l := c.layout(c.Type(first))
		return c.byteCount(l.align, !l.guessed)
	case syntax.Offsetof:
		return c.offsetof(c.Type(first), c.tree.Children(id)[1:])
	case syntax.Generic:
		return c.generic(first, c.tree.Children(id)[1:])
	default:
		return fact{}
	}
}

// same returns a node's fact for another node that has its type and value, such as the parentheses around it.
func (in *Info) same(id syntax.ID) fact {
	return fact{typ: in.Type(id), value: in.facts[id].value, flags: in.facts[id].flags &^ skipped}
}

func (c *checker) name(id syntax.ID) fact {
	s := c.lookup(c.tree.Name(id))
	f := fact{typ: s.Type, value: s.Value, ref: c.refer(s)}
	if s.HasValue {
		f.flags |= known
	}
	if s.Class == Enumerator || s.Attributes&(Constexpr|Undeclared) != 0 {
		f.flags |= constant
	}
	return f
}

// chain checks a Binary without recursion on its left operand, where a long sum nests.
func (c *checker) chain(id syntax.ID) fact {
	spine := make([]syntax.ID, 0, 8)
	for ; c.tree.Kind(id) == syntax.Binary; id = c.tree.Child(id, 0) {
		spine = append(spine, id)
	}
	c.expression(id)
	for _, parent := range slices.Backward(spine) {
		right := c.tree.Child(parent, 1)
		c.expression(right)
		c.facts[parent] = c.binary(c.tree.Node(parent).Op, id, right)
		id = parent
	}
	return c.facts[id]
}

func (c *checker) unary(op token.Kind, operand syntax.ID) fact {
	switch op {
	case token.Star:
		return c.dereference(c.value(operand))
	case token.Amp:
		return c.facts[operand].address(c.pointerTo(c.Type(operand)))
	case token.Increment, token.Decrement:
		return fact{typ: c.ValueType(operand)}
	case token.Not:
		return c.arithmeticUnary(op, c.condition(operand))
	default:
		return c.arithmeticUnary(op, c.value(operand))
	}
}

func (c *checker) dereference(pointer fact) fact {
	f := fact{typ: pointer.typ.Pointee()}
	if pointer.is(folded) {
		f.value, f.flags = pointer.value, located
	}
	return f
}

// address returns the fact for a pointer to the lvalue f.
func (f fact) address(pointer *Type) fact {
	if f.is(located) {
		return fact{typ: pointer, value: f.value, flags: folded}
	}
	return fact{typ: pointer}
}

func (c *checker) index(array, index syntax.ID) fact {
	if t := c.Type(array); t.Kind == Vector {
		return fact{typ: t.Elem.qualified(t.Quals)}
	}
	return c.dereference(c.binary(token.Plus, array, index))
}

func (c *checker) selection(id, operand syntax.ID) fact {
	whole := c.facts[operand]
	if c.tree.Node(id).Op == token.Arrow {
		whole = c.dereference(c.value(operand))
	}
	if whole.typ == nil {
		return fact{}
	}
	m, ok := c.member(whole.typ, c.tree.Name(id))
	if !ok {
		return fact{typ: unknown.qualified(whole.typ.Quals & (Const | Volatile))}
	}
	c.members = append(c.members, m)
	f := fact{typ: m.Type, ref: int32(len(c.members))}
	if whole.is(located) && !c.layout(whole.typ).guessed {
		f.value, f.flags = whole.value+m.Offset/8, located
	}
	return f
}

func (c *checker) byteCount(bits int64, exact bool) fact {
	if !exact {
		return fact{typ: c.size, flags: constant}
	}
	return fact{typ: c.size, value: bits / 8, flags: folded}
}

func (c *checker) offsetof(t *Type, designators []syntax.ID) fact {
	offset, exact := int64(0), !c.layout(t).guessed
	for _, d := range designators {
		if c.tree.Kind(d) == syntax.FieldDesignator {
			m, ok := c.member(t, c.tree.Name(d))
			if !ok {
				return c.byteCount(0, false)
			}
			t, offset = m.Type, offset+m.Offset
			continue
		}
		index := c.facts[c.tree.Child(d, 0)]
		if !index.is(constant) || t.Kind != Array {
			return fact{typ: c.size}
		}
		t = t.Elem
		offset, exact = offset+index.value*c.layout(t).size, exact && index.is(known)
	}
	return c.byteCount(offset, exact)
}

// generic selects nothing if the choice depends on an unknown type.
func (c *checker) generic(controlling syntax.ID, associations []syntax.ID) fact {
	t := c.Type(controlling)
	if c.tree.Kind(controlling) != syntax.TypeName {
		t = c.decayed(t)
	}
	fallback, certain := syntax.None, t.isKnown()
	for _, a := range associations {
		switch typeName, value := c.tree.Child(a, 0), c.tree.Child(a, 1); {
		case typeName == syntax.None:
			fallback = value
		case t.Hash != unknown.Hash && compatible(t, c.Type(typeName)):
			return c.chosen(value)
		default:
			certain = certain && c.Type(typeName).isKnown()
		}
	}
	if !certain && len(associations) > 1 {
		return fact{}
	}
	return c.chosen(fallback)
}

func (c *checker) chosen(id syntax.ID) fact {
	f := c.same(id)
	f.ref = int32(id)
	return f
}

// isKnown reports whether t is derived from no unknown type.
func (t *Type) isKnown() bool {
	for t.Elem != nil {
		t = t.Elem
	}
	return t.Kind != Unknown
}

// usesPointee reports whether an operator needs the layout of what a pointer operand points to.
func usesPointee(node *syntax.Node) bool {
	switch node.Op {
	case token.Arrow, token.Plus, token.Minus, token.PlusAssign, token.MinusAssign, token.Increment, token.Decrement:
		return true
	default:
		return false
	}
}
