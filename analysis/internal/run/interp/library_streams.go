package interp

import (
	"strings"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// A stream is a made-up sequence of bytes with a position. Both are objects in memory, so layers and marks apply to them.
type stream struct{ contents, position Value }

// streamSize returns where a made-up file ends. In a few worlds that is at once.
func (m *Machine) streamSize() int64 {
	const every, usual = 8, 1024
	if m.world.Seed%every == every-3 {
		return 1 + int64(m.world.Seed/every%4)
	}
	return usual
}

var positionType = ir.Type{Class: ir.Signed, Size: 8}

func (m *Machine) streamWithKey(key source.Hash) stream {
	contents, position := m.Address(m.madeUpObject(key.MixString("contents"))), m.hiddenObject(key.MixString("position"))
	return stream{m.withRole(FileContents, contents), m.withRole(FilePosition, position)}
}

func (m *Machine) descriptor(fd Value) stream {
	const standardError = 2
	if fd.Input != 0 {
		return m.streamWithKey(m.inputs[fd.Input].Key)
	}
	if fd.Bits == standardError {
		m.stop(Abnormal, "a use of stderr")
	}
	return m.streamWithKey(source.Hash(hidden).Mix(fd.Bits))
}

func (m *Machine) standardInput() stream  { return m.descriptor(Int(0)) }
func (m *Machine) standardOutput() stream { return m.descriptor(Int(1)) }

// file returns the stream of a FILE pointer. The standard ones are known by the names of the variables or members that hold
// them, which vary among libraries.
func (m *Machine) file(pointer Value) stream {
	_, o, _ := m.locate(pointer, 0)
	for fd, name := range [...]string{"stdin", "stdout", "stderr"} {
		if strings.Contains(o.name.String(), name) {
			return m.descriptor(Int(int64(fd)))
		}
	}
	return m.streamWithKey(o.key)
}

func (m *Machine) tell(s stream) Value { return m.load(s.position, positionType, nil) }

// advance moves a stream on, and returns the address of the contents at its old position.
func (m *Machine) advance(s stream, by int64) Value {
	at := m.tell(s)
	m.store(s.position, positionType, at.Plus(by), true)
	return Value{s.contents.Bits + at.Bits, Tag{Object: s.contents.Object, Marks: at.Marks}}
}

func (m *Machine) remaining(s stream) int64 { return max(0, m.streamSize()-m.tell(s).int()) }

func (m *Machine) getByte(s stream, t ir.Type) Value {
	if m.remaining(s) == 0 {
		return Int(-1)
	}
	return m.load(m.advance(s, 1), t, nil)
}

func (m *Machine) get(s stream, to Value, size int64) int64 {
	size = min(size, m.remaining(s))
	m.copyBytes(to, m.advance(s, size), size)
	return size
}

func (m *Machine) put(s stream, data []byte, tag Tag) Value {
	m.state.Prints = true
	if m.writeBytes(m.advance(s, int64(len(data))), data, tag); s == m.standardOutput() {
		m.state.Output = append(m.state.Output, data...)
	}
	return Value{uint64(len(data)), tag}
}

func (m *Machine) putFrom(s stream, from Value, size int64) {
	m.spend(int(size))
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(m.load(from.Plus(int64(i)), byteType, nil).Bits)
	}
	m.put(s, data, Tag{})
}

func (m *Machine) seek(s stream, offset, whence Value) Value {
	const fromCurrent, fromEnd = 1, 2
	switch whence.Bits {
	case fromCurrent:
		at := m.tell(s)
		offset = Value{at.Bits + offset.Bits, merged(at.Tag, offset.Tag)}
	case fromEnd:
		offset = offset.Plus(m.streamSize())
	}
	if offset.int() < 0 {
		m.fault("a seek to before the start of a file", offset)
	}
	m.store(s.position, positionType, offset, whence.Bits == fromCurrent)
	return offset
}

