package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

// statement is the written statement that evaluates the full expression once, and first. Others can be put around it.
type statement struct {
	*site
	id syntax.ID
	extent
	approach
	// open is set if only the start of the extent is known, as for an if statement that ends in a branch of #if.
	open bool
	// declarator is the one before which a declaration must be cut in two, or None.
	declarator syntax.ID
}

// statement returns nil if there is no such statement, as for the condition of a loop, or if what leads to it is not
// understood.
func (s *site) statement() *statement {
	st := s.laterDeclarator()
	if st == nil {
		st = s.writtenStatement()
	}
	if st == nil || !st.understandsApproach() {
		return nil
	}
	return st
}

func (s *site) writtenStatement() *statement {
	id := s.startedBy(s.root)
	if id == syntax.None {
		switch s.Tree.Kind(s.parents[s.root]) {
		case syntax.While, syntax.Do, syntax.For:
			s.refuse("the expression is evaluated on each turn of a loop")
		default:
			s.refuse("no statement can be put just before the expression")
		}
	}
	for ; id != syntax.None; id = s.wrapper(id) {
		st, first := &statement{site: s, id: id}, s.tokens(id)[0]
		var how writing
		if st.extent, how = s.written(id); how == once && (!isArgument(first) || s.place(first).start != st.start) {
			return st
		}
		if first.Flags&token.Expanded == 0 && first.File == 0 {
			if st.findHead() {
				return st
			}
			s.refuse("the statement has a directive in it, or ends inside a macro")
		}
	}
	s.refuse("the expression is in a macro that does more than begin by evaluating it")
	return nil
}

// findHead sets the extent of an if or switch statement that has a directive in its body, if its head has none.
func (st *statement) findHead() bool {
	if st.Tree.Kind(st.id) == syntax.Declaration || st.span(st.root).End+1 >= st.span(st.id).End {
		return false
	}
	tokens := st.tokens(st.id)
	st.extent = extent{st.place(tokens[0]).start, st.place(st.Tree.Tokens[st.span(st.root).End]).end}
	if st.start >= st.end || !standsAlone(st.text(st.extent), false) {
		return false
	}
	o, last := st.outline(), tokens[len(tokens)-1]
	st.open = last.Kind != token.RBrace || last.Flags&token.Expanded != 0 || last.File != 0 ||
		o.facts[o.at(last.Start)].branch != o.facts[o.at(tokens[0].Start)].branch
	if !st.open {
		st.end = st.place(last).end
	}
	return true
}

// startedBy returns the statement that begins by evaluating a full expression once, or None.
func (s *site) startedBy(root syntax.ID) syntax.ID {
	id := s.parents[root]
	if s.Tree.Child(id, 0) != root {
		return syntax.None
	}
	switch s.Tree.Kind(id) {
	case syntax.ExprStmt, syntax.Return, syntax.If, syntax.Switch, syntax.For:
		return id
	case syntax.Declarator:
		switch declaration := s.parents[id]; {
		case s.Tree.Kind(declaration) != syntax.Declaration || !s.comesFirst(id):
		case s.Tree.Kind(s.parents[declaration]) == syntax.Block:
			return declaration
		case s.Tree.Kind(s.parents[declaration]) == syntax.For:
			return s.parents[declaration]
		}
	}
	return syntax.None
}

// wrapper returns the statement that begins by running another one: a block, a "do ... while (0)", or a statement
// that holds a statement expression. These are what macros wrap their statements in. Otherwise it returns None.
func (s *site) wrapper(id syntax.ID) syntax.ID {
	parent := s.parents[id]
	switch s.Tree.Kind(parent) {
	case syntax.Block:
		if slices.ContainsFunc(s.earlierSiblings(id), s.doesSomething) {
			break
		}
		if outer := s.parents[parent]; s.Tree.Kind(outer) == syntax.StmtExpr {
			return s.startedOnlyBy(outer)
		} else if s.Tree.Kind(outer) != syntax.Function {
			return parent
		}
	case syntax.Do:
		condition := s.Tree.Child(parent, 1)
		varies := slices.ContainsFunc(s.tokens(s.Tree.Unparen(condition)), func(t token.Token) bool {
			return t.Macro != s.tokens(parent)[0].Macro && s.hasRival(t.Macro)
		})
		if value, known := s.Info.Value(condition); known && value == 0 && !varies {
			return parent
		}
	}
	return syntax.None
}

