package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/token"
)

// The lengths, in characters, past which source text is cut.
const (
	maxOrigin    = 20
	maxCall      = 36
	maxSpelling  = 60
	maxExpansion = 600
)

// spellOr is spell, with a text to fall back on.
func (e *Expression) spellOr(s order.Span, fallback string) string {
	if text := e.spell(s); text != "" {
		return text
	}
	return clip(clean(fallback), maxSpelling)
}

// spell returns the text of a span without the parentheses that macros add: t->height for (t)->height. If the span
// is all that an object-like macro stands for, as with errno or a register, it returns the macro's name.
func (e *Expression) spell(s order.Span) string {
	if len(e.tokensOf(s)) == 0 {
		return ""
	}
	if name := e.objectMacro(s); name != "" {
		return name
	}
	s.End = min(s.End, s.First+3*maxSpelling)
	return clip(join(e.tokensOf(s), e.idleParentheses(s)), maxSpelling)
}

func (e *Expression) objectMacro(s order.Span) string {
	first, last := e.tokens[s.First], e.tokens[s.End-1]
	sameUse := func(t token.Token) bool { return t.Macro != 0 && t.Start == first.Start && t.End == first.End }
	if !sameUse(first) || !sameUse(last) {
		return ""
	}
	s = e.parenthesised(s, sameUse)
	if name := e.macroAt(s.First); len(name) == int(first.End-first.Start) && e.standsApart(s, sameUse) {
		return name
	}
	return ""
}

// idleParentheses marks, among a span's tokens, the parentheses that change nothing.
func (e *Expression) idleParentheses(s order.Span) []bool {
	tokens := e.tokensOf(s)
	idle := make([]bool, len(tokens))
	type group struct {
		open     int
		compound bool // it holds an operator that binds less tightly than a postfix one
		comma    bool
	}
	var groups []group
	for i, t := range tokens {
		switch top := len(groups) - 1; {
		case t.Kind.Opens():
			groups = append(groups, group{open: i})
		case top < 0:
		case t.Kind.Closes():
			g := groups[top]
			groups = groups[:top]
			if t.Kind != token.RParen || !groupsOperand(tokens, g.open) {
				continue
			}
			alone := standsAlone(tokens, g.open, i) && !g.comma
			if alone || !g.compound && e.startsWithOperand(s.First+int32(g.open), s.First+int32(i)) {
				idle[g.open], idle[i] = true, true
			}
			if top > 0 && (alone && g.compound || !idle[i] && !g.compound) {
				groups[top-1].compound = true
			}
		default:
			groups[top].compound = groups[top].compound || !continuesPostfix(tokens, i)
			groups[top].comma = groups[top].comma || t.Kind == token.Comma
		}
	}
	return idle
}

// groupsOperand reports whether a parenthesis opens an operand or a cast, and not arguments or a statement expression.
func groupsOperand(tokens []token.Token, open int) bool {
	if tokens[open].Kind != token.LParen || tokens[open+1].Kind == token.LBrace {
		return false
	}
	return open == 0 || !endsOperand(tokens[open-1])
}

func endsOperand(t token.Token) bool {
	return t.Kind >= token.Identifier && t.Kind <= token.String || t.Kind.Closes()
}

// standsAlone reports whether a group is a whole argument, index or parenthesised expression, or all of the tokens.
func standsAlone(tokens []token.Token, open, closing int) bool {
	return (open == 0 || tokens[open-1].Kind.Opens() || tokens[open-1].Kind == token.Comma) &&
		(closing == len(tokens)-1 || tokens[closing+1].Kind.Closes() || tokens[closing+1].Kind == token.Comma)
}

func continuesPostfix(tokens []token.Token, i int) bool {
	switch tokens[i].Kind {
	case token.Dot, token.Arrow:
		return true
	case token.Increment, token.Decrement:
		return endsOperand(tokens[i-1])
	}
	return endsOperand(tokens[i])
}

// startsWithOperand tells (x) from the cast (T), by whether the judged expression has a name or a literal there.
func (e *Expression) startsWithOperand(open, closing int32) bool {
	if e.names == nil {
		e.names = map[int32]bool{}
		for i := range e.nodes {
			if e.nodes[i].Op == order.OpObject {
				e.names[e.nodes[i].At] = true
			}
		}
	}
	for i := open + 1; i < closing; i++ {
		if kind := e.tokens[i].Kind; kind != token.LParen {
			return e.names[i] || kind != token.Identifier
		}
	}
	return false
}

// join writes tokens on one line, spaced as in the source, without those marked to be dropped.
func join(tokens []token.Token, drop []bool) string {
	var b strings.Builder
	var previous token.Token
	space := false
	for i, t := range tokens {
		spaced := t.Flags&(token.SpaceBefore|token.LineStart) != 0
		if drop != nil && drop[i] {
			space = space || spaced && t.Kind == token.LParen
			continue
		}
		hugs := previous.Kind == token.LParen || previous.Kind == token.LBracket ||
			t.Kind == token.RParen || t.Kind == token.RBracket || t.Kind == token.Comma ||
			t.Kind == token.LParen && previous.Kind == token.Identifier
		if b.Len() > 0 && ((space || spaced || previous.Kind == token.Comma) && !hugs || wouldFuse(previous, t)) {
			b.WriteByte(' ')
		}
		text := t.Text.String()
		b.WriteString(text[:min(len(text), 4*maxExpansion)])
		previous, space = t, false
	}
	return clean(b.String())
}

// wouldFuse reports whether two tokens, written with nothing between, would read as others.
func wouldFuse(a, b token.Token) bool {
	words := []token.Kind{token.Identifier, token.Number}
	switch a.Kind {
	case token.Plus:
		return b.Kind == token.Plus || b.Kind == token.Increment
	case token.Minus:
		return b.Kind == token.Minus || b.Kind == token.Decrement
	case token.Slash:
		return b.Kind == token.Star
	}
	return slices.Contains(words, a.Kind) && slices.Contains(words, b.Kind)
}
