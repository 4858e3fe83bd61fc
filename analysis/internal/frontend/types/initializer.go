package types

import (
	"iter"

	"seqpoint/analysis/internal/frontend/syntax"
)

// Element is an expression in an initializer, with the part of the object that it initializes.
type Element struct {
	Value syntax.ID
	// Member says where in the whole object the value goes. Its Type is nil if that is not known. An element of an
	// array that is a member has that member's name.
	Member
}

// Elements yields the expressions of an initializer for an object of type t, in the order of the source.
func (in *Info) Elements(t *Type, initializer syntax.ID) iter.Seq[Element] {
	return func(yield func(Element) bool) {
		w := initializerWalk{Info: in, yield: yield}
		w.fill(in.whole(t), initializer)
	}
}

func (in *Info) whole(t *Type) Member { return Member{Type: t, Bits: in.layout(t).size} }

// completedArray returns an array type with the length that its initializer gives it.
func (in *Info) completedArray(t *Type, initializer syntax.ID) *Type {
	if t.Kind != Array || t.Length != OpenLength {
		return t
	}
	if first := in.tree.Child(initializer, 0); in.tree.Kind(initializer) == syntax.InitList && in.fills(t, first) {
		initializer = first
	}
	if in.tree.Kind(initializer) != syntax.InitList {
		if given := in.Type(initializer); given.Kind == Array {
			return arrayOf(t.Elem, given.Length)
		}
		return t
	}
	w := initializerWalk{Info: in, yield: func(Element) bool { return true }}
	return arrayOf(t.Elem, w.list(in.whole(t), initializer))
}

// fills reports whether an expression initializes all of an object of type t, and not just its first scalar.
func (in *Info) fills(t *Type, value syntax.ID) bool {
	switch given := in.Type(value); t.Kind {
	case Array:
		return t.Elem.IsInteger() && in.tree.Kind(in.tree.Unparen(value)) == syntax.String
	case Struct, Union, Vector:
		return given.Kind == t.Kind && given.Name == t.Name && given.identity == t.identity
	default:
		return true
	}
}

// initializerWalk follows the "current object" of C11 6.7.9.
type initializerWalk struct {
	*Info
	yield   func(Element) bool
	stopped bool
}

// cursor is a position in an aggregate. The cursors of one list go from its object to the innermost part.
type cursor struct {
	object Member
	index  int64
}

func (w *initializerWalk) fill(target Member, value syntax.ID) {
	if w.tree.Kind(value) == syntax.InitList {
		w.list(target, value)
	} else if !w.stopped {
		w.stopped = !w.yield(Element{value, target})
	}
}

// list returns how many elements of an array the list initializes, or UnknownLength.
func (w *initializerWalk) list(object Member, list syntax.ID) (length int64) {
	path := make([]cursor, 1, 4)
	path[0].object = object
	for i, value := range w.tree.Children(list) {
		switch {
		case w.tree.Kind(value) == syntax.Designated:
			path = w.designate(append(path[:0], cursor{object: object}), w.tree.Children(value)[1:])
			value = w.tree.Child(value, 0)
		case i == 0 && object.Type != nil && object.Type.Kind == Array && w.fills(object.Type, value):
			w.fill(object, value)
			continue
		}
		var target Member
		path, target = w.descend(path, value)
		w.fill(target, value)
		if len(path) == 0 {
			length = UnknownLength
		} else if length != UnknownLength {
			length = max(length, path[0].index+1)
		}
		path = w.advance(path)
	}
	return length
}

// part returns the member or element at a cursor. Its Type is nil if there is none.
func (w *initializerWalk) part(c cursor) (m Member) {
	switch t := c.object.Type; {
	case t == nil || t.Kind == Unknown:
	case t.Kind == Array || t.Kind == Vector:
		if m = w.whole(t.Elem); t.Length >= 0 && c.index >= t.Length || c.index > maxSize/max(m.Bits, 1) {
			return Member{}
		}
		m.Offset, m.Name, m.Record = c.index*m.Bits, c.object.Name, c.object.Record
	case t.IsRecord():
		if tag := w.definition(t); tag != nil && c.index < int64(len(tag.Fields)) {
			m = tag.Fields[c.index]
		}
	case c.index == 0:
		return c.object
	}
	m.Offset += c.object.Offset
	return m
}

// descend enters the aggregates whose braces are left out, until it reaches the part that value initializes.
// An empty path means that the position is lost until the next designator.
func (w *initializerWalk) descend(path []cursor, value syntax.ID) ([]cursor, Member) {
	for len(path) > 0 && len(path) < MaxDerivations {
		target := w.part(path[len(path)-1])
		switch {
		case target.Type == nil:
			return path[:0], Member{}
		case w.tree.Kind(value) == syntax.InitList || w.fills(target.Type, value):
			return path, target
		case target.Type.IsRecord() && w.Type(value).Kind == Unknown:
			return path, Member{}
		}
		path = append(path, cursor{object: target})
	}
	return path[:0], Member{}
}

func (w *initializerWalk) advance(path []cursor) []cursor {
	for len(path) > 0 {
		last := &path[len(path)-1]
		last.index++
		if len(path) == 1 || last.object.Type.Kind != Union && w.part(*last).Type != nil {
			break
		}
		path = path[:len(path)-1]
	}
	return path
}

func (w *initializerWalk) designate(path []cursor, designators []syntax.ID) []cursor {
	for i, d := range designators {
		if i > 0 {
			path = append(path, cursor{object: w.part(path[len(path)-1])})
		}
		if path[len(path)-1].object.Type == nil {
			return path[:0]
		}
		if path = w.seek(path, d); len(path) == 0 {
			break
		}
	}
	return path
}

// seek moves the last cursor to what one designator names. Of a range it takes the last element.
func (w *initializerWalk) seek(path []cursor, designator syntax.ID) []cursor {
	last := len(path) - 1
	if w.tree.Kind(designator) == syntax.IndexDesignator {
		index, ok := w.Value(max(w.tree.Child(designator, 0), w.tree.Child(designator, 1)))
		if path[last].index = index; !ok || index < 0 || path[last].object.Type.Kind != Array {
			return path[:0]
		}
		return path
	}
	for tag := w.definition(path[last].object.Type); tag != nil; last++ {
		s, ok := tag.find(w.tree.Name(designator))
		if !ok {
			break
		}
		if path[last].index = int64(s.field); s.inner == nil {
			return path
		}
		path, tag = append(path, cursor{object: w.part(path[last])}), s.inner
	}
	return path[:0]
}