// startedOnlyBy returns the statement that begins by evaluating an operand, with nothing beside it whose order
// matters. Otherwise it returns None.
func (s *site) startedOnlyBy(id syntax.ID) syntax.ID {
	for ; s.isOperand(s.parents[id]); id = s.parents[id] {
		active := slices.DeleteFunc(s.operands(operand{id: s.parents[id]}), func(o operand) bool {
			return s.activity(o) == inert
		})
		if len(active) != 1 || active[0].id != id {
			return syntax.None
		}
	}
	return s.startedBy(id)
}

// doesSomething reports whether it may matter that the full expression is evaluated before a statement or a
// declarator, instead of after it.
func (s *site) doesSomething(id syntax.ID) bool {
	switch s.Tree.Kind(id) {
	case syntax.StaticAssert:
		return false
	case syntax.Declaration:
		return slices.ContainsFunc(s.Tree.Children(id)[1:], s.doesSomething)
	case syntax.Declarator, syntax.ExprStmt:
		value := s.Tree.Child(id, 0)
		return value != syntax.None && s.activity(operand{id: value}) != inert || s.hasEffects(id) ||
			s.Tree.Kind(id) == syntax.Declarator && s.Info.Type(id).IsVariablyModified()
	default:
		return true
	}
}

// comesFirst reports whether the declarators before one neither evaluate anything nor declare a name that it uses.
func (s *site) comesFirst(declarator syntax.ID) bool {
	return !slices.ContainsFunc(s.earlierSiblings(declarator)[1:], func(earlier syntax.ID) bool {
		return s.doesSomething(earlier) || s.mentions(declarator, earlier)
	})
}

// mentions reports whether a node has the name that another declares.
func (s *site) mentions(id, declarer syntax.ID) bool {
	return slices.ContainsFunc(s.tokens(id), func(t token.Token) bool { return t.Text == s.Tree.Name(declarer) })
}

// laterDeclarator returns the second half of a declaration that has to be cut in two, if it can be:
//
//	int x = pop(), y = pop() - pop();
func (s *site) laterDeclarator() *statement {
	declarator := s.parents[s.root]
	id := s.parents[declarator]
	if s.Tree.Kind(declarator) != syntax.Declarator || s.Tree.Child(declarator, 0) != s.root ||
		s.Tree.Kind(id) != syntax.Declaration || s.Tree.Kind(s.parents[id]) != syntax.Block || s.comesFirst(declarator) {
		return nil
	}
	specifiers, comma := s.Tree.Child(id, 0), s.Tree.Tokens[s.span(declarator).Start-1]
	for part := range s.within(specifiers) {
		switch s.Tree.Kind(part) {
		case syntax.Members, syntax.Enumerators, syntax.Typeof: // written twice, these would mean something else
			return nil
		}
	}
	whole, how := s.written(id)
	if s.size(specifiers) == 0 || how != once || comma.Kind != token.Comma || comma.Flags&token.Expanded != 0 {
		return nil
	}
	if _, how := s.written(specifiers); how != once {
		return nil
	}
	return &statement{site: s, id: id, extent: whole, declarator: declarator}
}

// canPrecede reports whether an expression keeps its meaning before the statement: it uses no name declared there, and
// the macros around it evaluate it in every configuration.
func (st *statement) canPrecede(id syntax.ID) bool {
	from := st.span(st.id).Start
	if st.declarator != syntax.None {
		from = st.span(st.declarator).Start
	}
	for _, t := range st.tokens(id) {
		if slices.ContainsFunc(st.declarers[t.Text], func(declarer syntax.ID) bool {
			return from <= st.span(declarer).Start && st.span(declarer).Start < st.span(id).Start
		}) {
			return st.refuse("%s is declared in the statement itself", quoteName(t.Text))
		}
	}
	whole, how := st.written(id)
	return st.canLeave(whole, how, st.start)
}

// canBeFollowed reports whether what is put after the statement runs straight after the full expression.
func (st *statement) canBeFollowed() bool {
	if st.Tree.Kind(st.id) == syntax.Return || st.span(st.root).End+1 != st.span(st.id).End || st.isValue() {
		return false
	}
	for id := range st.within(st.root) {
		if st.Tree.Kind(id) == syntax.StmtExpr || st.Tree.Kind(id) == syntax.Call && st.attributes(id)&types.Noreturn != 0 {
			return false
		}
	}
	return true
}
