package syntax

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// endOfItem is the kind of every token past the last.
const endOfItem = token.KindCount

// reader is a position in the tokens of an item, with what is needed to look ahead in constant time.
type reader struct {
	tokens []token.Token
	facts  []fact // one for each token
	at     int32

	unclosed []int32 // a buffer for pairBrackets
}

type fact struct {
	partner     int32 // for a bracket, the index of the other of its pair; zero if there is none
	initializer bool  // for an opening brace, that it holds values rather than statements or members
	kind        token.Kind
	keyword     token.Keyword // NoKeyword where the spelling of a keyword is used as a name
}

func (r *reader) start(tokens []token.Token) {
	r.tokens, r.at = tokens, 0
	r.facts = slices.Grow(r.facts[:0], len(tokens))[:len(tokens)]
	for i := range tokens {
		r.facts[i] = fact{kind: tokens[i].Kind, keyword: tokens[i].Keyword()}
	}
	r.pairBrackets()
	for i := r.end() - 1; i >= 0; i-- {
		if r.facts[i].keyword != token.NoKeyword && r.isUsedAsName(i) {
			r.facts[i].keyword = token.NoKeyword
		}
	}
}

func (r *reader) end() int32 { return int32(len(r.facts)) }

func (r *reader) kind(i int32) token.Kind {
	if uint(i) < uint(len(r.facts)) {
		return r.facts[i].kind
	}
	return endOfItem
}

func (r *reader) keyword(i int32) token.Keyword {
	if uint(i) < uint(len(r.facts)) {
		return r.facts[i].keyword
	}
	return token.NoKeyword
}

func (r *reader) name(i int32) source.Name {
	if uint(i) < uint(len(r.tokens)) {
		return r.tokens[i].Text
	}
	return 0
}

func (r *reader) isName(i int32) bool {
	return r.kind(i) == token.Identifier && r.facts[i].keyword == token.NoKeyword
}

func (r *reader) isOneOf(i int32, kinds ...token.Kind) bool { return slices.Contains(kinds, r.kind(i)) }

func (r *reader) startsLine(i int32) bool {
	return i < r.end() && r.tokens[i].Flags&token.LineStart != 0
}

func (r *reader) sees(kind token.Kind) bool { return r.kind(r.at) == kind }

// next passes over a token and returns its index.
func (r *reader) next() int32 {
	r.at++
	return r.at - 1
}

func (r *reader) accept(kind token.Kind) bool {
	if !r.sees(kind) {
		return false
	}
	r.at++
	return true
}

// isGroup reports whether the token at an index is an opening bracket of the given kind that is closed.
func (r *reader) isGroup(i int32, kind token.Kind) bool {
	return r.kind(i) == kind && r.facts[i].partner != 0
}

// after returns the index after a token, or after its partner if it has one.
func (r *reader) after(i int32) int32 {
	if i < r.end() {
		i = max(i, r.facts[i].partner)
	}
	return i + 1
}

// pairBrackets finds partners in such a way that a bracket left open in one statement takes none from the next.
func (r *reader) pairBrackets() {
	r.unclosed = r.unclosed[:0]
	for i := range r.end() {
		switch r.facts[i].kind {
		case token.LParen, token.LBracket:
			r.unclosed = append(r.unclosed, i)
		case token.LBrace:
			r.facts[i].initializer = r.opensInitializer(i)
			r.unclosed = append(r.unclosed, i)
		case token.RParen:
			r.abandonWhile(func(open int32) bool { return r.kind(open) == token.LBracket })
			r.pair(token.LParen, i)
		case token.RBracket:
			r.pair(token.LBracket, i)
		case token.RBrace:
			r.abandonWhile(func(open int32) bool { return r.kind(open) != token.LBrace })
			r.pair(token.LBrace, i)
		case token.Semicolon:
			r.abandonWhile(r.holdsNoSemicolon)
		}
	}
}

