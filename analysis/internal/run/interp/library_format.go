package interp

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/run/ir"
)

// nextValue gives the next argument of a variadic function, which should have some type.
type nextValue func(ir.Type) Value

func (m *Machine) fromSlice(arguments []Value) nextValue {
	return func(ir.Type) (v Value) {
		if len(arguments) == 0 {
			m.fault("a format with too few arguments", Value{})
		}
		v, arguments = arguments[0], arguments[1:]
		return v
	}
}

func (m *Machine) fromList(list []Value) nextValue {
	return func(t ir.Type) Value { return m.nextArgument(list[0], t) }
}

func init() {
	for prefix, rest := range map[string]func(*Machine, []Value) nextValue{"": (*Machine).fromSlice, "v": (*Machine).fromList} {
		// A printer has some arguments before its format.
		printer := func(name string, before int, write func(m *Machine, a []Value, text []byte, tag Tag)) {
			define(prefix+name, before+1+len(prefix), func(m *Machine, a []Value) Value {
				text, tag := m.format(a[before], rest(m, a[before+1:]))
				write(m, a, text, tag)
				return Value{uint64(len(text)), tag}
			})
		}
		printer("printf", 0, func(m *Machine, _ []Value, text []byte, tag Tag) { m.put(m.standardOutput(), text, tag) })
		printer("fprintf", 1, func(m *Machine, a []Value, text []byte, tag Tag) { m.put(m.file(a[0]), text, tag) })
		printer("sprintf", 1, func(m *Machine, a []Value, text []byte, tag Tag) { m.writeBytes(a[0], append(text, 0), tag) })
		printer("snprintf", 2, func(m *Machine, a []Value, text []byte, tag Tag) {
			if room := limitOf(a[1]); room > 0 {
				m.writeBytes(a[0], append(bytes.Clone(text[:min(int64(len(text)), room-1)]), 0), tag)
			}
		})
	}
}

// conversion matches flags, width, precision, length and the letter.
var conversion = regexp.MustCompile(`^%([-+ #0]*)(\*|\d*)(?:(\.)(\*|\d*))?(hh|h|ll|l|j|z|t|L)?([diuoxXcspfFeEgG%])`)

// specification is one conversion of a format.
type specification struct {
	flags, length    string
	width, precision int // the precision is negative if there is none
	letter           byte
}

const maxWidth = 4096

// format returns what printf would print, and the tag for it.
func (m *Machine) format(address Value, next nextValue) (text []byte, tag Tag) {
	format, tag := m.text(address, noLimit)
	for len(format) > 0 {
		if format[0] != '%' {
			text, format = append(text, format[0]), format[1:]
			continue
		}
		match := conversion.FindStringSubmatch(string(format[:min(len(format), 32)]))
		if match == nil || match[5] != "" && strings.ContainsAny(match[6], "cs") { // wide characters
			m.stop(Unsupported, "an unusual format")
		}
		format = format[len(match[0]):]
		number := func(digits string) int {
			if digits == "*" {
				return int(int32(next(m.int).Bits))
			}
			n, _ := strconv.Atoi(digits)
			return n
		}
		s := specification{flags: match[1], width: number(match[2]), precision: -1, length: match[5], letter: match[6][0]}
		if match[3] != "" {
			s.precision = number(match[4])
		}
		if s.width < 0 {
			s.flags, s.width = s.flags+"-", -s.width
		}
		if s.width > maxWidth || s.precision > maxWidth && s.letter != 's' {
			m.stop(Unsupported, "an unusual format")
		}
		converted, from := m.formatOne(s, next)
		m.spend(len(converted))
		text, tag = append(text, converted...), merged(tag, from)
	}
	tag.Object, tag.Marks = 0, tag.Marks|Indirect
	return text, tag
}

func (m *Machine) formatOne(s specification, next nextValue) (string, Tag) {
	switch s.letter {
	case '%':
		return "%", Tag{}
	case 'c':
		c := next(m.int)
		return s.pad(string([]byte{byte(c.Bits)})), c.Tag
	case 's':
		limit := int64(noLimit)
		if s.precision >= 0 {
			limit = int64(s.precision)
		}
		text, tag := m.text(next(m.pointer), limit)
		return s.pad(string(text)), tag
	case 'p':
		v := next(m.pointer)
		if v.IsNull() {
			return s.pad("(nil)"), v.Tag
		}
		return s.pad("0x" + strconv.FormatUint(v.Bits, 16)), v.Tag
	case 'f', 'F', 'e', 'E', 'g', 'G':
		v := next(doubleType)
		return s.floating(v.Float()), v.Tag
	}
	t := m.int
	switch s.length {
	case "l":
		t = m.long
	case "z", "t":
		t.Size = m.pointer.Size
	case "ll", "j", "L":
		t = longLong
	}
	v := next(t)
	if s.length == "h" || s.length == "hh" {
		t.Size = int64(3 - len(s.length))
	}
	return s.integer(v.Bits, t), v.Tag
}

func (s specification) has(flag string) bool { return strings.Contains(s.flags, flag) }

func (s specification) sign(isNegative bool) string {
	switch {
	case isNegative:
		return "-"
	case s.has("+"):
		return "+"
	case s.has(" "):
		return " "
	}
	return ""
}

func (s specification) integer(bits uint64, t ir.Type) string {
	prefix, base := "", 10
	if s.letter != 'd' && s.letter != 'i' {
		t.Class = ir.Unsigned
	}
	switch bits = t.Wrap(bits); s.letter {
	case 'd', 'i':
		prefix, bits = s.sign(int64(bits) < 0), uint64(max(int64(bits), -int64(bits)))
	case 'o':
		base = 8
	case 'x', 'X':
		if base = 16; s.has("#") && bits != 0 {
			prefix = "0x"
		}
	}
	digits := strconv.FormatUint(bits, base)
	if bits == 0 && s.precision == 0 {
		digits = ""
	}
	digits = strings.Repeat("0", max(0, s.precision-len(digits))) + digits
	if base == 8 && s.has("#") && !strings.HasPrefix(digits, "0") {
		digits = "0" + digits
	}
	return s.number(prefix, digits, s.precision < 0)
}

func (s specification) floating(f float64) string {
	sign, flag := s.sign(math.Signbit(f)), ""
	switch {
	case math.IsNaN(f):
		return s.number(sign, "nan", false)
	case math.IsInf(f, 0):
		return s.number(sign, "inf", false)
	case s.precision < 0:
		s.precision = 6
	case s.precision == 0 && lower(s.letter) == 'g':
		s.precision = 1
	}
	if s.has("#") {
		flag = "#"
	}
	return s.number(sign, fmt.Sprintf("%"+flag+".*"+string(lower(s.letter)), s.precision, math.Abs(f)), true)
}

// number pads a number, with zeros after its prefix if the flags ask for that and it allows them.
func (s specification) number(prefix, digits string, allowsZeros bool) string {
	if allowsZeros && s.has("0") && !s.has("-") {
		prefix += strings.Repeat("0", max(0, s.width-len(prefix)-len(digits)))
	}
	if lower(s.letter) != s.letter {
		return s.pad(strings.ToUpper(prefix + digits))
	}
	return s.pad(prefix + digits)
}

func (s specification) pad(text string) string {
	padding := strings.Repeat(" ", max(0, s.width-len(text)))
	if s.has("-") {
		return text + padding
	}
	return padding + text
}
