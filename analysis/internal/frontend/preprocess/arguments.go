package preprocess

import (
	"fmt"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// use is one use of a macro.
type use struct {
	*form
	name       token.Token   // its place is that of the whole use
	tokens     []token.Token // the arguments as written, with their parentheses and commas
	expanded   []token.Token // the expansions of those arguments that have needed one
	arguments  []argument
	spaceAfter token.Flags // left by a last argument that is empty
	omitted    bool        // there are no variable arguments, not even an empty one
}

type argument struct {
	written, expanded source.Span
	isExpanded        bool
	spaceAfter        token.Flags // left by a last macro that expanded to nothing
}

func (u *use) written(index int32) []token.Token {
	span := u.arguments[index].written
	return u.tokens[span.Start:span.End]
}

// beginUse takes a use from those that endUse gave back, with their buffers.
func (e *expander) beginUse(f *form, name token.Token) *use {
	last := len(e.spareUses) - 1
	if last < 0 {
		return &use{form: f, name: name}
	}
	u := e.spareUses[last]
	e.spareUses = e.spareUses[:last]
	*u = use{form: f, name: name, tokens: u.tokens[:0], expanded: u.expanded[:0], arguments: u.arguments[:0]}
	return u
}

func (e *expander) endUse(u *use) { e.spareUses = append(e.spareUses, u) }

// collect reads the arguments of a macro's use, from its opening parenthesis on. If they are not closed or their number
// is wrong, it puts them back to be read as plain code. So a half-typed use does not swallow what follows.
func (r *reader) collect(u *use) bool {
	collecting := r.collecting
	r.collecting = true
	closed := r.readArguments(u)
	r.collecting = collecting
	r.spend(len(u.tokens))

	if closed && u.fit() {
		if closing := u.tokens[len(u.tokens)-1]; closing.File == u.name.File {
			u.name.Start, u.name.End = min(u.name.Start, closing.Start), max(u.name.End, closing.End)
		}
		return true
	}
	problem := "its arguments are not closed"
	if closed {
		problem = fmt.Sprintf("the number of arguments is %d, not %d", len(u.arguments), u.parameters)
	}
	r.notifyUnexpanded(notice.Skipped, u.name, problem)
	r.unread(u.tokens)
	return false
}

// fit reports whether there is an argument for each parameter, once absent variable arguments are supplied.
func (u *use) fit() bool {
	u.omitted = len(u.tokens) == len("()")
	if u.variadic && len(u.arguments) == u.parameters-1 {
		u.arguments, u.omitted = append(u.arguments, argument{}), true
	}
	return len(u.arguments) == u.parameters || u.omitted && u.parameters == 0
}

// readArguments gives up at an unmatched brace in column one, which is taken for the end of a function.
func (r *reader) readArguments(u *use) (closed bool) {
	u.tokens = append(u.tokens, r.unexpanded())
	start, parentheses, braces := int32(1), 1, 0
	for {
		t, at := r.unexpanded(), int32(len(u.tokens))
		if t.Kind == endOfInput {
			return false
		}
		u.tokens = append(u.tokens, t)
		parentheses += t.Kind.Nesting()
		separates := t.Kind == token.Comma && parentheses == 1 && (!u.variadic || len(u.arguments) < u.parameters-1)
		switch {
		case separates || parentheses == 0:
			u.arguments = append(u.arguments, argument{written: source.Span{Start: start, End: at}})
			if start = at + 1; parentheses == 0 {
				return true
			}
		case t.Kind == token.LBrace:
			braces++
		case t.Kind == token.RBrace && braces > 0:
			braces--
		case t.Kind == token.RBrace && t.Flags&(token.ColumnOne|token.Expanded) == token.ColumnOne:
			return false
		}
	}
}

// expandedArgument expands an argument the first time that it is needed.
func (r *reader) expandedArgument(u *use, index int32) []token.Token {
	a := &u.arguments[index]
	if !a.isExpanded {
		a.isExpanded, a.expanded.Start = true, int32(len(u.expanded))
		u.expanded = r.expandAlone(u.expanded, u.written(index), scope{exact: r.exact})
		a.expanded.End = int32(len(u.expanded))
		a.spaceAfter, r.carried = r.carried&token.SpaceBefore, 0
	}
	return u.expanded[a.expanded.Start:a.expanded.End]
}
