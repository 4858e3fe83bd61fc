package preprocess

import "seqpoint/analysis/internal/token"

// use is one use of a macro.
type use struct {
	*form
	name      token.Token   // its place is that of the whole use
	tokens    []token.Token // the arguments as written, with their parentheses and commas
	expanded  []token.Token // the expansions of those arguments that have needed one
	arguments []argument
	omitted   bool // there are no variable arguments, not even an empty one
}

type argument struct {
	written, expanded token.Span
	isExpanded        bool
	spaceAfter        token.Flags // left by a last macro that expanded to nothing
}

func (u *use) written(index int32) []token.Token {
	span := u.arguments[index].written
	return u.tokens[span.Start:span.End]
}

// collect reads the arguments of a use, from its opening parenthesis on. If they do not fit the macro, it leaves
// them to be read again as plain code, so that half-typed text costs no more than itself.
func (r *reader) collect(u use) (use, bool) {
	collecting := r.collecting
	r.collecting = true
	u, closed := r.readArguments(u)
	r.collecting = collecting
	r.spend(len(u.tokens))

	given := len(u.arguments)
	empty := closed && len(u.tokens) == len("()")
	switch {
	case !closed:
		r.notify(Malformed, placeOf(u.name), "the arguments of macro %s are not closed", excerpt(u.name.Text.String()))
	case given == u.parameters || empty && u.parameters == 0:
		u.omitted = empty
		return r.accept(u), true
	case u.variadic && given == u.parameters-1:
		u.arguments, u.omitted = append(u.arguments, argument{}), true
		return r.accept(u), true
	default:
		r.notify(Malformed, placeOf(u.name), "macro %s has %d parameters but is given %d arguments",
			excerpt(u.name.Text.String()), u.parameters, given)
	}
	r.unread(u.tokens)
	r.recycle(u.tokens)
	return u, false
}

func (r *reader) accept(u use) use {
	if closing := u.tokens[len(u.tokens)-1]; closing.File == u.name.File {
		u.name.Start, u.name.End = min(u.name.Start, closing.Start), max(u.name.End, closing.End)
	}
	u.expanded = r.buffer()
	return u
}

// readArguments gives up at an unmatched brace in column one, which is taken for the end of a function.
func (r *reader) readArguments(u use) (_ use, closed bool) {
	u.tokens = append(r.buffer(), r.unexpanded())
	start, parentheses, braces := int32(1), 1, 0
	for {
		t, at := r.unexpanded(), int32(len(u.tokens))
		if t.Kind == endOfInput {
			return u, false
		}
		u.tokens = append(u.tokens, t)
		parentheses += parenthesisStep(t)
		separates := t.Kind == token.Comma && parentheses == 1 && (!u.variadic || len(u.arguments) < u.parameters-1)
		switch {
		case separates || parentheses == 0:
			u.arguments = append(u.arguments, argument{written: token.Span{Start: start, End: at}})
			if start = at + 1; parentheses == 0 {
				return u, true
			}
		case t.Kind == token.LBrace:
			braces++
		case t.Kind == token.RBrace && braces > 0:
			braces--
		case t.Kind == token.RBrace && t.Flags&(token.ColumnOne|token.Expanded) == token.ColumnOne:
			return u, false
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
