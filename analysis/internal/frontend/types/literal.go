package types

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"seqpoint/analysis/internal/frontend/token"
)

// number types an integer or floating constant as C11 6.4.4 does. __LINE__ and __COUNTER__ arrive unexpanded,
// and are constants of unknown value.
func (c *checker) number(text string) fact {
	if text == "" || text[0] == '_' {
		return fact{typ: c.int, flags: constant}
	}
	text = strings.ToLower(strings.ReplaceAll(text, "'", ""))
	if isFloating(text) {
		return fact{typ: c.floatingType(text), flags: constant}
	}
	digits, suffix := splitInteger(text)
	value, err := strconv.ParseUint(digits, 0, 64)
	if err != nil {
		return fact{typ: c.int, flags: constant}
	}
	unsigned, decimal := strings.Contains(suffix, "u"), digits[0] != '0'
	r := intRank + rank(min(2, strings.Count(suffix, "l")))
	if strings.HasSuffix(suffix, "i64") {
		r = longLongRank
	}
	for ; r <= longLongRank; r++ {
		bits := c.signed[r].bits
		if !unsigned && value>>(bits-1) == 0 {
			return fact{typ: c.signed[r], value: int64(value), flags: folded}
		}
		if (unsigned || !decimal) && value>>bits == 0 {
			break
		}
	}
	return fact{typ: c.unsigned[min(r, longLongRank)], value: int64(value), flags: folded}
}

func isFloating(text string) bool {
	if strings.HasPrefix(text, "0x") {
		return strings.ContainsAny(text, ".p")
	}
	return strings.ContainsAny(text, ".e")
}

func splitInteger(text string) (digits, suffix string) {
	if at := strings.IndexAny(text, "uliwz"); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}

func (c *checker) floatingType(text string) *Type {
	plain := strings.ReplaceAll(strings.ReplaceAll(text, "i", ""), "j", "")
	t := c.signed[doubleRank]
	switch {
	case strings.HasSuffix(plain, "f"):
		t = c.signed[floatRank]
	case strings.HasSuffix(plain, "l"):
		t = c.signed[longDoubleRank]
	}
	if plain != text {
		return complexOf(t)
	}
	return t
}

// codeUnit returns the element type for the prefix of a character constant or string literal.
func (c *checker) codeUnit(prefix string) *Type {
	switch strings.TrimSuffix(prefix, "R") {
	case "L":
		return c.integer(8*int64(c.WChar), c.WChar == 2)
	case "u":
		return c.integer(16, true)
	case "U":
		return c.integer(32, true)
	default:
		return c.char
	}
}

func splitLiteral(text string) (prefix, body string) {
	quote := strings.IndexAny(text, `'"`)
	if quote < 0 || quote+2 > len(text) {
		return "", ""
	}
	return text[:quote], text[quote+1 : len(text)-1]
}

func (c *checker) character(text string) fact {
	prefix, body := splitLiteral(text)
	unit := c.codeUnit(prefix)
	var value, count int64
	decode(body, unit.bits, func(code int64) { value, count = value<<8|code, count+1 })
	switch {
	case prefix == "u8":
		return c.convert(fact{value: value, flags: folded}, c.unsigned[charRank])
	case prefix != "":
		return c.convert(fact{value: value, flags: folded}, unit)
	case count == 1:
		value = wrap(value, unit)
	}
	return c.convert(fact{value: value, flags: folded}, c.int)
}

func (c *checker) stringLiteral(tokens []token.Token) fact {
	unit, exact := c.char, true
	for _, t := range tokens {
		prefix, _ := splitLiteral(t.Text.String())
		if wide := c.codeUnit(prefix); wide != c.char {
			unit = wide
		}
		exact = exact && t.Kind == token.String && !strings.HasSuffix(prefix, "R")
	}
	if !exact {
		return fact{typ: arrayOf(unit, UnknownLength)}
	}
	length := int64(1)
	for _, t := range tokens {
		_, body := splitLiteral(t.Text.String())
		decode(body, unit.bits, func(int64) { length++ })
	}
	return fact{typ: arrayOf(unit, length)}
}

// decode yields the code units, of so many bits each, that the text between the quotes stands for.
func decode(body string, bits int64, yield func(int64)) {
	for body != "" {
		r, size := utf8.DecodeRuneInString(body)
		code, isUnit := int64(r), r < utf8.RuneSelf
		if r == '\\' && len(body) > 1 {
			code, size, isUnit = escape(body)
		}
		body = body[size:]
		switch {
		case isUnit || bits > 16:
			yield(code)
		case bits == 16:
			for _, half := range utf16.AppendRune(nil, rune(code)) {
				yield(int64(half))
			}
		default:
			for _, b := range utf8.AppendRune(nil, rune(code)) {
				yield(int64(b))
			}
		}
	}
}

// escape reads an escape sequence. It stands for one code unit, unless it is a universal character name.
func escape(text string) (code int64, size int, isUnit bool) {
	const hex = "0123456789abcdefABCDEF"
	number := func(start, most, base int, digits string) (int64, int) {
		end := start
		for end < min(len(text), start+most) && strings.IndexByte(digits, text[end]) >= 0 {
			end++
		}
		value, _ := strconv.ParseInt(text[start:end], base, 64)
		return value, end
	}
	switch letter := text[1]; {
	case letter >= '0' && letter <= '7':
		code, size = number(1, 3, 8, hex[:8])
	case letter == 'x':
		code, size = number(2, len(text), 16, hex)
	case letter == 'u':
		code, size = number(2, 4, 16, hex)
	case letter == 'U':
		code, size = number(2, 8, 16, hex)
	default:
		code, size = int64(letter), 2
		if at := strings.IndexByte("abefnrtv", letter); at >= 0 {
			code = int64("\a\b\x1b\f\n\r\t\v"[at])
		}
	}
	return code, size, text[1] != 'u' && text[1] != 'U'
}
