package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

// surround returns the edits that put statements before and after this one: on lines of their own if it has its
// own, and otherwise on its line. It reports false if there is no room for them.
func (st *statement) surround(before, after []string, declares bool) ([]Edit, bool) {
	first, last := st.lineAt(st.start), st.lineAt(st.end)
	separator, end := " ", st.end
	ownLines := first.beginsAt(st.start) && (st.open || last.endsAt(st.end))
	if ownLines {
		separator, end = st.newline()+first.indent(), last.end
	}
	braces := st.needsBraces(declares)
	if braces && st.isInBlock() && !st.afterHead && (st.hasLastingLiteral() || st.isValue()) {
		// Braces would end the literal's life, or drop the value. An empty statement lets a declaration follow a label.
		if !st.mixesDeclarations() {
			return nil, st.refuse("the temporaries can neither follow a statement in this file nor have a block of their own")
		}
		braces, before = false, append([]string{";"}, before...)
	}
	if braces && (st.open || st.mayGoOn() || st.isValue()) {
		return nil, st.refuse("the statement needs braces, and its end differs between configurations")
	}
	head, hasHead := st.head()
	if braces && (ownLines && !hasHead || !ownLines && st.isElseIf() && last.endsAt(st.end)) {
		return st.nest(before, after), true
	}
	var prefix, suffix strings.Builder
	for _, text := range before {
		prefix.WriteString(text + separator)
	}
	for _, text := range after {
		suffix.WriteString(separator + text)
	}
	edits := []Edit{insertion(st.start, prefix.String()), insertion(end, suffix.String())}
	switch {
	case st.declarator != syntax.None && len(before) > 0:
		edits[0] = st.cut(separator, prefix.String())
	case braces:
		opening, closing := insertion(st.start, "{"+separator), insertion(end, separator+"}")
		if ownLines {
			opening = insertion(head.end, " {")
			closing = insertion(end, st.newline()+st.lineAt(head.start).indent()+"}")
		}
		edits = []Edit{opening, edits[0], edits[1], closing}
	}
	return slices.DeleteFunc(edits, func(edit Edit) bool { return edit.Text == "" }), true
}

// cut ends a declaration at the comma before a declarator, and begins it again after some statements.
func (st *statement) cut(separator, statements string) Edit {
	start := st.span(st.declarator).Start
	comma, next := st.place(st.Tree.Tokens[start-1]), st.place(st.Tree.Tokens[start]).start
	specifiers, _ := st.written(st.Tree.Child(st.id, 0))
	comments := strings.TrimRight(st.Text.Slice(comma.end, next), " \t\r\n")
	if comments != "" && separator == " " {
		separator = st.newline() + st.lineAt(next).indent()
	}
	return Edit{comma.start, next, ";" + comments + separator + statements + st.text(specifiers) + " "}
}

// nest puts the statement and its company into a new block, indented. For "else if", that is the rest of the chain.
func (st *statement) nest(before, after []string) []Edit {
	first, last := st.lineAt(st.start), st.lineAt(st.end)
	separator := st.newline() + first.indent() + st.step
	edits := []Edit{insertion(st.start, strings.Join(slices.Concat([]string{"{"}, before, []string{""}), separator))}
	for number := first.number + 1; number <= last.number; number++ {
		if l := st.line(number); st.canIndent(l) {
			edits = append(edits, insertion(l.start, st.step))
		}
	}
	closing := strings.Join(slices.Concat([]string{""}, after), separator) + st.newline() + first.indent() + "}"
	return append(edits, insertion(last.end, closing))
}

// canIndent reports whether a line has code or a comment, and is neither a directive nor the rest of a token.
func (st *statement) canIndent(l line) bool {
	text, next := strings.TrimSpace(l.text), st.outline().lexemes[st.lexemeAt(l.start)]
	return text != "" && text[0] != '#' && st.place(next).start >= l.start && !st.line(l.number-1).isSpliced()
}

func (st *statement) isElseIf() bool {
	parent := st.parents[st.id]
	return st.Tree.Kind(st.id) == syntax.If && st.Tree.Kind(parent) == syntax.If && st.Tree.Child(parent, 2) == st.id
}

func (st *statement) isInBlock() bool {
	block := st.parents[st.id]
	return st.Tree.Kind(block) == syntax.Block && st.tokens(block)[0].Kind == token.LBrace
}

// hasLastingLiteral reports whether later statements may use a compound literal of this one, through its address.
func (st *statement) hasLastingLiteral() bool {
	if st.Tree.Kind(st.id) == syntax.Return || st.sibling(st.id, 1) == syntax.None {
		return false
	}
	for id := range st.within(st.root) {
		if st.Tree.Kind(id) != syntax.CompoundLiteral {
			continue
		}
		user, part := st.user(id)
		for st.Tree.Kind(user) == syntax.Member || st.Tree.Kind(user) == syntax.Index {
			user, part = st.user(user)
		}
		if n := st.Tree.Node(user); n.Kind == syntax.Unary && n.Op == token.Amp || st.Info.Type(part).Kind == types.Array {
			return true
		}
	}
	return false
}

// isValue reports whether the statement gives its value to a statement expression.
func (st *statement) isValue() bool {
	return st.Tree.Kind(st.id) == syntax.ExprStmt && st.Tree.Kind(st.parents[st.parents[st.id]]) == syntax.StmtExpr &&
		st.sibling(st.id, 1) == syntax.None
}

// needsBraces reports whether the statement must go into a block of its own to get company.
func (st *statement) needsBraces(declares bool) bool {
	switch {
	case !st.isInBlock():
		return true
	case st.Tree.Kind(st.id) == syntax.Declaration:
		return false
	}
	return st.afterHead || declares && (st.afterLabel || st.afterStatement && !st.followsDeclaration() && !st.mixesDeclarations())
}

// followsDeclaration reports whether a declaration stands just before the statement in every configuration.
func (st *statement) followsDeclaration() bool {
	previous := st.sibling(st.id, -1)
	if st.Tree.Kind(previous) != syntax.Declaration || st.mayBeMisread(previous) {
		return false
	}
	o, tokens := st.outline(), st.tokens(previous)
	first, last := tokens[0], tokens[len(tokens)-1]
	return first.File == 0 && last.File == 0 && o.lastOf(last)+1 == st.lexemeAt(st.start) &&
		(first.Flags&token.Expanded == 0 || !st.varies(o.lexemes[o.at(first.Start)].Text))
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
	return head, previous.File == 0 && first.File == 0 && st.outline().lastOf(previous)+1 == st.lexemeAt(st.start) &&
		st.rivalBehind(previous) == 0
}
