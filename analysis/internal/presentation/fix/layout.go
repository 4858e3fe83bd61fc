package fix

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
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
	if braces && st.isInBlock() && st.hasCompoundLiteral() {
		// Braces would end the literal's life. An empty statement lets a declaration follow a label.
		if braces = false; declares && st.C89 {
			return nil, false
		} else if declares {
			before = append([]string{";"}, before...)
		}
	}
	if braces && st.open {
		return nil, false
	}
	if braces && st.isElseIf() && last.endsAt(st.end) && !ownLines {
		return st.nest(before), true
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
		if head, ok := st.head(); ok && ownLines {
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

// nest turns "else if" into an else block that holds some statements and the rest of the chain, indented.
func (st *statement) nest(before []string) []Edit {
	first, last := st.lineAt(st.start), st.lineAt(st.end)
	step := st.indentStep()
	separator := st.newline() + first.indent() + step
	edits := []Edit{insertion(st.start, "{"+separator+strings.Join(before, separator)+separator)}
	for number := first.number + 1; number <= last.number; number++ {
		if l := st.line(number); strings.TrimSpace(l.text) != "" && !st.line(number-1).isSpliced() {
			edits = append(edits, insertion(l.start, step))
		}
	}
	return append(edits, insertion(last.end, st.newline()+first.indent()+"}"))
}

// indentStep returns the indentation of the first indented line of the item, which is taken for one level.
func (s *site) indentStep() string {
	for _, t := range s.Tree.Tokens {
		if t.Flags&(token.LineStart|token.ColumnOne) == token.LineStart && t.File == 0 {
			if indent := s.lineAt(s.place(t).start).indent(); indent != "" {
				return indent
			}
		}
	}
	return "    "
}

func (st *statement) isElseIf() bool {
	parent := st.parents[st.id]
	return st.Tree.Kind(st.id) == syntax.If && st.Tree.Kind(parent) == syntax.If && st.Tree.Child(parent, 2) == st.id
}

func (st *statement) isInBlock() bool {
	block := st.parents[st.id]
	return st.Tree.Kind(block) == syntax.Block && st.tokens(block)[0].Kind == token.LBrace
}

func (st *statement) hasCompoundLiteral() bool {
	for id := range st.within(st.root) {
		if st.Tree.Kind(id) == syntax.CompoundLiteral {
			return true
		}
	}
	return false
}

// needsBraces reports whether the statement must go into a block of its own to get company.
func (st *statement) needsBraces(declares bool) bool {
	if !st.isInBlock() {
		return true
	}
	block := st.parents[st.id]
	siblings := st.Tree.Children(block)
	index := slices.Index(siblings, st.id)
	switch {
	case st.Tree.Kind(st.id) == syntax.Declaration,
		st.Tree.Kind(st.parents[block]) == syntax.StmtExpr && index == len(siblings)-1:
		return false
	case st.mayBeBodyElsewhere():
		return true
	case !declares || index == 0:
		return false
	}
	previous := st.Tree.Kind(siblings[index-1])
	return previous == syntax.Label || previous == syntax.Case || st.C89 && previous != syntax.Declaration
}

// mayBeBodyElsewhere reports whether a branch that is not active ends in what may introduce the statement:
//
//	#ifdef CHECKED
//	if (ok)
//	#endif
//	    f(pop(), pop());
func (st *statement) mayBeBodyElsewhere() bool {
	for text := range strings.Lines(st.gap()) {
		text = strings.TrimSpace(text)
		if !strings.HasPrefix(text, "#") && (strings.HasSuffix(text, ")") || strings.HasSuffix(text, "else")) {
			return true
		}
	}
	return false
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
	return head, strings.TrimSpace(st.gap()) == "" && previous.File == 0 && first.File == 0 && head.end <= st.start
}
