package interp

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode"

	"seqpoint/analysis/internal/run/ir"
)

// classBits are the classes of characters, each with its bit in the table that glibc's macros use.
var classBits = map[string]uint16{
	"upper": 1 << 8, "lower": 1 << 9, "alpha": 1 << 10, "digit": 1 << 11, "xdigit": 1 << 12, "space": 1 << 13,
	"print": 1 << 14, "graph": 1 << 15, "blank": 1 << 0, "cntrl": 1 << 1, "punct": 1 << 2, "alnum": 1 << 3,
}

// classesOf returns the bits of a character's classes in the C locale.
func classesOf(character int64) (bits uint16) {
	if character < 0 || character > unicode.MaxASCII {
		return 0
	}
	c := byte(character)
	isDigit, isLetter, isGraphic := c >= '0' && c <= '9', lower(c) != upper(c), c > ' ' && c < unicode.MaxASCII
	for name, holds := range map[string]bool{
		"upper": lower(c) != c, "lower": upper(c) != c, "alpha": isLetter, "digit": isDigit,
		"xdigit": isDigit || lower(c) >= 'a' && lower(c) <= 'f', "space": strings.IndexByte(whiteSpace, c) >= 0,
		"print": isGraphic || c == ' ', "graph": isGraphic, "blank": c == ' ' || c == '\t', "cntrl": !isGraphic && c != ' ',
		"punct": isGraphic && !isLetter && !isDigit, "alnum": isLetter || isDigit,
	} {
		if holds {
			bits |= classBits[name]
		}
	}
	return bits
}

// The table covers every value of a signed or unsigned char.
const firstCharacter, characters = -128, 384

var classTable = sync.OnceValue(func() *ir.Symbol {
	var text []byte
	for c := range int64(characters) {
		text = binary.LittleEndian.AppendUint16(text, classesOf(firstCharacter+c))
	}
	return &ir.Symbol{Object: &ir.Object{Size: int64(len(text)), Constant: true, Elements: []ir.Element{{Text: text}}}}
})

func (m *Machine) classes() Value {
	return m.Address(m.static(nil, classTable())).Plus(-2 * firstCharacter)
}

func init() {
	for name, bit := range classBits {
		define("is"+name, 1, func(m *Machine, a []Value) Value {
			classes := m.load(m.classes().Plus(2*int64(byte(a[0].Bits))), ir.Type{Class: ir.Unsigned, Size: 2}, nil)
			return Value{classes.Bits & uint64(bit), a[0].consumed()}
		})
	}
	define("__ctype_b_loc", 0, func(m *Machine, _ []Value) Value {
		pointer := m.temporary(m.frame, m.pointer.Size)
		m.store(pointer, m.pointer, m.classes(), false)
		return pointer
	})
	for name, change := range map[string]func(byte) byte{"tolower": lower, "toupper": upper} {
		define(name, 1, func(_ *Machine, a []Value) Value {
			if a[0].Bits <= unicode.MaxASCII {
				a[0].Bits = uint64(change(byte(a[0].Bits)))
			}
			return a[0]
		})
	}
}

func lower(c byte) byte {
	if c >= 'A' && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

func upper(c byte) byte {
	if c >= 'a' && c <= 'z' {
		return c + 'A' - 'a'
	}
	return c
}
