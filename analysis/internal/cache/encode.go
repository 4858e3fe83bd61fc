package cache

import (
	"encoding/binary"
	"reflect"
	"slices"
	"unsafe"

	"seqpoint/analysis/internal/source"
)

// An encoding is the names, the number of values of each type, and then the values: the root, and after it those that
// pointers lead to, breadth first. A pointer is the index of its target among the values of that type, so that what was
// shared is shared again, and all values of a type are made in one allocation. Slices share nothing.

// sliceHeader is the layout of any slice.
type sliceHeader struct {
	data     unsafe.Pointer
	len, cap int
}

// object is a value that a pointer leads to.
type object struct {
	at unsafe.Pointer
	*layout
}

type encoder struct {
	out     []byte
	names   map[source.Name]uint64
	spelled []byte
	indexes []map[unsafe.Pointer]uint64 // by layout; from one
	counts  []uint64                    // likewise: the targets of pointers
	inline  []uint64                    // likewise: the elements of slices
	queue   []object                    // the values that have an index and are not written yet
}

// Encode returns the bytes for a value and all that it leads to.
func Encode[T any](value *T) []byte {
	s := schemaOf(reflect.TypeFor[T]())
	n := len(s.layouts)
	e := &encoder{
		names: map[source.Name]uint64{0: 0}, indexes: make([]map[unsafe.Pointer]uint64, n),
		counts: make([]uint64, n), inline: make([]uint64, n),
	}
	e.pointer(unsafe.Pointer(value), s.layouts[0])
	for level := []object(nil); len(e.queue) > 0; {
		level, e.queue = e.queue, level[:0]
		for _, o := range level {
			if cap(e.out)-len(e.out) < 1<<10 {
				e.out = slices.Grow(e.out, len(e.out)) // append alone would copy a large entry five times over
			}
			e.value(o.at, o.layout)
		}
	}
	head := append(binary.AppendUvarint(nil, uint64(len(e.names))), e.spelled...)
	for i := range n {
		head = binary.AppendUvarint(binary.AppendUvarint(head, e.counts[i]), e.inline[i])
	}
	return slices.Concat(head, e.out)
}

func (e *encoder) number(n uint64) {
	if n < 0x80 {
		e.out = append(e.out, byte(n))
	} else {
		e.out = binary.AppendUvarint(e.out, n)
	}
}

func (e *encoder) value(base unsafe.Pointer, l *layout) {
	for i := range l.parts {
		p := &l.parts[i]
		switch at := unsafe.Add(base, p.offset); p.kind {
		case oneByte:
			e.out = append(e.out, *(*byte)(at))
		case twoBytes:
			e.number(uint64(*(*uint16)(at)))
		case fourBytes:
			e.number(uint64(*(*uint32)(at) + 1)) // -1 is common
		case eightBytes:
			e.number(*(*uint64)(at))
		case digestPart:
			if n := *(*uint64)(at); n == 0 {
				e.out = append(e.out, 0)
			} else {
				e.out = binary.LittleEndian.AppendUint64(append(e.out, 1), n)
			}
		case namePart:
			e.name(*(*source.Name)(at))
		case stringPart:
			e.out = appendString(e.out, *(*string)(at))
		case pointerPart:
			e.pointer(*(*unsafe.Pointer)(at), p.elem)
		case slicePart:
			e.slice((*sliceHeader)(at), p.elem)
		case mapPart:
			e.table(reflect.NewAt(p.typ, at).Elem(), p)
		}
	}
}

func appendString(out []byte, s string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(s))), s...)
}

func (e *encoder) name(name source.Name) {
	if name == 0 {
		e.out = append(e.out, 0)
		return
	}
	index, ok := e.names[name]
	if !ok {
		index = uint64(len(e.names))
		e.names[name], e.spelled = index, appendString(e.spelled, name.String())
	}
	e.number(index)
}

// pointer writes 0 for nil, 1 for a new value, and otherwise how far back among its type's values the target is.
func (e *encoder) pointer(at unsafe.Pointer, l *layout) {
	if at == nil {
		e.out = append(e.out, 0)
		return
	}
	if index := e.indexes[l.index][at]; index != 0 {
		e.number(2 + e.counts[l.index] - index)
		return
	}
	if e.indexes[l.index] == nil {
		e.indexes[l.index] = map[unsafe.Pointer]uint64{}
	}
	e.counts[l.index]++
	e.indexes[l.index][at], e.queue = e.counts[l.index], append(e.queue, object{at, l})
	e.out = append(e.out, 1)
}

func (e *encoder) slice(s *sliceHeader, elem *layout) {
	if s.data == nil {
		e.number(0)
		return
	}
	e.number(uint64(s.len) + 1)
	if elem.typ.Kind() == reflect.Uint8 {
		e.out = append(e.out, unsafe.Slice((*byte)(s.data), s.len)...)
		return
	}
	e.inline[elem.index] += uint64(s.len)
	for i := range uintptr(s.len) {
		e.value(unsafe.Add(s.data, i*elem.typ.Size()), elem)
	}
}

func (e *encoder) table(m reflect.Value, p *part) {
	if m.IsNil() {
		e.number(0)
		return
	}
	e.number(uint64(m.Len()) + 1)
	key, elem := reflect.New(p.key.typ), reflect.New(p.elem.typ)
	for entry := m.MapRange(); entry.Next(); {
		key.Elem().SetIterKey(entry)
		elem.Elem().SetIterValue(entry)
		e.value(key.UnsafePointer(), p.key)
		e.value(elem.UnsafePointer(), p.elem)
	}
}
