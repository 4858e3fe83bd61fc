package interp

import (
	"math"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/run/ir"
)

const whiteSpace = " \t\n\v\f\r"

// outOfRange is ERANGE, in every library for a hosted target.
const outOfRange = 34

func init() {
	for longs, names := range [...][2]string{{"strtol", "strtoul"}, {"strtoll strtoimax", "strtoull strtoumax"}} {
		for i, class := range [...]ir.Class{ir.Signed, ir.Unsigned} {
			define(names[i], 3, func(m *Machine, a []Value) Value {
				return m.readInteger(a[0], a[1], int(a[2].Bits%37), ir.Type{Class: class, Size: [...]int64{m.long.Size, longLong.Size}[longs]})
			})
		}
	}
	define("atoi atol atoll", 1, func(m *Machine, a []Value) Value { return m.readInteger(a[0], Value{}, 10, longLong) })
	defineBuiltin("atof", builtin{1, func(m *Machine, a []Value) Value { return m.readFloat(a[0], Value{}) }, false, true})
	defineBuiltin("strtod strtof", builtin{2, func(m *Machine, a []Value) Value { return m.readFloat(a[0], a[1]) }, false, true})
}

// readInteger is strtol and its kin.
func (m *Machine) readInteger(start, end Value, base int, t ir.Type) Value {
	text, tag := m.text(start, noLimit)
	n := parseInteger(text, base)
	m.noteEnd(end, start, n.length)
	limit := uint64(math.MaxUint64) >> (64 - 8*t.Size)
	if t.Class == ir.Signed {
		limit = limit>>1 + truthValue(n.isNegative).Bits
	}
	switch {
	case n.overflows || n.magnitude > limit:
		m.store(m.errno(), m.int, Int(outOfRange), false)
		return Value{t.Wrap(limit), tag}
	case n.isNegative:
		return Value{t.Wrap(-n.magnitude), tag}
	}
	return Value{n.magnitude, tag}
}

func (m *Machine) readFloat(start, end Value) Value {
	text, tag := m.text(start, noLimit)
	f, length := parseFloat(text)
	m.noteEnd(end, start, length)
	return Value{floatValue(f).Bits, tag}
}

// noteEnd stores where a number ends, if the caller has asked.
func (m *Machine) noteEnd(end, start Value, length int) {
	if !end.IsNull() {
		m.store(end, m.pointer, start.Plus(int64(length)), false)
	}
}

// numeral is the integer at the start of a text. Its length is zero if there is none.
type numeral struct {
	magnitude             uint64
	isNegative, overflows bool
	length                int
}

func parseInteger(text []byte, base int) (n numeral) {
	at := span(text, []byte(whiteSpace), true)
	n.isNegative = at < len(text) && text[at] == '-'
	if n.isNegative || at < len(text) && text[at] == '+' {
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
		high, low := bits.Mul64(n.magnitude, uint64(base))
		sum, carry := bits.Add64(low, uint64(digit(at)), 0)
		n.magnitude, n.overflows, n.length = sum, n.overflows || high|carry != 0, at+1
	}
	return n
}

// floating matches the number, and within that the digits and the exponent of a hexadecimal one.
var floating = regexp.MustCompile(`(?i)^[\s\v]*([-+]?(?:(0x(?:[\da-f]+\.?[\da-f]*|\.[\da-f]+))(p[-+]?\d+)?|` +
	`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan))`)

func parseFloat(text []byte) (f float64, length int) {
	match := floating.FindStringSubmatch(string(text))
	if match == nil {
		return 0, 0
	}
	number := match[1]
	if strings.EqualFold(strings.TrimLeft(number, "+-"), "nan") {
		return math.NaN(), len(match[0])
	}
	if match[2] != "" && match[3] == "" { // Go insists on the exponent
		number += "p0"
	}
	f, _ = strconv.ParseFloat(number, 64) // out of range it gives an infinity, as strtod does
	return f, len(match[0])
}
