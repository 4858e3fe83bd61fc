package fix

import (
	"regexp"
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
	// open is set if only the start of the extent is known, as for an if statement with a directive in its body.
	open bool
	// declarator is the one before which a declaration must be cut in two, or None.
	declarator syntax.ID
}

// ompPragma binds to the very next statement.
var ompPragma = regexp.MustCompile(`#\s*pragma\s+(omp|acc)\b`)

// statement returns nil if there is no such statement: for the condition of a loop, say.
func (s *site) statement() *statement {
	if st := s.laterDeclarator(); st != nil {
		return st
	}
	for id := s.startedBy(s.root); id != syntax.None; id = s.wrapper(id) {
		st, first := &statement{site: s, id: id}, s.tokens(id)[0]
		var how writing
		if st.extent, how = s.written(id); how == once && (!isArgument(first) || s.place(first).start != st.start) {
			if ompPragma.MatchString(st.gap()) {
				return nil
			}
			return st
		}
		if first.Flags&token.Expanded == 0 && first.File == 0 && s.span(s.root).End+1 < s.span(id).End {
			st.extent, st.open = extent{s.place(first).start, s.place(s.Tree.Tokens[s.span(s.root).End]).end}, true
			if s.Tree.Kind(id) != syntax.Declaration && st.start < st.end && standsAlone(s.text(st.extent), false) {
				return st
			}
			return nil
		}
	}
	return nil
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
		siblings := s.Tree.Children(parent)
		if slices.ContainsFunc(siblings[:slices.Index(siblings, id)], s.doesSomething) {
			break
		}
		if outer := s.parents[parent]; s.Tree.Kind(outer) == syntax.StmtExpr {
			return s.startedOnlyBy(outer)
		} else if s.Tree.Kind(outer) != syntax.Function {
			return parent
		}
	case syntax.Do:
		if value, known := s.Info.Value(s.Tree.Child(parent, 1)); known && value == 0 {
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
	all := s.Tree.Children(s.parents[declarator])[1:]
	return !slices.ContainsFunc(all[:slices.Index(all, declarator)], func(earlier syntax.ID) bool {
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

// canPrecede reports whether an expression keeps its meaning before the statement: it uses no name declared there.
func (st *statement) canPrecede(id syntax.ID) bool {
	from := st.id
	if st.declarator != syntax.None {
		from = st.declarator
	}
	for inner := range st.within(from) {
		kind := st.Tree.Kind(inner)
		if (kind == syntax.Declarator || kind == syntax.Enumerator) && st.span(inner).Start < st.span(id).Start &&
			st.mentions(id, inner) {
			return false
		}
	}
	return true
}

// canBeFollowed reports whether what is put after the statement runs straight after the full expression.
func (st *statement) canBeFollowed() bool {
	block := st.parents[st.id]
	isValue := st.Tree.Kind(st.parents[block]) == syntax.StmtExpr && st.span(block).End == st.span(st.id).End+1
	if st.Tree.Kind(st.id) == syntax.Return || st.span(st.root).End+1 != st.span(st.id).End || isValue {
		return false
	}
	for id := range st.within(st.root) {
		if st.Tree.Kind(id) == syntax.StmtExpr || st.Tree.Kind(id) == syntax.Call && st.attributes(id)&types.Noreturn != 0 {
			return false
		}
	}
	return true
}

// gap returns the text between the statement and the token before it.
func (st *statement) gap() string {
	previous := st.Tree.Tokens[st.span(st.id).Start-1]
	if end := st.place(previous).end; previous.File == 0 && end <= st.start {
		return commentOrLiteral.ReplaceAllString(st.Text.Slice(end, st.start), "")
	}
	return ""
}
