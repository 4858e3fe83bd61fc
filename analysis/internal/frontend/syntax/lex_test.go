package syntax

import (
	"regexp"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var lexeme = regexp.MustCompile(`(?:u8|[LuU])?"(?:\\.|[^"\\\n])*"|[LuU]?'(?:\\.|[^'\\\n])*'|[\pL_$][\pL\w$]*|` +
	`\.?\d(?:[eEpP][-+]|[\w.'])*|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||[-+*/%&|^<>=!]=|\n|\S`)

var punctuators = func() map[string]token.Kind {
	kinds := map[string]token.Kind{}
	for kind := token.LParen; kind < token.KindCount; kind++ {
		kinds[kind.Spelling()] = kind
	}
	return kinds
}()

// lex returns the tokens of a text without directives or comments, whether or not they would make one item.
func lex(text string) (tokens []token.Token) {
	flags := token.LineStart
	for _, at := range lexeme.FindAllStringIndex(text, -1) {
		word := text[at[0]:at[1]]
		if word == "\n" {
			flags = token.LineStart
			continue
		}
		tokens = append(tokens, token.Token{
			Text: source.Intern(word), Start: int32(at[0]), End: int32(at[1]), Kind: kindOf(word), Flags: flags,
		})
		flags = 0
	}
	return tokens
}

func kindOf(word string) token.Kind {
	kind, isPunctuator := punctuators[word]
	switch {
	case isPunctuator:
		return kind
	case len(word) == 1 && strings.ContainsAny(word, "\"'@`\\"):
		return token.Invalid
	case strings.ContainsAny(word[:1], ".0123456789"):
		return token.Number
	case strings.HasSuffix(word, `"`):
		return token.String
	case strings.HasSuffix(word, "'"):
		return token.Char
	}
	return token.Identifier
}
