package codec

import (
	"reflect"
	"sync"

	"seqpoint/analysis/internal/source"
)

// A value is copied by its layout in memory, so that a new field of any analysed structure is kept without further
// code, be it exported or not.

// layout is the scalars, strings, pointers, slices and maps that a type consists of, with its structs flattened.
type layout struct {
	typ, sliceType reflect.Type
	index          int // in the schema
	parts          []part
}

type part struct {
	kind   partKind
	offset uintptr
	typ    reflect.Type
	// elem is the layout of what a pointer, slice or map holds, and key that of a map's keys.
	elem, key *layout
}

type partKind uint8

const (
	oneByte partKind = iota
	twoBytes
	fourBytes
	eightBytes
	digestPart // eight bytes without leading zeros to save
	namePart
	stringPart
	pointerPart
	slicePart
	mapPart
)

// schema is the layouts of all the types that one type leads to. The first is its own.
type schema struct{ layouts []*layout }

var schemas sync.Map // of *schema, by reflect.Type

// schemaOf panics if the type leads to a function, a channel or an interface.
func schemaOf(t reflect.Type) *schema {
	if known, ok := schemas.Load(t); ok {
		return known.(*schema)
	}
	s := new(schema)
	s.layoutOf(t)
	schemas.Store(t, s)
	return s
}

func (s *schema) layoutOf(t reflect.Type) *layout {
	for _, l := range s.layouts {
		if l.typ == t {
			return l
		}
	}
	l := &layout{typ: t, sliceType: reflect.SliceOf(t), index: len(s.layouts)}
	s.layouts = append(s.layouts, l)
	s.addParts(l, t, 0)
	return l
}

var scalarKinds = map[uintptr]partKind{1: oneByte, 2: twoBytes, 4: fourBytes, 8: eightBytes}

func (s *schema) addParts(l *layout, t reflect.Type, offset uintptr) {
	p := part{offset: offset, typ: t}
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[source.Name]():
		p.kind = namePart
	case kind == reflect.Uint64:
		p.kind = digestPart
	case reflect.Bool <= kind && kind <= reflect.Uint32:
		p.kind = scalarKinds[t.Size()]
	case kind == reflect.String:
		p.kind = stringPart
	case kind == reflect.Pointer:
		p.kind, p.elem = pointerPart, s.layoutOf(t.Elem())
	case kind == reflect.Slice:
		p.kind, p.elem = slicePart, s.layoutOf(t.Elem())
	case kind == reflect.Map:
		p.kind, p.key, p.elem = mapPart, s.layoutOf(t.Key()), s.layoutOf(t.Elem())
	case kind == reflect.Struct:
		for field := range t.Fields() {
			if field.Tag.Get("codec") != "-" {
				s.addParts(l, field.Type, offset+field.Offset)
			}
		}
		return
	case kind == reflect.Array:
		for i := range uintptr(t.Len()) {
			s.addParts(l, t.Elem(), offset+i*t.Elem().Size())
		}
		return
	default:
		panic("codec: cannot keep a " + t.String())
	}
	l.parts = append(l.parts, p)
}
