package language

import (
	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/token"
)

// isFragment reports whether a file without functions holds statements, or the rows of a table, where declarations
// should be. Most of its items must be such, and so must the first: otherwise a function may just have lost its brace.
func isFragment(items []*item.Item, header bool) bool {
	pieces := 0
	for i, it := range items {
		if tokens := it.Head(); isStatementOrRow(tokens) || header && isListOfMacroUses(tokens) {
			pieces++
		} else if i == 0 {
			return false
		}
	}
	return 2*pieces > len(items)
}

// isStatementOrRow recognises the starts that no declaration has, as in "for (", "i += 2;", "{1, 2}," and ".x = 1,".
func isStatementOrRow(tokens []token.Token) bool {
	switch first, second := tokens[0], kindAt(tokens, 1); first.Kind {
	case token.LBrace, token.Dot, token.Comma, token.Number, token.String, token.Char, token.Minus, token.Amp:
		return true
	case token.LBracket:
		return second != token.LBracket
	case token.Identifier:
		return first.Keyword().IsStatement() || second.IsAssignment() || second == token.Comma ||
			second == token.Dot || second == token.Arrow || second == token.Increment || second == token.Decrement
	}
	return false
}

// isListOfMacroUses recognises "OP(add, 2) OP(neg, 1)", for which each includer defines OP in its own way.
func isListOfMacroUses(tokens []token.Token) bool {
	depth := 0
	for i, t := range tokens {
		switch {
		case t.Kind == token.LParen:
			depth++
		case t.Kind == token.RParen:
			depth--
		case depth > 0, t.Kind == token.Comma, t.IsName() && kindAt(tokens, i+1) == token.LParen:
		default:
			return false
		}
	}
	return tokens[0].IsName()
}
