package interp

import (
	"encoding/binary"
	"seqpoint/analysis/internal/run/ir"
	"strings"
	"sync"
	"unicode"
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

// A table covers every value of a signed or unsigned char.
const firstCharacter, characters = -128, 384

// characterTable is one of those that glibc's macros use.
type characterTable struct {
	entry  ir.Type
	symbol func() *ir.Symbol
}

func newCharacterTable(size int64, entry func(character int64) int64) characterTable {
	return characterTable{ir.Type{Class: ir.Unsigned, Size: size}, sync.OnceValue(func() *ir.Symbol {
		var text []byte
		for c := range int64(characters) {
			text = append(text, binary.LittleEndian.AppendUint64(nil, uint64(entry(firstCharacter+c)))[:size]...)
		}
		return &ir.Symbol{Object: &ir.Object{Size: int64(len(text)), Constant: true, Elements: []ir.Element{{Text: text}}}}
	})}
}

// at returns the address of a character's entry.
func (t characterTable) at(m *Machine, character int64) Value {
	return m.Address(m.static(nil, t.symbol())).Plus(t.entry.Size * (character - firstCharacter))
}

// defineLocation adds the function that returns the address of a pointer to the table.
func (t characterTable) defineLocation(name string) {
	define(name, 0, func(m *Machine, _ []Value) Value {
		pointer := m.temporary(m.frame, m.pointer.Size)
		m.store(pointer, m.pointer, t.at(m, 0), false)
		return pointer
	})
}

func init() {
	classes := newCharacterTable(2, func(c int64) int64 { return int64(classesOf(c)) })
	classes.defineLocation("__ctype_b_loc")
	for name, bit := range classBits {
		define("is"+name, 1, func(m *Machine, a []Value) Value {
			return Value{m.load(classes.at(m, int64(byte(a[0].Bits))), classes.entry, nil).Bits & uint64(bit), a[0].consumed()}
		})
	}
	define("isascii", 1, func(_ *Machine, a []Value) Value {
		return Value{truthValue(a[0].Bits <= unicode.MaxASCII).Bits, a[0].consumed()}
	})
	for name, change := range map[string]func(byte) byte{"tolower": lower, "toupper": upper} {
		changed := func(c int64) int64 {
			if c < 0 || c > unicode.MaxASCII {
				return c
			}
			return int64(change(byte(c)))
		}
		newCharacterTable(4, changed).defineLocation("__ctype_" + name + "_loc")
		define(name, 1, func(_ *Machine, a []Value) Value { return Value{uint64(changed(a[0].int())), a[0].Tag} })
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