func init() {
	defineReading()
	defineWriting()
	define("fopen fopen64 fdopen tmpfile", 0, func(m *Machine, _ []Value) Value {
		return m.Address(m.madeUpObject(m.state.nextKey(source.Hash(hidden))))
	})
	define("fclose fflush ferror clearerr", 1, func(*Machine, []Value) Value { return Value{} })
	define("feof", 1, func(m *Machine, a []Value) Value { return truthValue(m.remaining(m.file(a[0])) == 0) })
	define("ftell ftello", 1, func(m *Machine, a []Value) Value { return m.tell(m.file(a[0])) })
	define("rewind", 1, func(m *Machine, a []Value) Value { return m.seek(m.file(a[0]), Value{}, Value{}) })
	define("lseek", 3, func(m *Machine, a []Value) Value { return m.seek(m.descriptor(a[0]), a[1], a[2]) })
	define("fseek fseeko", 3, func(m *Machine, a []Value) Value {
		m.seek(m.file(a[0]), a[1], a[2])
		return Value{}
	})
}

func defineReading() {
	// Some worlds have binary files, and the others text.
	item := func(m *Machine, s stream) Value {
		if m.world.Seed%4 < 2 {
			return m.getByte(s, byteType)
		}
		return m.getByte(s, charType)
	}
	define("getc fgetc getc_unlocked _IO_getc", 1, func(m *Machine, a []Value) Value { return item(m, m.file(a[0])) })
	define("getchar getchar_unlocked", 0, func(m *Machine, _ []Value) Value { return item(m, m.standardInput()) })
	define("ungetc", 2, func(m *Machine, a []Value) Value {
		if a[0].int() != -1 {
			m.store(m.advance(m.file(a[1]), -1).Plus(-1), byteType, a[0], false)
		}
		return a[0]
	})
	define("fread", 4, func(m *Machine, a []Value) Value {
		return Int(m.get(m.file(a[3]), a[0], m.size(a[1])*m.size(a[2])) / max(a[1].int(), 1))
	})
	define("read", 3, func(m *Machine, a []Value) Value { return Int(m.get(m.descriptor(a[0]), a[1], m.size(a[2]))) })
	define("fgets", 3, func(m *Machine, a []Value) Value {
		s, n := m.file(a[2]), int64(0)
		for ended := false; !ended && n < a[1].int()-1 && m.remaining(s) > 0; n++ {
			c := m.getByte(s, charType)
			if ended = c.Bits == 0 || c.Bits == '\n'; ended { // a made-up line ends where a made-up string would
				c.Bits = '\n'
			}
			m.store(a[0].Plus(n), byteType, c, false)
		}
		if n == 0 {
			return Value{}
		}
		m.fill(a[0].Plus(n), Value{}, 1)
		return a[0]
	})
}

func defineWriting() {
	putByte := func(m *Machine, s stream, c Value) Value {
		m.put(s, []byte{byte(c.Bits)}, c.Tag)
		return Value{c.Bits & 0xff, c.Tag}
	}
	define("putc fputc putc_unlocked _IO_putc", 2, func(m *Machine, a []Value) Value { return putByte(m, m.file(a[1]), a[0]) })
	define("putchar putchar_unlocked", 1, func(m *Machine, a []Value) Value { return putByte(m, m.standardOutput(), a[0]) })
	define("puts", 1, func(m *Machine, a []Value) Value {
		text, tag := m.text(a[0], noLimit)
		return m.put(m.standardOutput(), append(text, '\n'), tag)
	})
	define("fputs", 2, func(m *Machine, a []Value) Value {
		text, tag := m.text(a[0], noLimit)
		m.put(m.file(a[1]), text, tag)
		return Int(1)
	})
	define("fwrite", 4, func(m *Machine, a []Value) Value {
		m.putFrom(m.file(a[3]), a[0], m.size(Int(m.size(a[1])*m.size(a[2]))))
		if a[1].Bits == 0 {
			return Value{}
		}
		return a[2]
	})
	define("write", 3, func(m *Machine, a []Value) Value {
		m.putFrom(m.descriptor(a[0]), a[1], m.size(a[2]))
		return a[2]
	})
}
