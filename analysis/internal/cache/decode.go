package cache

import (
	"encoding/binary"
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
}

// Decode returns the value that Encode made some bytes of, or nil if they cannot be such. Slices of bytes in the value
// share the input.
func Decode[T any](data []byte) (value *T) {
	defer func() {
		if cause := recover(); cause != nil && cause != (malformed{}) {
			panic(cause)
		}
	}()
	s := schemaOf(reflect.TypeFor[T]())
	d := &decoder{in: data}
	d.names = make([]source.Name, d.count())
	for i := 1; i < len(d.names); i++ {
		spelling := d.bytes(d.number())
		d.names[i] = source.Intern(unsafe.String(unsafe.SliceData(spelling), len(spelling)))
	}
	for _, l := range s.layouts {
		d.targets, d.elements = append(d.targets, newSlab(l, d.count())), append(d.elements, newSlab(l, d.count()))
	}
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
	return slab{first: reflect.MakeSlice(reflect.SliceOf(l.typ), int(size), int(size)).UnsafePointer(), size: size}
}

func (s *slab) at(index uint64, l *layout) unsafe.Pointer {
	return unsafe.Add(s.first, uintptr(index)*l.typ.Size())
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
	for i := range l.parts {
		p := &l.parts[i]
		switch at := unsafe.Add(base, p.offset); p.kind {
		case oneByte:
			*(*byte)(at) = d.bytes(1)[0]
		case twoBytes:
			*(*uint16)(at) = uint16(d.number())
		case fourBytes:
			*(*uint32)(at) = uint32(d.number()) - 1
		case eightBytes:
			*(*uint64)(at) = d.number()
		case digestPart:
			if d.number() != 0 {
				*(*uint64)(at) = binary.LittleEndian.Uint64(d.bytes(8))
			}
		case namePart:
			index := d.number()
			require(index < uint64(len(d.names)))
			*(*source.Name)(at) = d.names[index]
		case stringPart:
			*(*string)(at) = string(d.bytes(d.number()))
		case pointerPart:
			if target := d.pointer(p.elem); target != nil {
				*(*unsafe.Pointer)(at) = target
			}
		case slicePart:
			d.slice(at, p)
		case mapPart:
			d.table(at, p)
		}
	}
}

func (d *decoder) pointer(l *layout) unsafe.Pointer {
	switch n, s := d.number(), &d.targets[l.index]; n {
	case 0:
		return nil
	case 1:
		at := s.take(1, l)
		d.queue = append(d.queue, object{at, l})
		return at
	default:
		require(n-1 <= s.used)
		return s.at(s.used-(n-1), l)
	}
}

func (d *decoder) slice(at unsafe.Pointer, p *part) {
	switch n := d.count(); {
	case n == 0:
	case p.elem.typ.Kind() == reflect.Uint8:
		*(*[]byte)(at) = d.bytes(n - 1)
	case n == 1:
		reflect.NewAt(p.typ, at).Elem().Set(reflect.MakeSlice(p.typ, 0, 0))
	default:
		s := sliceHeader{d.elements[p.elem.index].take(n-1, p.elem), int(n - 1), int(n - 1)}
		*(*sliceHeader)(at) = s
		for i := range uintptr(s.len) {
			d.value(unsafe.Add(s.data, i*p.elem.typ.Size()), p.elem)
		}
	}
}

func (d *decoder) table(at unsafe.Pointer, p *part) {
	n := d.count()
	if n == 0 {
		return
	}
	m := reflect.MakeMapWithSize(p.typ, int(n-1))
	key, elem := reflect.New(p.key.typ), reflect.New(p.elem.typ)
	for range n - 1 {
		key.Elem().SetZero()
		elem.Elem().SetZero()
		d.value(key.UnsafePointer(), p.key)
		d.value(elem.UnsafePointer(), p.elem)
		m.SetMapIndex(key.Elem(), elem.Elem())
	}
	reflect.NewAt(p.typ, at).Elem().Set(m)
}
