package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
)

// Kinds of token that never leave this package.
const (
	endOfLine token.Kind = token.KindCount + iota
	endOfInput
	pragmaOperator // a _Pragma, with its string as Text
)

// wordBytes holds the bytes of identifiers. As in gcc, these include $ and all of UTF-8.
var wordBytes = func() (table [256]bool) {
	for c := range table {
		table[c] = c >= 0x80 || c == '_' || c == '$' || isDigit(byte(c)) || c|0x20 >= 'a' && c|0x20 <= 'z'
	}
	return table
}()

type punctuator struct {
	text string
	kind token.Kind
}

// punctuators lists those that start with each byte, longest first.
var punctuators = func() (table [128][]punctuator) {
	all := []punctuator{
		{"%:%:", token.HashHash}, {"%:", token.Hash}, {"<:", token.LBracket}, {":>", token.RBracket},
		{"<%", token.LBrace}, {"%>", token.RBrace},
	}
	for kind := token.LParen; kind < token.KindCount; kind++ {
		all = append(all, punctuator{kind.Spelling(), kind})
	}
	for size := longestPunctuator; size > 0; size-- {
		for _, p := range all {
			if len(p.text) == size {
				table[p.text[0]] = append(table[p.text[0]], p)
			}
		}
	}
	return table
}()

const longestPunctuator = len("%:%:")

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isNewline(c byte) bool { return c == '\n' || c == '\r' }

// scan returns the kind and size of the token that s starts with (C11 6.4). It knows nothing of splices.
func scan(s string) (token.Kind, int) {
	c := s[0]
	switch {
	case isDigit(c) || c == '.' && len(s) > 1 && isDigit(s[1]):
		return token.Number, numberSize(s)
	case wordBytes[c] || startsUniversalName(s):
		size := wordSize(s)
		if size < len(s) && (s[size] == '"' || s[size] == '\'') && isEncodingPrefix(s[:size]) {
			return scanLiteral(s, size)
		}
		return token.Identifier, size
	case c == '"' || c == '\'':
		return scanLiteral(s, 0)
	case c == '@': // Cosmic's keywords, such as @far and @interrupt
		if size := 1 + wordSize(s[1:]); token.IsKeyword(s[:size]) {
			return token.Identifier, size
		}
	}
	for _, p := range punctuators[c] {
		if len(p.text) == 1 || len(s) > 1 && s[1] == p.text[1] && strings.HasPrefix(s, p.text) {
			return p.kind, len(p.text)
		}
	}
	return token.Invalid, 1
}

func isEncodingPrefix(s string) bool { return s == "L" || s == "u" || s == "U" || s == "u8" }

func startsUniversalName(s string) bool { return len(s) > 1 && s[0] == '\\' && s[1]|0x20 == 'u' }

func wordSize(s string) int {
	i := 0
	for i < len(s) && (wordBytes[s[i]] || startsUniversalName(s[i:])) {
		i++
	}
	return i
}

// pp-number: .? digit (word-byte | . | [eEpP][+-] | ' word-byte)*
func numberSize(s string) int {
	for i := 1; i < len(s); i++ {
		switch c, previous := s[i], s[i-1]|0x20; {
		case wordBytes[c] || c == '.':
		case (c == '+' || c == '-') && (previous == 'e' || previous == 'p'):
		case c == '\'' && i+1 < len(s) && wordBytes[s[i+1]]:
		default:
			return i
		}
	}
	return len(s)
}

// scanLiteral takes the rest of the line for an invalid token if the closing quote is missing.
func scanLiteral(s string, opening int) (token.Kind, int) {
	kind := token.Char
	if s[opening] == '"' {
		kind = token.String
	}
	for i := opening + 1; i < len(s); i++ {
		switch c := s[i]; {
		case c == s[opening]:
			return kind, i + 1
		case isNewline(c):
			return token.Invalid, i
		case c == '\\' && i+1 < len(s) && !isNewline(s[i+1]):
			i++
		}
	}
	return token.Invalid, len(s)
}
