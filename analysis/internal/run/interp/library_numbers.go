package interp

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

const whiteSpace = " \t\n\v\f\r"

func init() {
	parse := func(m *Machine, start, end Value, number func([]byte) (uint64, int)) Value {
		text, tag := m.text(start, noLimit)
		value, length := number(text)
		if !end.IsNull() {
			m.store(end, m.pointer, start.Plus(int64(length)), false)
		}
		return Value{value, tag}
	}
	inBase := func(base int) func([]byte) (uint64, int) {
		return func(text []byte) (uint64, int) { return parseInteger(text, base) }
	}
	define("atoi atol atoll", 1, func(m *Machine, a []Value) Value { return parse(m, a[0], Value{}, inBase(10)) })
	define("strtol strtoll strtoul strtoull strtoimax strtoumax", 3, func(m *Machine, a []Value) Value {
		return parse(m, a[0], a[1], inBase(int(a[2].Bits%37)))
	})
	defineBuiltin("atof", builtin{1, func(m *Machine, a []Value) Value { return parse(m, a[0], Value{}, parseFloat) }, false, true})
	defineBuiltin("strtod strtof", builtin{2, func(m *Machine, a []Value) Value { return parse(m, a[0], a[1], parseFloat) }, false, true})
}

// parseInteger is strtol, except that it wraps on overflow. The length is zero if there is no number.
func parseInteger(text []byte, base int) (value uint64, length int) {
	at := span(text, []byte(whiteSpace), true)
	negative := at < len(text) && text[at] == '-'
	if negative || at < len(text) && text[at] == '+' {
		at++
	}
	digit := func(at int) int {
		if at >= len(text) {
			return -1
		}
		return strings.IndexByte("0123456789abcdefghijklmnopqrstuvwxyz", lower(text[at]))
	}
	switch isHex := digit(at) == 0 && digit(at+2) >= 0 && digit(at+2) < 16 && lower(text[at+1]) == 'x'; {
	case isHex && (base == 0 || base == 16):
		base, at = 16, at+2
	case base == 0 && digit(at) == 0:
		base = 8
	case base == 0:
		base = 10
	}
	for ; digit(at) >= 0 && digit(at) < base; at++ {
		value, length = value*uint64(base)+uint64(digit(at)), at+1
	}
	if negative {
		value = -value
	}
	return value, length
}

var decimal = regexp.MustCompile(`^\s*([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)`)

func parseFloat(text []byte) (bits uint64, length int) {
	match := decimal.FindSubmatch(text)
	if match == nil {
		return 0, 0
	}
	f, _ := strconv.ParseFloat(string(match[1]), 64) // out of range it gives an infinity, as strtod does
	return math.Float64bits(f), len(match[0])
}
