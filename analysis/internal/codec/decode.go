package codec

import (
	"encoding/binary"
	"math/bits"
	"reflect"
	"unsafe"

	"seqpoint/analysis/internal/source"
)

// malformed is what a decoder panics with.
type malformed struct{}

type decoder struct {
	in    []byte
	names []source.Name
	// By layout: the room for the targets of pointers, and for the elements of slices.
	targets, elements []slab
	queue             []object
}

// slab is an allocation for some values of one type.
type slab struct {
	first      unsafe.Pointer
	used, size uint64
	apart      []unsafe.Pointer // in the place of first, if each value is allocated by itself
}

// Decode returns the value that Encode made some bytes of, or nil if they cannot be such. Slices of bytes in the value
// share the input.
func Decode[T any](data []byte) *T { return decode[T](data, false) }

// DecodeApart is Decode for a value of which small parts outlive the rest. It is slower, but a pointer to one part does
// not keep all the others of its type in memory.
func DecodeApart[T any](data []byte) *T { return decode[T](data, true) }

func decode[T any](data []byte, apart bool) (value *T) {
	defer func() {
		if cause := recover(); cause != nil && cause != (malformed{}) {
			panic(cause)
		}
	}()
	s := schemaOf(reflect.TypeFor[T]())
	d := &decoder{in: data}
	d.names = make([]source.Name, d.count())
	for i := range d.names {
		spelling := d.bytes(d.number())
		d.names[i] = source.Intern(unsafe.String(unsafe.SliceData(spelling), len(spelling)))
	}
	d.targets, d.elements = make([]slab, len(s.layouts)), make([]slab, len(s.layouts))
	var objects uint64
	for i, l := range s.layouts {
		if size := d.count(); apart {
			d.targets[i] = slab{size: size, apart: make([]unsafe.Pointer, size)}
		} else {
			d.targets[i] = newSlab(l, size)
		}
		d.elements[i] = newSlab(l, d.count())
		objects += d.targets[i].size
	}
	d.queue = make([]object, 0, objects)
	root := d.pointer(s.layouts[0])
	for next := 0; next < len(d.queue); next++ {
		d.value(d.queue[next].at, d.queue[next].layout)
	}
	require(len(d.in) == 0)
	return (*T)(root)
}

func require(ok bool) {
	if !ok {
		panic(malformed{})
	}
}

func newSlab(l *layout, size uint64) slab {
	if size == 0 {
		return slab{}
	}
	return slab{first: reflect.MakeSlice(l.sliceType, int(size), int(size)).UnsafePointer(), size: size}
}

func (s *slab) at(index uint64, l *layout) unsafe.Pointer {
	if s.apart == nil {
		return unsafe.Add(s.first, uintptr(index)*l.typ.Size())
	}
	if s.apart[index] == nil {
		s.apart[index] = reflect.New(l.typ).UnsafePointer()
	}
	return s.apart[index]
}

func (s *slab) take(n uint64, l *layout) unsafe.Pointer {
	require(n > 0 && n <= s.size-s.used)
	s.used += n
	return s.at(s.used-n, l)
}

func (d *decoder) number() uint64 {
	if len(d.in) > 0 && d.in[0] < 0x80 {
		n := d.in[0]
		d.in = d.in[1:]
		return uint64(n)
	}
	n, size := binary.Uvarint(d.in)
	require(size > 0)
	d.in = d.in[size:]
	return n
}

// count reads a number of things that take at least a byte each.
func (d *decoder) count() uint64 {
	n := d.number()
	require(n <= uint64(len(d.in))+1)
	return n
}

func (d *decoder) bytes(n uint64) []byte {
	require(n <= uint64(len(d.in)))
	taken := d.in[:n:n]
	d.in = d.in[n:]
	return taken
}

func (d *decoder) value(base unsafe.Pointer, l *layout) {
	for first := 0; first < len(l.parts); first += 8 {
		for mask := d.bytes(1)[0]; mask != 0; mask &= mask - 1 {
			i := first + bits.TrailingZeros8(mask)
			require(i < len(l.parts))
			d.part(unsafe.Add(base, l.parts[i].offset), &l.parts[i])
		}
	}
}

func (d *decoder) part(at unsafe.Pointer, p *part) {
	switch p.kind {
	case oneByte:
		*(*byte)(at) = d.bytes(1)[0]
	case twoBytes:
		*(*uint16)(at) = uint16(d.number())
	case fourBytes:
		*(*uint32)(at) = uint32(d.number()) - 1
	case eightBytes:
		*(*uint64)(at) = d.number()
	case digestPart:
		*(*uint64)(at) = binary.LittleEndian.Uint64(d.bytes(8))
	case namePart:
		index := d.number()
		require(index < uint64(len(d.names)))
		*(*source.Name)(at) = d.names[index]
	case stringPart:
		*(*string)(at) = string(d.bytes(d.number()))
	case pointerPart:
		*(*unsafe.Pointer)(at) = d.pointer(p.elem)
	case slicePart:
		d.slice(at, p)
	case mapPart:
		d.table(at, p)
	}
}

func (d *decoder) pointer(l *layout) unsafe.Pointer {
	back, s := d.number(), &d.targets[l.index]
	if require(back <= s.used); back > 0 {
		return s.at(s.used-back, l)
	}
	at := s.take(1, l)
	d.queue = append(d.queue, object{at, l})
	return at
}

func (d *decoder) slice(at unsafe.Pointer, p *part) {
	switch n := d.count(); {
	case p.elem.typ.Kind() == reflect.Uint8:
		*(*[]byte)(at) = d.bytes(n)
	case n == 0:
		reflect.NewAt(p.typ, at).Elem().Set(reflect.MakeSlice(p.typ, 0, 0))
	default:
		s := sliceHeader{d.elements[p.elem.index].take(n, p.elem), int(n), int(n)}
		*(*sliceHeader)(at) = s
		for i := range uintptr(s.len) {
			d.value(unsafe.Add(s.data, i*p.elem.typ.Size()), p.elem)
		}
	}
}

func (d *decoder) table(at unsafe.Pointer, p *part) {
	n := d.count()
	m := reflect.MakeMapWithSize(p.typ, int(n))
	key, elem := reflect.New(p.key.typ), reflect.New(p.elem.typ)
	for range n {
		key.Elem().SetZero()
		elem.Elem().SetZero()
		d.value(key.UnsafePointer(), p.key)
		d.value(elem.UnsafePointer(), p.elem)
		m.SetMapIndex(key.Elem(), elem.Elem())
	}
	reflect.NewAt(p.typ, at).Elem().Set(m)
}
