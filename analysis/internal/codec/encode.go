package codec

import (
	"encoding/binary"
	"reflect"
	"slices"
	"sync"
	"unsafe"

	"seqpoint/analysis/internal/source"
)

// An encoding is the names, the number of values of each type, and then the values: the root, and after it those that
// pointers lead to, breadth first. A pointer is the index of its target among the values of that type, so that what was
// shared is shared again, and all values of a type are made in one allocation. Slices share nothing.
// Most fields are zero. So each eight parts of a value start with a byte that says which of them follow.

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
	head, out []byte
	names     map[source.Name]uint64
	indexes   map[object]uint64 // among the values of its type, from one
	counts    []uint64          // by layout: the targets of pointers
	inline    []uint64          // likewise: the elements of slices
	queue     []object          // the values that have an index, in that order
}

// idleEncoders keeps tables from one value to the next, since most values are small and growing them dominates.
var idleEncoders = sync.Pool{New: func() any { return &encoder{names: map[source.Name]uint64{}, indexes: map[object]uint64{}} }}

// maxPooledPointers keeps the tables of a large value, which are slow to clear, from being used again.
const maxPooledPointers = 1 << 11

// Encode returns the bytes for a value and all that it leads to.
func Encode[T any](value *T) []byte {
	s := schemaOf(reflect.TypeFor[T]())
	e := idleEncoders.Get().(*encoder)
	e.counts = append(e.counts, make([]uint64, len(s.layouts))...)
	e.inline = append(e.inline, make([]uint64, len(s.layouts))...)
	e.pointer(unsafe.Pointer(value), s.layouts[0])
	for next := 0; next < len(e.queue); next++ {
		if cap(e.out)-len(e.out) < 1<<10 {
			e.out = slices.Grow(e.out, len(e.out)) // append alone would copy a large entry five times over
		}
		e.value(e.queue[next].at, e.queue[next].layout)
	}
	for i := range s.layouts {
		e.head = binary.AppendUvarint(binary.AppendUvarint(e.head, e.counts[i]), e.inline[i])
	}
	encoded := slices.Concat(binary.AppendUvarint(nil, uint64(len(e.names))), e.head, e.out)
	if len(e.queue) <= maxPooledPointers {
		e.reset()
		idleEncoders.Put(e)
	}
	return encoded
}

func (e *encoder) reset() {
	clear(e.names)
	clear(e.indexes)
	clear(e.queue)
	e.out, e.head, e.counts, e.inline, e.queue = e.out[:0], e.head[:0], e.counts[:0], e.inline[:0], e.queue[:0]
}

func (e *encoder) number(n uint64) {
	if n < 0x80 {
		e.out = append(e.out, byte(n))
	} else {
		e.out = binary.AppendUvarint(e.out, n)
	}
}

func (e *encoder) value(base unsafe.Pointer, l *layout) {
	mask := 0
	for i := range l.parts {
		if i%8 == 0 {
			mask, e.out = len(e.out), append(e.out, 0)
		}
		p := &l.parts[i]
		if at := unsafe.Add(base, p.offset); !p.isZero(at) {
			e.out[mask] |= 1 << (i % 8)
			e.part(at, p)
		}
	}
}

func (p *part) isZero(at unsafe.Pointer) bool {
	switch p.kind {
	case oneByte:
		return *(*byte)(at) == 0
	case twoBytes:
		return *(*uint16)(at) == 0
	case fourBytes, namePart:
		return *(*uint32)(at) == 0
	case eightBytes, digestPart:
		return *(*uint64)(at) == 0
	case stringPart:
		return *(*string)(at) == ""
	default: // a pointer, or a slice or a map, which start with one
		return *(*unsafe.Pointer)(at) == nil
	}
}

func (e *encoder) part(at unsafe.Pointer, p *part) {
	switch p.kind {
	case oneByte:
		e.out = append(e.out, *(*byte)(at))
	case twoBytes:
		e.number(uint64(*(*uint16)(at)))
	case fourBytes:
		e.number(uint64(*(*uint32)(at) + 1)) // -1 is common
	case eightBytes:
		e.number(*(*uint64)(at))
	case digestPart:
		e.out = binary.LittleEndian.AppendUint64(e.out, *(*uint64)(at))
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

func appendString(out []byte, s string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(s))), s...)
}

func (e *encoder) name(name source.Name) {
	index, ok := e.names[name]
	if !ok {
		index = uint64(len(e.names))
		e.names[name], e.head = index, appendString(e.head, name.String())
	}
	e.number(index)
}

// pointer writes 0 for a new value, and otherwise how far back among its type's values the target is.
func (e *encoder) pointer(at unsafe.Pointer, l *layout) {
	if index := e.indexes[object{at, l}]; index != 0 {
		e.number(1 + e.counts[l.index] - index)
		return
	}
	e.counts[l.index]++
	e.indexes[object{at, l}], e.queue = e.counts[l.index], append(e.queue, object{at, l})
	e.out = append(e.out, 0)
}

func (e *encoder) slice(s *sliceHeader, elem *layout) {
	e.number(uint64(s.len))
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
	e.number(uint64(m.Len()))
	key, elem := reflect.New(p.key.typ), reflect.New(p.elem.typ)
	for entry := m.MapRange(); entry.Next(); {
		key.Elem().SetIterKey(entry)
		elem.Elem().SetIterValue(entry)
		e.value(key.UnsafePointer(), p.key)
		e.value(elem.UnsafePointer(), p.elem)
	}
}
