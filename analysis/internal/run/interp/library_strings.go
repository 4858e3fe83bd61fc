package interp

import (
	"bytes"
	"math"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

var charType = ir.Type{Class: ir.Unsigned, Size: 1, IsChar: true}

const noLimit = math.MaxInt32

func limitOf(v Value) int64 { return int64(min(v.Bits, noLimit)) }

// text reads a string without its terminator, up to a limit. The tag is that of a value computed from it.
func (m *Machine) text(address Value, limit int64) (text []byte, tag Tag) {
	for int64(len(text)) < limit {
		m.spend(1)
		c := m.load(address.Plus(int64(len(text))), charType, nil)
		if tag = merged(tag, c.Tag); c.Bits == 0 {
			break
		}
		text = append(text, byte(c.Bits))
	}
	return text, tag.consumed()
}

func (m *Machine) writeBytes(to Value, data []byte, tag Tag) {
	m.spend(len(data))
	for i, b := range data {
		m.store(to.Plus(int64(i)), byteType, Value{uint64(b), tag}, false)
	}
}

func (m *Machine) length(address Value, limit int64) int64 {
	text, _ := m.text(address, limit)
	return int64(len(text))
}

// copyText copies a string up to a limit, adds a terminator, and returns its address.
func (m *Machine) copyText(to, from Value, limit int64) Value {
	n := m.length(from, limit)
	m.copyBytes(to, from, n)
	m.fill(to.Plus(n), Value{}, 1)
	return to.Plus(n)
}

func init() {
	defineCopies()
	defineComparisons()
	defineSearches()
}

func defineCopies() {
	returningFirst := func(names string, arguments int, run func(*Machine, []Value)) {
		define(names, arguments, func(m *Machine, a []Value) Value { run(m, a); return a[0] })
	}
	returningFirst("memcpy memmove", 3, func(m *Machine, a []Value) { m.copyBytes(a[0], a[1], m.size(a[2])) })
	returningFirst("memset", 3, func(m *Machine, a []Value) { m.fill(a[0], a[1], m.size(a[2])) })
	returningFirst("bzero explicit_bzero", 2, func(m *Machine, a []Value) { m.fill(a[0], Value{}, m.size(a[1])) })
	returningFirst("strcpy", 2, func(m *Machine, a []Value) { m.copyText(a[0], a[1], noLimit) })
	returningFirst("strcat", 2, func(m *Machine, a []Value) { m.copyText(a[0].Plus(m.length(a[0], noLimit)), a[1], noLimit) })
	returningFirst("strncat", 3, func(m *Machine, a []Value) { m.copyText(a[0].Plus(m.length(a[0], noLimit)), a[1], limitOf(a[2])) })
	returningFirst("strncpy", 3, func(m *Machine, a []Value) {
		n := m.length(a[1], limitOf(a[2]))
		m.copyBytes(a[0], a[1], n)
		m.fill(a[0].Plus(n), Value{}, m.size(a[2])-n)
	})
	define("stpcpy", 2, func(m *Machine, a []Value) Value { return m.copyText(a[0], a[1], noLimit) })
	duplicate := func(m *Machine, from Value, limit int64) Value {
		to := m.allocate(Int(m.length(from, limit) + 1))
		m.copyText(to, from, limit)
		return to
	}
	define("strdup _strdup", 1, func(m *Machine, a []Value) Value { return duplicate(m, a[0], noLimit) })
	define("strndup", 2, func(m *Machine, a []Value) Value { return duplicate(m, a[0], limitOf(a[1])) })
	measure := func(m *Machine, address Value, limit int64) Value {
		text, tag := m.text(address, limit)
		return Value{uint64(len(text)), tag}
	}
	define("strlen", 1, func(m *Machine, a []Value) Value { return measure(m, a[0], noLimit) })
	define("strnlen", 2, func(m *Machine, a []Value) Value { return measure(m, a[0], limitOf(a[1])) })
}

// size returns a number of bytes. One that no object has is the fault of its input.
func (m *Machine) size(v Value) int64 {
	if v.Bits >= maxOffset {
		m.fault("an impossible size", v)
	}
	m.lastSize = v
	return v.int()
}

func defineComparisons() {
	same := func(c byte) byte { return c }
	define("strcmp strcoll", 2, func(m *Machine, a []Value) Value { return m.compareBytes(a[0], a[1], noLimit, charType, same) })
	define("strncmp", 3, func(m *Machine, a []Value) Value { return m.compareBytes(a[0], a[1], limitOf(a[2]), charType, same) })
	define("memcmp bcmp", 3, func(m *Machine, a []Value) Value { return m.compareBytes(a[0], a[1], m.size(a[2]), byteType, same) })
	define("strcasecmp", 2, func(m *Machine, a []Value) Value { return m.compareBytes(a[0], a[1], noLimit, charType, lower) })
	define("strncasecmp", 3, func(m *Machine, a []Value) Value { return m.compareBytes(a[0], a[1], limitOf(a[2]), charType, lower) })
}

// compareBytes stops at a terminator if the type is char.
func (m *Machine) compareBytes(x, y Value, limit int64, t ir.Type, fold func(byte) byte) Value {
	m.maybeEqual(x, y, limit, t)
	m.maybeEqual(y, x, limit, t)
	var marks Marks
	for i := range limit {
		m.spend(1)
		a, b := m.load(x.Plus(i), t, nil), m.load(y.Plus(i), t, nil)
		marks |= merged(a.Tag, b.Tag).consumed().Marks
		if difference := int64(fold(byte(a.Bits))) - int64(fold(byte(b.Bits))); difference != 0 || t.IsChar && a.Bits == 0 {
			return Value{uint64(difference), Tag{Marks: marks}}
		}
	}
	return Value{Tag: Tag{Marks: marks}}
}

// maybeEqual sometimes makes up bytes that are still unknown as a copy of those that they are compared with. Otherwise no
// search by name would ever succeed. The decision is an input, which steering can change.
func (m *Machine) maybeEqual(unknown, other Value, limit int64, t ir.Type) {
	if limit == 0 || m.object(unknown.Object).kind != madeUp || unknown.Object == other.Object {
		return
	}
	id, start := unknown.Object, m.Offset(unknown)
	isUnknown := func(at int64) bool {
		bit := bytesAt(at&(pageSize-1), 1)
		return m.visible(m.state, keyOf(id, at)).unknown&m.visible(m.initial, keyOf(id, at)).unknown&bit != 0
	}
	if !isUnknown(start) {
		return
	}
	decision := m.withRole(Decision, m.Address(m.madeUpObject(m.object(id).key.Mix(uint64(start)).MixString("equal"))))
	if !m.isTrue(equalText, m.load(decision, equalText.Type, equalText), 0) {
		return
	}
	for i := int64(0); i < limit && isUnknown(start+i); i++ {
		m.spend(1)
		c := m.load(other.Plus(i), t, nil)
		if m.setInitial(id, start+i, t, Value{Bits: c.Bits}); t.IsChar && c.Bits == 0 {
			break
		}
	}
}

var equalText = &ir.Node{Type: ir.Type{Class: ir.Bool, Size: 1}, Operator: token.Equal}

func defineSearches() {
	found := func(start Value, index int, tag Tag) Value {
		if index < 0 {
			return Value{Tag: tag}
		}
		start.Marks |= tag.Marks & Affected
		return start.Plus(int64(index))
	}
	character := func(index func([]byte, byte) int) func(*Machine, []Value) Value {
		return func(m *Machine, a []Value) Value {
			text, tag := m.text(a[0], noLimit)
			return found(a[0], index(append(text, 0), byte(a[1].Bits)), merged(a[1].consumed(), tag))
		}
	}
	define("strchr index", 2, character(bytes.IndexByte))
	define("strrchr rindex", 2, character(bytes.LastIndexByte))
	define("memchr", 3, func(m *Machine, a []Value) Value {
		for i := range limitOf(a[2]) {
			m.spend(1)
			if c := m.load(a[0].Plus(i), byteType, nil); byte(c.Bits) == byte(a[1].Bits) {
				return found(a[0], int(i), c.consumed())
			}
		}
		return Value{}
	})
	pair := func(names string, run func(start Value, text, other []byte, tag Tag) Value) {
		define(names, 2, func(m *Machine, a []Value) Value {
			text, tag := m.text(a[0], noLimit)
			other, _ := m.text(a[1], noLimit)
			return run(a[0], text, other, tag)
		})
	}
	pair("strstr", func(start Value, text, other []byte, tag Tag) Value {
		return found(start, bytes.Index(text, other), tag)
	})
	pair("strspn", func(_ Value, text, set []byte, tag Tag) Value { return Value{uint64(span(text, set, true)), tag} })
	pair("strcspn", func(_ Value, text, set []byte, tag Tag) Value { return Value{uint64(span(text, set, false)), tag} })
	pair("strpbrk", func(start Value, text, set []byte, tag Tag) Value {
		if n := span(text, set, false); n < len(text) {
			return found(start, n, tag)
		}
		return Value{Tag: tag}
	})
	define("strtok_r", 3, func(m *Machine, a []Value) Value { return m.nextToken(a[0], a[1], a[2]) })
	define("strtok", 2, func(m *Machine, a []Value) Value {
		key := source.Hash(hidden).MixString("strtok")
		saved := m.Address(m.madeUpObject(key))
		if m.world.AtStart {
			saved = m.hiddenObject(key.MixString("at start"))
		}
		return m.nextToken(a[0], a[1], m.withRole(SavedToken, saved))
	})
}

// span returns how many bytes at the start of a text are in a set, or are not.
func span(text, set []byte, inside bool) (n int) {
	for n < len(text) && bytes.IndexByte(set, text[n]) >= 0 == inside {
		n++
	}
	return n
}

func (m *Machine) nextToken(start, separators, saved Value) Value {
	if start.IsNull() {
		start = m.load(saved, m.pointer, nil)
	}
	text, _ := m.text(start, noLimit)
	set, _ := m.text(separators, noLimit)
	first := span(text, set, true)
	end := first + span(text[first:], set, false)
	if end < len(text) {
		m.fill(start.Plus(int64(end)), Value{}, 1)
		end++
	}
	if m.store(saved, m.pointer, start.Plus(int64(end)), false); first == len(text) {
		return Value{}
	}
	return start.Plus(int64(first))
}
