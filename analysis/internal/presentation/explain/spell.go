package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// The lengths, in characters, past which source text is cut.
const (
	maxOrigin    = 20
	maxCall      = 36
	maxSpelling  = 60
	maxDirective = 200
	maxExpansion = 600
)

// spellOr is spell, with a text to fall back on.
func (t *Text) spellOr(s source.Span, fallback string) string {
	if text := t.spell(s); text != "" {
		return text
	}
	return clip(clean(fallback), maxSpelling)
}

// spell returns the text of a span with its macros expanded, but without the parentheses that they add: t->height for
// (t)->height. A macro that stands for a value in parentheses keeps its name: U1->DR for ((uart *)0x4000)->DR.
func (t *Text) spell(s source.Span) string {
	if len(t.tokensOf(s)) == 0 {
		return ""
	}
	s.End = min(s.End, s.Start+3*maxSpelling)
	tokens, drop := slices.Clone(t.tokensOf(s)), t.idleParentheses(s)
	for i := 0; i < len(tokens); i++ {
		if end := t.endOfConstant(s.Start + int32(i)); end > 0 && end <= s.End {
			tokens[i].Kind, tokens[i].Text, drop[i] = token.Identifier, tokens[i].Macro, false
			for ; s.Start+int32(i)+1 < end; i++ {
				drop[i+1], tokens[i+1].Flags = true, 0
			}
		}
	}
	return clip(join(tokens, drop), maxSpelling)
}

// endOfConstant returns the end of the macro without parameters whose opening parenthesis is at an index, or 0.
func (t *Text) endOfConstant(open int32) int32 {
	macro, depth := t.Tokens[open].Macro, 0
	if t.Tokens[open].Kind != token.LParen || macro == 0 || open > 0 && t.Tokens[open-1].Macro == macro {
		return 0
	}
	for end := open + 1; int(end) <= len(t.Tokens) && end-open < maxSpelling; end++ {
		if kind := t.Tokens[end-1].Kind; kind.Opens() {
			depth++
		} else if kind.Closes() {
			depth--
		}
		if depth == 0 {
			if int(end) < len(t.Tokens) && t.Tokens[end].Macro == macro || !t.Source.IsObjectMacro(macro) {
				break
			}
			return end
		}
	}
	return 0
}

// idleParentheses marks, among a span's tokens, the parentheses that change nothing.
func (t *Text) idleParentheses(s source.Span) []bool {
	tokens := t.tokensOf(s)
	idle := make([]bool, len(tokens))
	type group struct {
		open     int
		compound bool // it holds an operator that binds less tightly than a postfix one
		comma    bool
	}
	var groups []group
	for i, one := range tokens {
		switch top := len(groups) - 1; {
		case one.Kind.Opens():
			groups = append(groups, group{open: i})
		case top < 0:
		case one.Kind.Closes():
			g := groups[top]
			groups = groups[:top]
			if one.Kind != token.RParen || !groupsOperand(tokens, g.open) {
				continue
			}
			alone := standsAlone(tokens, g.open, i) && !g.comma
			if alone || !g.compound && t.startsWithOperand(s.Start+int32(g.open), s.Start+int32(i)) {
				idle[g.open], idle[i] = true, true
			}
			if top > 0 && (alone && g.compound || !idle[i] && !g.compound) {
				groups[top-1].compound = true
			}
		default:
			groups[top].compound = groups[top].compound || !continuesPostfix(tokens, i)
			groups[top].comma = groups[top].comma || one.Kind == token.Comma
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

// startsWithOperand tells (x) from the cast (T): by what follows it, or by whether a name or a literal is known there.
func (t *Text) startsWithOperand(open, closing int32) bool {
	if next := int(closing) + 1; next < len(t.Tokens) && slices.Contains([]token.Kind{token.Arrow, token.Dot, token.LBracket}, t.Tokens[next].Kind) {
		return true
	}
	for i := open + 1; i < closing; i++ {
		if kind := t.Tokens[i].Kind; kind != token.LParen {
			return t.names[i] || kind != token.Identifier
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
