package types

import (
	"fmt"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

func (c *checker) declaration(id syntax.ID) {
	children := c.tree.Children(id)
	if len(children) == 1 {
		c.forwardDeclaration(children[0])
	}
	spec := c.specifiers(children[0])
	for _, d := range children[1:] {
		c.declareOne(spec, d)
	}
}

func (c *checker) declareOne(spec specification, id syntax.ID) {
	initializer := c.tree.Child(id, 0)
	inferred := spec.inferred && initializer != syntax.None
	if inferred {
		spec.typ = c.decayed(c.expression(initializer).typ).qualified(spec.typ.Quals)
	}
	t, notes := c.declarator(spec, id)
	s := c.symbolFor(spec, id, t, notes)
	if s.Name == 0 {
		return
	}
	symbol := c.declare(s) // it is in scope in its own initializer
	tellsMore := t.Kind == Array && t.Length == OpenLength || t.IsInteger() && t.Quals == Const
	if initializer != syntax.None && !inferred && (tellsMore || !c.headsOnly()) {
		c.expression(initializer)
	}
	if initializer != syntax.None && tellsMore && s.Class == Object {
		symbol = c.completed(*symbol, initializer).sealed()
		c.bind(symbol)
	}
	c.facts[id] = fact{typ: symbol.Type, ref: c.refer(symbol)}
}

func (c *checker) symbolFor(spec specification, id syntax.ID, t *Type, notes annotations) Symbol {
	s := Symbol{Name: c.tree.Name(id), Type: t, Attributes: notes.attributes}
	switch {
	case spec.words.has(token.Typedef):
		aligned := *t
		if notes.align > 0 {
			aligned.align = notes.align
		}
		s.Class, s.Type = Typedef, aligned.named(s.Name)
	case t.Kind == Function:
		s.Class = Func
		if spec.words.has(token.Static) {
			s.Storage = Internal
		}
	case c.level == 0 && (spec.words.has(token.Static) || spec.words.has(token.Constexpr)):
		s.Storage = Internal
	case c.level == 0 && spec.words.has(token.Register):
		s.Attributes |= Register
	case spec.words.has(token.Static):
		s.Storage = StaticLocal
	case c.level > 0 && !spec.words.has(token.Extern):
		s.Storage = Automatic
	}
	return s
}

// completed adds what the initializer tells: the length of an array or the value of a const integer.
func (c *checker) completed(s Symbol, initializer syntax.ID) Symbol {
	if s.Type.Kind == Array {
		s.Type = c.completedArray(s.Type, initializer)
	} else if f := c.convert(c.facts[initializer], s.Type); f.is(known) && s.Attributes&Weak == 0 {
		s.HasValue, s.Value = true, f.value
	}
	return s
}

// declarator derives the declared type from the specified one, and adds its attributes to the specifiers'.
func (c *checker) declarator(spec specification, id syntax.ID) (*Type, annotations) {
	children := c.tree.Children(id)
	notes := c.annotationsAmong(spec.annotations, children)
	t := c.reshaped(spec.typ, notes)
	for _, child := range children {
		before := t
		switch c.tree.Kind(child) {
		case syntax.Pointer:
			t = c.pointerTo(t).qualified(c.qualifiers(child))
		case syntax.Array:
			t = arrayOf(t, c.arrayLength(c.tree.Child(child, 0)))
			c.facts[child].typ = t
		case syntax.Parameters:
			t = c.functionReturning(t, child)
		}
		if t.Kind == Unknown && before.Kind != Unknown {
			message := fmt.Sprintf("a type of more than %d pointers, arrays and functions is taken as unknown", MaxDerivations)
			c.Notices = append(c.Notices, notice.New(c.tree.Node(child).Span, notice.Assumption, message))
		}
	}
	if id != syntax.None {
		c.facts[id].typ = t
	}
	return t, notes
}

func (c *checker) qualifiers(derivation syntax.ID) (quals Qualifiers) {
	for _, word := range c.tree.Children(derivation) {
		if c.tree.Kind(word) == syntax.Word {
			quals |= qualifierWords[c.tree.Keyword(word)]
		}
	}
	return quals
}

func (c *checker) arrayLength(id syntax.ID) int64 {
	if id == syntax.None {
		return OpenLength
	}
	switch f := c.expression(id); {
	case f.is(known) && f.value >= 0 && (f.is(constant) || c.level == 0):
		return f.value
	case f.is(constant) || c.level == 0:
		return UnknownLength
	default:
		return VariableLength
	}
}

func (c *checker) functionReturning(result *Type, list syntax.ID) *Type {
	t := Type{Kind: Function, Elem: result, Variadic: c.tree.Node(list).Op == token.Ellipsis}
	c.enterBlock()
	defer c.leaveBlock()
	for i, p := range c.tree.Children(list) {
		if c.tree.Kind(p) != syntax.Declaration {
			continue
		}
		d := c.tree.Child(p, 1)
		declared, _ := c.declarator(c.specifiers(c.tree.Child(p, 0)), d)
		if declared.Kind == Void {
			t.Params = []*Type{}
			break
		}
		t.Params = append(t.Params, c.declareParameter(d, declared, i).Unqualified())
	}
	return t.sealed()
}

// declareParameter returns the type of the parameter, with arrays and functions adjusted to pointers.
func (c *checker) declareParameter(id syntax.ID, t *Type, position int) *Type {
	if t.Kind == Array || t.Kind == Function {
		quals := Qualifiers(0)
		for _, child := range c.tree.Children(id) {
			if c.tree.Kind(child) == syntax.Array {
				quals = c.qualifiers(child)
			}
		}
		t = c.decayed(t).qualified(quals)
	}
	if id != syntax.None && c.tree.Name(id) != 0 {
		s := c.declare(Symbol{Name: c.tree.Name(id), Storage: Parameter, Index: int32(position), Type: t})
		c.facts[id] = fact{typ: t, ref: c.refer(s)}
	}
	return t
}

func (c *checker) typeName(id syntax.ID) *Type {
	t, _ := c.declarator(c.specifiers(c.tree.Child(id, 0)), c.tree.Child(id, 1))
	return t
}
