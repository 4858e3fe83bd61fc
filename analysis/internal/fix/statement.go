package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/syntax"
	"seqpoint/analysis/internal/token"
)

// statement is the written statement that evaluates the full expression once, and first. Others can be put around it.
type statement struct {
	*site
	id syntax.ID
	extent
}

// statement returns nil if there is no such statement: for a condition or a clause of a loop, say.
func (s *site) statement() *statement {
	id := s.parents[s.root]
	if s.Tree.Kind(id) == syntax.Declarator && s.Tree.Child(id, 0) == s.root && s.comesFirst(id) {
		id = s.parents[id]
	}
	kind, parent := s.Tree.Kind(id), s.Tree.Kind(s.parents[id])
	if kind != syntax.ExprStmt && kind != syntax.Return && (kind != syntax.Declaration || parent != syntax.Block) {
		return nil
	}
	for ; id != syntax.None; id = s.wrapper(id) {
		e, how := s.written(id)
		if first := s.tokens(id)[0]; how == once && (!isArgument(first) || s.place(first).start != e.start) {
			return &statement{s, id, e}
		}
	}
	return nil
}

// wrapper returns the block that a statement opens, or the "do ... while (0)" whose body it is: what macros wrap
// their statements in. Otherwise it returns None.
func (s *site) wrapper(id syntax.ID) syntax.ID {
	parent := s.parents[id]
	if s.Tree.Child(parent, 0) != id {
		return syntax.None
	}
	switch s.Tree.Kind(parent) {
	case syntax.Block:
		if outer := s.Tree.Kind(s.parents[parent]); outer != syntax.Function && outer != syntax.StmtExpr {
			return parent
		}
	case syntax.Do:
		if value, known := s.Info.Value(s.Tree.Child(parent, 1)); known && value == 0 {
			return parent
		}
	}
	return syntax.None
}

// comesFirst reports whether the declarators before one evaluate nothing.
func (s *site) comesFirst(declarator syntax.ID) bool {
	for _, earlier := range s.Tree.Children(s.parents[declarator])[1:] {
		if earlier == declarator {
			break
		}
		if value := s.Tree.Child(earlier, 0); value != syntax.None && s.activity(operand{id: value}) != inert ||
			s.hasEffects(earlier) {
			return false
		}
	}
	return true
}

// canPrecede reports whether an expression keeps its meaning before the statement: it uses no name declared there.
func (st *statement) canPrecede(id syntax.ID) bool {
	if st.Tree.Kind(st.id) != syntax.Declaration {
		return true
	}
	for inner := range st.within(st.id) {
		kind := st.Tree.Kind(inner)
		if (kind == syntax.Declarator || kind == syntax.Enumerator) && !st.holds(id, inner) &&
			slices.ContainsFunc(st.tokens(id), func(t token.Token) bool { return t.Text == st.Tree.Name(inner) }) {
			return false
		}
	}
	return true
}

// canBeFollowed reports whether what is put after the statement runs straight after the full expression.
func (st *statement) canBeFollowed() bool {
	block := st.parents[st.id]
	isValue := st.Tree.Kind(st.parents[block]) == syntax.StmtExpr && st.span(block).End == st.span(st.id).End+1
	endsStatement := st.span(st.root).End+1 == st.span(st.id).End
	return st.Tree.Kind(st.id) != syntax.Return && endsStatement && !isValue
}

// needsBraces reports whether the statement must go into a block of its own to get company.
func (st *statement) needsBraces(declares bool) bool {
	block := st.parents[st.id]
	if st.Tree.Kind(block) != syntax.Block || st.tokens(block)[0].Kind != token.LBrace {
		return true
	}
	siblings := st.Tree.Children(block)
	index := slices.Index(siblings, st.id)
	if !declares || index == 0 || st.Tree.Kind(st.id) == syntax.Declaration ||
		st.Tree.Kind(st.parents[block]) == syntax.StmtExpr && index == len(siblings)-1 {
		return false
	}
	previous := st.Tree.Kind(siblings[index-1])
	return previous == syntax.Label || previous == syntax.Case || st.C89 && previous != syntax.Declaration
}

// surround returns the edits that put statements before and after this one: on lines of their own if it has its
// own, and otherwise on its line.
func (st *statement) surround(before, after []string, declares bool) []Edit {
	first, last := st.lineAt(st.start), st.lineAt(st.end)
	separator, end := " ", st.end
	ownLines := first.beginsAt(st.start) && last.endsAt(st.end)
	if ownLines {
		separator, end = st.newline()+first.indent(), last.end
	}
	var prefix, suffix strings.Builder
	for _, text := range before {
		prefix.WriteString(text + separator)
	}
	for _, text := range after {
		suffix.WriteString(separator + text)
	}
	edits := []Edit{insertion(st.start, prefix.String()), insertion(end, suffix.String())}
	if st.needsBraces(declares) {
		opening, closing := insertion(st.start, "{"+separator), insertion(end, separator+"}")
		if head, ok := st.head(); ok && ownLines {
			opening = insertion(head.end, " {")
			closing = insertion(end, st.newline()+st.lineAt(head.start).indent()+"}")
		}
		edits = []Edit{opening, edits[0], edits[1], closing}
	}
	return slices.DeleteFunc(edits, func(edit Edit) bool { return edit.Text == "" })
}

// head returns what introduces the statement, such as "if (c)", "else" or "case 1:", if a brace can follow that.
func (st *statement) head() (extent, bool) {
	previous := st.Tree.Tokens[st.span(st.id).Start-1]
	first, parent := previous, st.parents[st.id]
	if st.Tree.Kind(parent) == syntax.Block && previous.Kind != token.Colon {
		return extent{}, false
	}
	if previous.Kind == token.RParen {
		first = st.tokens(parent)[0]
	}
	head := extent{st.place(first).start, st.place(previous).end}
	adjacent := strings.TrimSpace(commentOrLiteral.ReplaceAllString(st.Text.Slice(head.end, st.start), "")) == ""
	return head, adjacent && previous.File == 0 && first.File == 0 && head.end <= st.start
}
