package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// origin is a type as some declaration writes it. The checker's types hold for one configuration, so a temporary takes
// its type from the declarations that lead to its value, in all of them.
type origin struct {
	*item
	specifiers syntax.ID
	// derivations has the text of each pointer, array or function derivation, in the order in which they apply.
	derivations []string
}

// maxTypedefs bounds a chain of typedefs.
const maxTypedefs = types.MaxDerivations

// origins returns the ways in which the type of an expression is written. There are none if the checker's type holds
// everywhere, as that of a comparison does. It reports false if the type may differ between configurations.
func (s *site) origins(id syntax.ID) ([]origin, bool) {
	n, first := s.Tree.Node(id), s.Tree.Child(id, 0)
	if n.Token != syntax.NoToken {
		if rival := s.rivalBehind(s.Tree.Tokens[n.Token]); rival != 0 {
			return nil, s.refuseVarying(rival)
		}
	}
	switch {
	case n.Kind == syntax.Name:
		return s.originsOfName(id)
	case n.Kind == syntax.Paren, s.modifies(id):
		return s.origins(first)
	case n.Kind == syntax.Cast, n.Kind == syntax.CompoundLiteral:
		return s.originOf(s.item, s.Tree.Child(first, 1))
	case n.Kind == syntax.Call:
		return s.originsOfResult(id)
	case n.Kind == syntax.Index && s.Info.Type(first).Pointee() == nil:
		return s.referents(s.Tree.Child(id, 1))
	case n.Kind == syntax.Index, n.Kind == syntax.Unary && n.Op == token.Star:
		return s.referents(first)
	case n.Kind == syntax.Unary && n.Op == token.Amp:
		all, ok := s.origins(first)
		return pointersTo(all), ok
	case n.Kind == syntax.Member:
		return s.originsOfMember(id)
	case n.Kind == syntax.Binary && n.Op == token.Comma:
		return s.origins(s.Tree.Child(id, 1))
	case n.Kind == syntax.StmtExpr:
		statements := s.Tree.Children(first)
		if len(statements) > 0 && s.Tree.Kind(statements[len(statements)-1]) == syntax.ExprStmt {
			return s.origins(s.Tree.Child(statements[len(statements)-1], 0))
		}
	case n.Kind == syntax.Generic:
		return s.originsOfSelection(id)
	case n.Kind == syntax.Unary, n.Kind == syntax.Binary, n.Kind == syntax.Conditional:
		return s.originsOfArithmetic(id)
	}
	return nil, true
}

func pointersTo(all []origin) []origin {
	for i := range all {
		all[i].derivations = append(slices.Clip(all[i].derivations), "*")
	}
	return all
}

// each applies a step to every origin, and joins the results.
func each[T any](all []T, step func(T) ([]origin, bool)) (results []origin, ok bool) {
	for _, one := range all {
		more, ok := step(one)
		if !ok {
			return nil, false
		}
		results = append(results, more...)
	}
	return results, true
}

// originOf returns the one origin that a declarator gives.
func (s *site) originOf(in *item, declarator syntax.ID) ([]origin, bool) {
	o := origin{item: in, specifiers: in.Tree.Child(in.parents[declarator], 0)}
	for _, part := range in.Tree.Children(declarator)[2:] {
		switch in.Tree.Kind(part) {
		case syntax.Pointer:
			o.derivations = append(o.derivations, "*")
		case syntax.Array, syntax.Parameters:
			o.derivations = append(o.derivations, in.derivationText(part))
		}
	}
	if in.Tree.Node(declarator).Token == syntax.NoToken {
		return []origin{o}, true
	}
	name := in.Tree.Tokens[in.Tree.Node(declarator).Token]
	isRival := func(other string) bool { return other != in.outline().declarationKey(in.outline().at(name.Start)) }
	if name.File == 0 && !in.placed.System && slices.ContainsFunc(in.outline().otherDeclarations(name.Text), isRival) {
		return nil, s.refuseRedeclared(name.Text)
	}
	return []origin{o}, true
}

// isInner reports whether a declarator is that of a member, a parameter or a local.
func (it *item) isInner(declarator syntax.ID) bool {
	return it.Tree.Kind(it.parents[it.parents[declarator]]) != syntax.TopLevel
}

// varyingDerivation is the text of a derivation that a macro may change, as in float (*row)[WIDTH].
const varyingDerivation = "?"

func (it *item) derivationText(id syntax.ID) string {
	var text strings.Builder
	for _, t := range it.Tree.Tokens[it.span(id).Start:it.span(id).End] {
		if t.Macro != 0 && it.rivalBehind(t) != 0 {
			return varyingDerivation
		}
		text.WriteString(t.Text.String() + " ")
	}
	return text.String()
}

