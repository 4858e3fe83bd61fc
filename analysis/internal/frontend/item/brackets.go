package item

import "seqpoint/analysis/internal/frontend/token"

// kindAt returns the kind of the token at an index, which may be past the end.
func kindAt(tokens []token.Token, i int) token.Kind {
	if i < len(tokens) {
		return tokens[i].Kind
	}
	return token.Invalid
}

// afterGroup returns the index after the bracket that closes the one at open.
func afterGroup(tokens []token.Token, open int) int {
	depth := 0
	for i := open; i < len(tokens); i++ {
		if tokens[i].Kind.Opens() {
			depth++
		} else if tokens[i].Kind.Closes() {
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(tokens)
}

// groupStart returns the index of the bracket that the last token closes, or zero.
func groupStart(tokens []token.Token) int {
	depth := 0
	for i := len(tokens) - 1; i > 0; i-- {
		if tokens[i].Kind.Closes() {
			depth++
		} else if tokens[i].Kind.Opens() {
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return 0
}

// takesOperand reports whether a keyword's parentheses belong to it rather than to a declarator.
func takesOperand(k token.Keyword) bool {
	return k.IsAnnotation() || k == token.Typeof || k == token.TypeofUnqual || k == token.Atomic || k == token.BitInt
}

// endsAnnotation reports whether the tokens end with an attribute or a type specifier that has an operand.
func endsAnnotation(tokens []token.Token) bool {
	switch tokens[len(tokens)-1].Kind {
	case token.RBracket:
		return kindAt(tokens, groupStart(tokens)+1) == token.LBracket
	case token.RParen:
		open := groupStart(tokens)
		return open > 0 && takesOperand(tokens[open-1].Keyword())
	default:
		return false
	}
}

// opensTagBody reports whether a brace after the tokens opens the body of a struct, union or enum.
func opensTagBody(tokens []token.Token) bool {
	for end := len(tokens); end > 0; {
		last := tokens[end-1]
		switch {
		case last.Keyword().IsTag():
			return true
		case last.Kind == token.Identifier || last.Kind == token.Colon:
			end--
		case endsAnnotation(tokens[:end]):
			end = groupStart(tokens[:end])
		case last.Kind == token.RParen:
			// A macro from a missing header, as in struct ALIGNED(8) s {.
			open := groupStart(tokens[:end])
			if first := kindAt(tokens, open+1); open > 1 && (first == token.Number || first == token.String) {
				end = open // those are no parameters
				continue
			}
			return open > 1 && tokens[open-2].Keyword().IsTag() && !holdsDeclarator(tokens[open:end])
		default:
			return false
		}
	}
	return false
}

// holdsDeclarator tells the parentheses of struct s (f(void)) { from those of a macro.
func holdsDeclarator(group []token.Token) bool {
	return kindAt(group, 1) == token.Star || kindAt(group, 2) == token.LParen && group[1].IsName()
}
