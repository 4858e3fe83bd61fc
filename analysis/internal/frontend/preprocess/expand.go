package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
)

// Expansion follows C11 6.10.3 in the way of gcc's cpplib. A replacement is pushed on a stack and read again from
// there. Its macro is disabled while it is on the stack, and a name read while its macro is disabled is painted,
// never to be expanded.

const painted token.Flags = 1 << 7

// expander is the part of a reader that expands macros.
type expander struct {
	stack []replacement
	scope
	nesting   int
	outermost token.Token // the name that the current use starts with
	carried   token.Flags // the spacing of macros that expanded to nothing, for the next token
	// collecting is set while a macro's arguments are read, and backlog holds, last first, those of a faulty use.
	collecting bool
	backlog    []token.Token
	// allowance is the work at which the current use is given up, and exceeded then names the limit.
	allowance int
	exceeded  string
	spare     [][]token.Token
	spareUses []*use
}

// scope says what is being expanded: the file, or a list of tokens that stands alone.
type scope struct {
	floor     int // replacements below it are out of reach
	isolated  bool
	condition bool // defined is an operator
	exact     bool // __LINE__ and __COUNTER__ have their true values
}

type replacement struct {
	tokens     []token.Token
	next       int
	spaceAfter token.Flags
	macro      *slot // nil if the tokens are borrowed
}

func (e *expander) buffer() []token.Token {
	last := len(e.spare) - 1
	if last < 0 {
		return make([]token.Token, 0, 32)
	}
	buffer := e.spare[last]
	e.spare = e.spare[:last]
	return buffer
}

func (e *expander) recycle(buffer []token.Token) { e.spare = append(e.spare, buffer[:0]) }

// pending drops the replacements that have been read, and reports whether any is left.
func (e *expander) pending() bool {
	for len(e.stack) > e.floor {
		if top := &e.stack[len(e.stack)-1]; top.next < len(top.tokens) {
			return true
		}
		e.drop()
	}
	return false
}

func (e *expander) drop() {
	top := e.stack[len(e.stack)-1]
	e.stack = e.stack[:len(e.stack)-1]
	if top.macro != nil {
		top.macro.expanding = false
		e.carried |= top.spaceAfter
		e.recycle(top.tokens)
	}
}

// pop returns the next token of the stack, which must be pending.
func (e *expander) pop() token.Token {
	top := &e.stack[len(e.stack)-1]
	t := top.tokens[top.next]
	top.next++
	t.Flags, e.carried = t.Flags|e.carried, 0
	return t
}

// unexpanded returns the next token of the stack or else of the file, or endOfInput.
func (r *reader) unexpanded() token.Token {
	if r.pending() {
		t := r.pop()
		if t.Kind == token.Identifier && r.table.slot(t.Text).expanding {
			t.Flags |= painted
		}
		return t
	}
	if r.isolated {
		return token.Token{Kind: endOfInput}
	}
	for {
		if t := r.next(); t.Kind != endOfLine {
			return t
		}
	}
}

// follows reports whether the next token is of a kind. It does not look past a directive.
func (r *reader) follows(next token.Kind) bool {
	switch {
	case r.pending():
		top := &r.stack[len(r.stack)-1]
		return top.tokens[top.next].Kind == next
	case r.isolated:
		return false
	case len(r.backlog) > 0:
		return r.backlog[len(r.backlog)-1].Kind == next
	}
	for ahead := r.lexer; ; {
		if kind := ahead.advance().Kind; kind != endOfLine {
			return kind == next
		}
	}
}

// unread makes tokens the next to be read.
func (r *reader) unread(tokens []token.Token) {
	if r.isolated || r.pending() {
		r.stack = append(r.stack, replacement{tokens: slices.Clone(tokens)})
		return
	}
	for _, t := range slices.Backward(tokens) {
		r.backlog = append(r.backlog, t)
	}
}

