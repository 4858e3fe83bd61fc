package ir

import (
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// load lowers an lvalue whose value is wanted. That of an array or a function is its address.
func (l *lowerer) load(id syntax.ID, t Type) *Node {
	if s := l.info.Symbol(id); s != nil && s.HasValue && t.IsInteger() {
		return l.constant(id, t, s.Value)
	}
	switch kind := l.info.Type(id).Kind; {
	case kind == types.Array || kind == types.Function:
		return l.exposed(l.address(id), id, t)
	case t.Class == Unknown && !t.IsOpaque():
		return l.unsupported(id, unknownType)
	}
	return l.node(id, Load, t, l.address(id))
}

// exposed turns the address of an lvalue into a value of the program.
func (l *lowerer) exposed(address *Node, id syntax.ID, t Type) *Node {
	if address.Op == Local {
		l.function.Locals[address.Value].InMemory = true
	}
	return l.node(id, Convert, t, address)
}

func (l *lowerer) localAddress(id syntax.ID, index int) *Node {
	n := l.node(id, Local, l.pointer)
	n.Value = int64(index)
	return n
}

func (l *lowerer) static(id syntax.ID, s *Symbol) *Node {
	n := l.node(id, Static, l.pointer)
	n.Symbol = s
	return n
}

func (l *lowerer) text(id syntax.ID, text []byte) *Node {
	o := &Object{Size: int64(len(text)), Constant: true, IsArray: true, Elements: []Element{{Text: text}}}
	return l.static(id, &Symbol{Size: o.Size, Object: o})
}

// address lowers an lvalue. Any other expression must be a structure or union, whose value is an address too.
func (l *lowerer) address(id syntax.ID) *Node {
	l.depth++
	defer func() { l.depth-- }()
	if l.depth > maxDepth {
		return l.unsupported(id, "code that is nested too deeply")
	}
	if selected := l.info.Selected(id); selected != syntax.None {
		return l.address(selected)
	}
	switch node := l.tree.Node(id); {
	case node.Kind == syntax.Paren:
		return l.address(l.tree.Child(id, 0))
	case node.Kind == syntax.Name:
		return l.name(id)
	case node.Kind == syntax.String:
		if text, ok := l.info.Text(id); ok {
			return l.text(id, text)
		}
		return l.unsupported(id, "a string with an unknown macro in it")
	case node.Kind == syntax.Index:
		return l.offset(id, l.pointer, token.Plus)
	case node.Kind == syntax.Member:
		return l.member(id)
	case node.Kind == syntax.CompoundLiteral:
		return l.compoundLiteral(id)
	case node.Kind == syntax.Unary && node.Op == token.Star:
		// The conversion keeps *&s.bits and *&local from being taken for the member or the local themselves.
		return l.node(id, Convert, l.pointer, l.value(l.tree.Child(id, 0)))
	case l.info.Type(id).IsRecord():
		return l.value(id)
	}
	return l.unsupported(id, "an expression of an unusual kind")
}

var functionNames = map[source.Name]bool{
	source.Intern("__func__"): true, source.Intern("__FUNCTION__"): true, source.Intern("__PRETTY_FUNCTION__"): true,
}

func (l *lowerer) name(id syntax.ID) *Node {
	switch s := l.info.Symbol(id); {
	case s == nil || s.Attributes&(types.Undeclared|types.Register) != 0 || s.Class > types.Func:
		return l.unsupported(id, "a name that is not declared")
	case functionNames[s.Name]:
		return l.text(id, append([]byte(l.functionName.String()), 0))
	case s.Class == types.Func && l.nested[s.Name]:
		return l.unsupported(id, "a nested function")
	case s.Storage < types.Automatic:
		return l.static(id, l.symbol(s))
	case l.function == nil:
		return l.unsupported(id, "a variable in a static initializer")
	default:
		return l.localAddress(id, l.local(s))
	}
}

func (l *lowerer) member(id syntax.ID) *Node {
	m, ok := l.info.Member(id)
	if !ok {
		return l.unsupported(id, unknownType)
	}
	lower := l.address
	if l.tree.Node(id).Op == token.Arrow {
		lower = l.value
	}
	n := l.node(id, Member, l.pointer, lower(l.tree.Child(id, 0)))
	n.Value, n.Field, n.Layout = m.Offset/8, fieldOf(m), l.recordOf(l.tree.Child(id, 0))
	return n
}

func (l *lowerer) compoundLiteral(id syntax.ID) *Node {
	t, list := l.info.Type(id), l.tree.Child(id, 1)
	if l.function == nil {
		o := l.define(new(Object), 0, t, list)
		return l.static(id, &Symbol{Size: o.Size, Object: o})
	}
	address := l.localAddress(id, l.newLocal(0, t))
	address.Span.End = address.Span.Start // it has no tokens
	n := l.initialize(address, t, list)
	n.Span = l.tree.Node(id).Span
	return n
}
