package preprocess

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// number reads an integer constant with any suffix of C23 or of MSVC.
func (e *evaluator) number(text string) value {
	lower := strings.ToLower(strings.ReplaceAll(text, "'", ""))
	digits := strings.TrimRight(lower, "ul")
	digits = strings.TrimRight(strings.TrimSuffix(strings.TrimSuffix(digits, "wb"), "i64"), "u")
	bits, err := strconv.ParseUint(digits, 0, 64)
	if err != nil {
		return e.fail(excerpt(text) + " is no integer constant")
	}
	return value{bits, bits > math.MaxInt64 || strings.Contains(lower[len(digits):], "u")}
}

// character packs the bytes of a constant such as 'ab' into an int, as compilers do.
func (e *evaluator) character(text string) value {
	prefix, body, _ := strings.Cut(text[:len(text)-1], "'")
	var packed, code uint64
	count := 0
	for ; body != ""; count++ {
		code, body = firstCode(body, prefix != "")
		packed = packed<<8 | code&0xff
	}
	switch {
	case count == 0:
		return e.fail("a character constant is empty")
	case prefix != "":
		return value{code, prefix != "L"}
	case count > 1:
		return value{bits: uint64(int32(packed))}
	case e.table.lookup(nameUnsignedChar) != nil:
		return value{bits: packed}
	default:
		return value{bits: uint64(int8(packed))}
	}
}

// firstCode decodes the first character or escape sequence of a literal's body.
func firstCode(body string, wide bool) (code uint64, rest string) {
	if body[0] != '\\' || len(body) == 1 {
		if c, size := utf8.DecodeRuneInString(body); wide {
			return uint64(c), body[size:]
		}
		return uint64(body[0]), body[1:]
	}
	if i := strings.IndexByte("abefnrtv", body[1]); i >= 0 {
		return uint64("\a\b\x1b\f\n\r\t\v"[i]), body[2:]
	}
	start, base, alphabet, end := 1, 8, "01234567", min(len(body), len(`\377`))
	if strings.IndexByte("xuU", body[1]) >= 0 {
		start, base, alphabet, end = 2, 16, "0123456789abcdefABCDEF", len(body)
	}
	if end -= len(strings.TrimLeft(body[start:end], alphabet)); end == start {
		return uint64(body[1]), body[2:]
	}
	code, _ = strconv.ParseUint(body[start:end], base, 64)
	return code, body[end:]
}