func (s *site) originsOfName(id syntax.ID) ([]origin, bool) {
	name, symbol := s.Tree.Name(id), s.Info.Symbol(id)
	for _, declarator := range s.declarers[name] {
		isOldStyle := symbol.Storage == types.Parameter && s.Tree.Kind(s.parents[s.parents[declarator]]) == syntax.Function
		if isOldStyle || s.Info.Symbol(declarator) == symbol && s.isInner(declarator) {
			return s.originOf(s.item, declarator)
		}
	}
	if symbol.Class == types.Object && len(s.outline().otherDeclarations(name)) > 0 {
		return nil, s.refuseRedeclared(name)
	}
	return s.originsAtFileScope(name, s.index)
}

// originsAtFileScope returns those of the declarations of a name that the item at an index may see.
func (s *site) originsAtFileScope(name source.Name, index int) ([]origin, bool) {
	return each(s.possibleDeclarers(name, false, index), func(index int) ([]origin, bool) {
		in := s.unit.head(index)
		return each(in.declarers[name], func(id syntax.ID) ([]origin, bool) {
			if in.Tree.Kind(id) != syntax.Declarator || in.isInner(id) {
				return nil, true
			}
			return s.originOf(in, id)
		})
	})
}

func (s *site) originsOfResult(call syntax.ID) ([]origin, bool) {
	callee := s.Tree.Child(call, 0)
	if second := s.Tree.Child(call, 2); s.Tree.Kind(second) == syntax.TypeName { // va_arg(list, REAL)
		return s.originOf(s.item, s.Tree.Child(second, 1))
	}
	all, ok := s.referents(callee)
	if !ok {
		return nil, false
	}
	return each(all, s.underived)
}

// referents returns the origins of what an expression points to. A function designates itself.
func (s *site) referents(id syntax.ID) ([]origin, bool) {
	all, ok := s.origins(id)
	if !ok || s.Info.Type(id).Kind == types.Function {
		return all, ok
	}
	return each(all, s.underived)
}

// values returns the origins of an expression's value, in which an array or a function has become a pointer.
func (s *site) values(id syntax.ID) ([]origin, bool) {
	if kind := s.Info.Type(id).Kind; kind == types.Array || kind == types.Function {
		all, ok := s.referents(id)
		return pointersTo(all), ok
	}
	return s.origins(id)
}

// underived takes the last derivation off a type.
func (s *site) underived(o origin) ([]origin, bool) {
	all, ok := s.expandedUntil(o, func(o origin) bool { return len(o.derivations) > 0 }, maxTypedefs)
	for i := range all {
		all[i].derivations = all[i].derivations[:len(all[i].derivations)-1]
	}
	return all, ok
}

// expandedUntil replaces typedef names by what they stand for, until an origin passes a test. It drops one that never
// does.
func (s *site) expandedUntil(o origin, test func(origin) bool, left int) ([]origin, bool) {
	if test(o) {
		return []origin{o}, true
	}
	all, ok := s.expanded(o)
	if !ok || left == 0 {
		return nil, ok
	}
	return each(all, func(o origin) ([]origin, bool) { return s.expandedUntil(o, test, left-1) })
}

// expanded replaces an origin's typedef name by what it stands for. It returns nothing if there is none.
func (s *site) expanded(o origin) ([]origin, bool) {
	specifier := o.namedSpecifier()
	if specifier == syntax.None {
		return nil, true
	}
	if rival := o.rivalBehind(o.Tree.Tokens[o.span(specifier).Start]); rival != 0 {
		return nil, s.refuseVarying(rival)
	}
	var all []origin
	ok := true
	switch name := o.Tree.Name(specifier); o.Tree.Kind(specifier) {
	case syntax.Typeof:
		if operand := o.Tree.Unparen(o.Tree.Child(specifier, 0)); o.Tree.Kind(operand) == syntax.TypeName {
			all, ok = s.originOf(o.item, o.Tree.Child(operand, 1))
		} else if o.item == s.item {
			all, ok = s.origins(operand)
		}
	case syntax.TypedefName:
		if local := o.localTypedef(name, specifier); local != syntax.None {
			all, ok = s.originOf(o.item, local)
		} else {
			all, ok = s.originsAtFileScope(name, o.index-1)
		}
	}
	for i := range all {
		all[i].derivations = slices.Concat(all[i].derivations, o.derivations)
	}
	return all, ok
}

// namedSpecifier returns the typedef name, typeof, struct, union or enum among the specifiers, or None.
func (o origin) namedSpecifier() syntax.ID {
	for _, id := range o.Tree.Children(o.specifiers) {
		switch o.Tree.Kind(id) {
		case syntax.TypedefName, syntax.Typeof, syntax.Record, syntax.Enum:
			return id
		}
	}
	return syntax.None
}

// localTypedef returns the declarator in a block that a typedef name refers to, or None.
func (it *item) localTypedef(name source.Name, use syntax.ID) syntax.ID {
	for _, id := range slices.Backward(it.declarers[name]) {
		block := it.parents[it.parents[id]]
		if it.Tree.Kind(block) == syntax.Block && covers(it.span(block), it.span(use)) && it.span(id).End <= it.span(use).Start {
			return id
		}
	}
	return syntax.None
}

