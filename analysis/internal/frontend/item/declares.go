package item

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// findDeclarators adds the names that stand where a declarator's would. It does not know which names are types,
// but it must leave out the common ones: each name listed costs a parse of the item when that name is used.
func (it *Item) findDeclarators(tokens []token.Token) {
	sawType := false
	for i := 0; i < len(tokens); {
		t, keyword := tokens[i], tokens[i].Keyword()
		i++
		switch {
		case keyword == token.StaticAssert:
			return
		case keyword.IsTag():
			_, i = tagName(tokens, i)
			sawType = true
		case takesOperand(keyword) && kindAt(tokens, i) == token.LParen:
			i = afterGroup(tokens, i)
			sawType = sawType || !keyword.IsAnnotation()
		case keyword.IsTypeSpecifier():
			sawType = true
		case t.IsName():
			if sawType || !beginsDeclarator(tokens, i) {
				it.Names = append(it.Names, t.Text)
			}
			if kindAt(tokens, i) == token.LParen && isParameterList(tokens, i, sawType) {
				i = afterGroup(tokens, i)
			}
			sawType = true
		case t.Kind == token.RParen && kindAt(tokens, i) == token.LParen:
			i = afterGroup(tokens, i)
		case t.Kind == token.LBracket || t.Kind == token.LBrace:
			i = afterGroup(tokens, i-1)
		case t.Kind == token.Assign:
			i, it.Initializes = nextComma(tokens, i), true
		}
	}
}

func beginsDeclarator(tokens []token.Token, i int) bool {
	kind := kindAt(tokens, i)
	return kind == token.Identifier || kind == token.Star || kind == token.LParen && kindAt(tokens, i+1) == token.Star
}

// isParameterList tells the parentheses after a name in f(a) from those in T (*p), T (x); and T (f)(void).
func isParameterList(tokens []token.Token, open int, sawType bool) bool {
	end := afterGroup(tokens, open)
	next := kindAt(tokens, end)
	if kindAt(tokens, open+1) == token.Star || next == token.LParen || next == token.LBracket {
		return false
	}
	return sawType || end != open+3
}

// nextComma returns the index of the next comma or closing bracket outside nested brackets.
func nextComma(tokens []token.Token, i int) int {
	for i < len(tokens) && tokens[i].Kind != token.Comma && !tokens[i].Kind.Closes() {
		if tokens[i].Kind.Opens() {
			i = afterGroup(tokens, i)
		} else {
			i++
		}
	}
	return i
}

// tagName returns the tag that follows struct, union or enum, if any, and the index after it.
func tagName(tokens []token.Token, i int) (source.Name, int) {
	for i < len(tokens) {
		switch t := tokens[i]; {
		case t.IsName():
			return t.Text, i + 1
		case t.Kind == token.LBracket:
			i = afterGroup(tokens, i)
		case t.Keyword().IsAnnotation():
			i = afterGroup(tokens, i+1)
		case t.Keyword() == token.Decoration:
			i++
		default:
			return 0, i
		}
	}
	return 0, i
}

// maxTagHead bounds the search for a tag's body, which attributes and an underlying type may precede.
const maxTagHead = 256

// findTags adds the tags defined and the enumerators, at any depth: inside a struct they have file scope too.
func (it *Item) findTags(tokens []token.Token) {
	for i, t := range tokens {
		if !t.Keyword().IsTag() {
			continue
		}
		head := tokens[i:min(len(tokens), i+maxTagHead)]
		brace := slices.IndexFunc(head, func(t token.Token) bool {
			return t.Kind == token.LBrace || t.Kind == token.Semicolon
		})
		if brace < 0 || head[brace].Kind != token.LBrace || !opensTagBody(head[:brace]) {
			continue
		}
		// Macros from missing headers may stand on either side of the tag.
		for at := 1; at < brace && !head[at].Keyword().IsTag(); {
			name, next := tagName(head[:brace], at)
			if name != 0 {
				it.Tags = append(it.Tags, name)
			}
			at = max(next, at+1)
		}
		if t.Keyword() == token.Enum {
			it.findEnumerators(tokens, i+brace)
		}
	}
}

func (it *Item) findEnumerators(tokens []token.Token, brace int) {
	for i := brace + 1; i < len(tokens) && tokens[i].IsName(); i++ {
		it.Names = append(it.Names, tokens[i].Text)
		if i = nextComma(tokens, i); kindAt(tokens, i) != token.Comma {
			return
		}
	}
}