// spend counts work, and reports whether the current use may go on.
func (r *reader) spend(work int) bool {
	if r.stretch.work += work; r.stretch.work > r.allowance && r.exceeded == "" {
		r.exceeded = pastExpansion
	}
	return r.exceeded == ""
}

// expandUse appends all that comes of a name in the file. Past a limit, that is the name alone.
func (r *reader) expandUse(out []token.Token, name token.Token) []token.Token {
	r.allowance, r.outermost = r.stretch.work+MaxExpansion, name
	out = r.drain(r.expandToken(out, name))
	r.outermost = token.Token{}
	if r.gaveUp(name) {
		return append(out[:0], name)
	}
	return out
}

// expandDirective appends the expansion of a directive's operands. Past a limit, that is nothing.
func (r *reader) expandDirective(out, operands []token.Token, condition bool) []token.Token {
	if len(operands) == 0 {
		return out
	}
	allowance := r.allowance // the directive may stand among the arguments of a use
	r.allowance = r.stretch.work + MaxExpansion
	out = r.expandAlone(out, operands, scope{condition: condition, exact: true})
	if r.allowance, r.carried = allowance, 0; r.gaveUp(operands[0]) {
		return out[:0]
	}
	return out
}

func (r *reader) gaveUp(at token.Token) bool {
	if r.exceeded == "" {
		return false
	}
	r.notifyUnexpanded(notice.Limit, at, "it exceeds "+r.exceeded)
	r.exceeded = ""
	return true
}

// expandAlone appends the expansion of tokens as if nothing followed them.
func (r *reader) expandAlone(out, tokens []token.Token, inner scope) []token.Token {
	if r.nesting == MaxNesting {
		r.exceeded = pastNesting
		return out
	}
	outer := r.scope
	inner.floor, inner.isolated = len(r.stack), true
	r.scope, r.carried = inner, 0
	r.nesting++
	r.stack = append(r.stack, replacement{tokens: tokens})
	out = r.drain(out)
	r.nesting--
	r.scope = outer
	return out
}

func (r *reader) drain(out []token.Token) []token.Token {
	for r.exceeded == "" && r.pending() {
		out = r.expandToken(out, r.pop())
	}
	for len(r.stack) > r.floor {
		r.drop()
	}
	return out
}

// expandToken appends a token, or else pushes its replacement.
func (r *reader) expandToken(out []token.Token, t token.Token) []token.Token {
	if t.Kind != token.Identifier || t.Flags&painted != 0 {
		return append(out, t)
	}
	s, m := r.table.read(t.Text), r.meaning(t.Text)
	r.noteRivals(t, m)
	switch {
	case r.condition && t.Text == nameDefined:
		t = r.defined(t)
	case m == nil:
	case s.expanding:
		t.Flags |= painted
	case m.builtin != notBuiltin:
		t = r.expandBuiltin(m.builtin, t)
	case r.replace(s, m, &t):
		return out
	}
	return append(out, t)
}

// replace pushes the replacement for the use of a macro that starts with name, if it is one.
func (r *reader) replace(s *slot, m *macro, name *token.Token) bool {
	form, err := m.parsed()
	if err != nil {
		r.notifyUnexpanded(notice.Skipped, *name, err.Error())
		name.Flags |= painted
		return false
	}
	if form.function && (m.masksStreamFunction() || !r.follows(token.LParen)) {
		return false
	}
	u := r.beginUse(form, *name)
	defer r.endUse(u)
	if form.function && !r.collect(u) {
		name.Flags |= painted
		return false
	}
	tokens := r.substitute(r.buffer(), u, form.parts)
	if form.function && r.destroysHead(u, tokens) {
		r.recycle(tokens)
		r.unread(u.tokens)
		name.Flags |= painted
		return false
	}
	if len(tokens) == 0 {
		r.carried = name.Flags & spacing
	} else {
		tokens[0].Flags = tokens[0].Flags&^spacing | name.Flags&spacing
	}
	s.expanding = true
	r.stack = append(r.stack, replacement{tokens: tokens, spaceAfter: u.spaceAfter, macro: s})
	return true
}