func (s *site) originsOfMember(id syntax.ID) ([]origin, bool) {
	find := s.origins
	if s.Tree.Node(id).Op == token.Arrow {
		find = s.referents
	}
	records, ok := find(s.Tree.Child(id, 0))
	if !ok {
		return nil, false
	}
	return each(records, func(record origin) ([]origin, bool) { return s.member(record, s.Tree.Name(id)) })
}

// member returns the origins of a member in every definition of a struct or union.
func (s *site) member(of origin, name source.Name) ([]origin, bool) {
	isRecord := func(o origin) bool { return o.Tree.Kind(o.namedSpecifier()) == syntax.Record }
	records, ok := s.expandedUntil(of, isRecord, maxTypedefs)
	if !ok {
		return nil, false
	}
	return each(records, func(o origin) ([]origin, bool) {
		record := o.namedSpecifier()
		if o.Tree.Child(record, 0) != syntax.None || o.Tree.Name(record) == 0 {
			return s.memberIn(o.item, record, name)
		}
		tag := o.Tree.Name(record)
		if rival := o.rivalBehind(o.Tree.Tokens[o.Tree.Node(record).Token]); rival != 0 {
			return nil, s.refuseVarying(rival)
		}
		search := func(in *item) ([]origin, bool) {
			return each(in.definers[tag], func(id syntax.ID) ([]origin, bool) { return s.memberIn(in, id, name) })
		}
		if o.item == s.item && len(s.definers[tag]) > 0 {
			return search(s.item)
		}
		return each(s.possibleDeclarers(tag, true, s.index), func(index int) ([]origin, bool) {
			return search(s.unit.head(index))
		})
	})
}

// memberIn looks through one definition, and the anonymous members that it defines.
func (s *site) memberIn(in *item, record syntax.ID, name source.Name) ([]origin, bool) {
	return each(in.declarers[name], func(id syntax.ID) ([]origin, bool) {
		// A member's Declarator is in a Declaration, in Members, in a Record; that is in Specifiers, in a Declaration.
		for declaration := in.parents[id]; in.Tree.Kind(in.parents[declaration]) == syntax.Members; {
			holder := in.parents[in.parents[declaration]]
			if holder == record {
				return s.originOf(in, id)
			}
			if declaration = in.parents[in.parents[holder]]; len(in.Tree.Children(declaration)) > 1 {
				break
			}
		}
		return nil, true
	})
}

// originsOfSelection accepts a _Generic whose controlling expression has one type everywhere.
func (s *site) originsOfSelection(id syntax.ID) ([]origin, bool) {
	controlling, ok := s.values(s.Tree.Child(id, 0))
	if !ok || slices.ContainsFunc(controlling, s.mayChange) {
		return nil, s.refuseType(id)
	}
	return s.origins(s.Info.Selected(id))
}

// originsOfArithmetic names the result of an operator after an operand of the same type, so that the sum of two
// uint64_t is one on every target. The conversions cannot be foreseen for an operand whose type may change.
func (s *site) originsOfArithmetic(id syntax.ID) (result []origin, ok bool) {
	n, operands := s.Tree.Node(id), s.Tree.Children(id)
	switch {
	case n.Kind == syntax.Conditional && operands[1] == syntax.None:
		operands = []syntax.ID{operands[0], operands[2]}
	case n.Kind == syntax.Conditional:
		operands = operands[1:]
	case n.Op == token.Not, token.Less <= n.Op && n.Op <= token.OrOr:
		return nil, true
	case n.Op == token.ShiftLeft, n.Op == token.ShiftRight:
		operands = operands[:1]
	}
	t, changes := s.Info.ValueType(id), false
	var all []origin
	for _, operand := range operands {
		if value, known := s.Info.Value(operand); known && value == 0 && n.Kind == syntax.Conditional {
			continue // every scalar type holds it
		}
		own, ok := s.values(operand)
		if !ok {
			return nil, false
		}
		ownType := s.Info.ValueType(operand)
		same := ownType.Kind == t.Kind && ownType.Name == t.Name && (t.Elem == nil || ownType.Elem.Hash == t.Elem.Hash)
		if same && (result == nil || ownType.Alias != 0) {
			result = own
		}
		if t.Kind != types.Pointer || same {
			changes = changes || ownType.Kind != types.Pointer && slices.ContainsFunc(own, s.mayChange)
			all = append(all, own...)
		}
		if len(own) == 0 && n.Kind == syntax.Conditional && t.Kind != types.Pointer {
			all = append(all, origin{})
		}
	}
	switch {
	case !changes:
		return result, true
	case n.Kind == syntax.Conditional && !slices.ContainsFunc(all, func(o origin) bool { return o.item == nil }):
		return all, true // the arms must be written alike
	}
	return nil, s.refuseType(id)
}

// mayChange reports whether a type goes back to a macro of the project, or to a typedef that has rivals.
func (s *site) mayChange(o origin) bool {
	for range maxTypedefs {
		if o.placed.System {
			return false
		}
		if written, ok := s.spell(o); !ok || written.byProjectMacro {
			return true
		}
		all, ok := s.expanded(o)
		if !ok || len(all) != 1 {
			return !ok || len(all) > 1
		}
		o = all[0]
	}
	return true
}