func (r *reader) pair(kind token.Kind, closing int32) {
	if top := len(r.unclosed) - 1; top >= 0 && r.kind(r.unclosed[top]) == kind {
		r.facts[r.unclosed[top]].partner, r.facts[closing].partner = closing, r.unclosed[top]
		r.unclosed = r.unclosed[:top]
	}
}

func (r *reader) abandonWhile(abandon func(open int32) bool) {
	for len(r.unclosed) > 0 && abandon(r.unclosed[len(r.unclosed)-1]) {
		r.unclosed = r.unclosed[:len(r.unclosed)-1]
	}
}

func (r *reader) holdsNoSemicolon(open int32) bool {
	if r.kind(open) == token.LBrace {
		return r.facts[open].initializer
	}
	return r.keyword(open-1) != token.For
}

// opensInitializer reports whether a brace opens a list of values, as in "= {", rather than a block.
func (r *reader) opensInitializer(brace int32) bool {
	switch r.kind(brace - 1) {
	case token.LBrace:
		return r.facts[brace-1].initializer
	case token.Comma: // unless it is a macro's argument
		top := len(r.unclosed) - 1
		return top < 0 || r.kind(r.unclosed[top]) != token.LParen || !r.isName(r.unclosed[top]-1)
	case token.RParen: // a compound literal
		before := r.facts[brace-1].partner - 1
		return r.isOneOf(before, token.Assign, token.Comma, token.LParen, token.Amp) ||
			r.keyword(before) == token.Return
	}
	return r.kind(brace-1) == token.Assign
}

var (
	extensionName = source.Intern("__extension__")
	restrictName  = source.Intern("restrict")
)

// isSoft reports whether some dialect leaves the keyword at an index free for use as a name.
func (r *reader) isSoft(i int32) bool {
	switch r.keyword(i) {
	case token.Decoration, token.Interrupt:
		return r.name(i) != extensionName
	case token.Restrict:
		return r.name(i) == restrictName
	case token.Inline, token.Constexpr, token.ThreadLocal, token.Typeof, token.TypeofUnqual, token.Alignas,
		token.Alignof, token.StaticAssert, token.Asm:
		return !strings.HasPrefix(r.name(i).String(), "_")
	}
	return false
}

// isUsedAsName reports whether what surrounds a keyword shows that it is none here.
func (r *reader) isUsedAsName(i int32) bool {
	if !r.isSoft(i) {
		return false
	}
	if r.isOneOf(i-1, token.Dot, token.Arrow) || r.keyword(i-1).IsTag() {
		return true
	}
	switch r.keyword(i) {
	case token.Typeof, token.TypeofUnqual, token.Alignas, token.Alignof, token.StaticAssert:
		return r.kind(i+1) != token.LParen
	case token.Asm:
		return !r.isOneOf(i+1, token.LParen, token.LBrace, token.Identifier)
	case token.Restrict:
		return !r.isOneOf(i-1, token.Star, token.LBracket, token.Identifier) ||
			r.isOneOf(i+1, token.Assign, token.Semicolon)
	}
	next := r.pastAttributes(i + 1)
	return !r.isOneOf(next, token.Identifier, token.Star) &&
		(r.kind(next) != token.LParen || r.kind(next+1) != token.Star)
}

// startsAttributes reports whether __attribute__(...), one of its kin, or [[...]] starts at an index.
func (r *reader) startsAttributes(i int32) bool {
	if r.keyword(i) == token.Attribute {
		return r.isGroup(i+1, token.LParen)
	}
	return r.isGroup(i, token.LBracket) && r.kind(i+1) == token.LBracket
}

func (r *reader) pastAttributes(i int32) int32 {
	for r.startsAttributes(i) {
		if r.kind(i) == token.Identifier {
			i++
		}
		i = r.after(i)
	}
	return i
}

// pastDecorations passes over attributes, and the keywords that mean nothing here.
func (r *reader) pastDecorations(i int32) int32 {
	for i = r.pastAttributes(i); r.keyword(i) == token.Decoration; {
		i = r.pastAttributes(i + 1)
	}
	return i
}
