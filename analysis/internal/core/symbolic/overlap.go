package symbolic

// Overlap says whether two places share storage.
type Overlap uint8

// The answers of Compare.
const (
	Apart       Overlap = iota
	Conditional         // it depends on values at run time
	Certain
)

// Compare says whether two places overlap, taking equal loads in them to give equal values.
func Compare(a, b *Place) Overlap {
	switch {
	case a.Covers(b) || b.Covers(a):
		return Certain
	case a.comparable(b) && a.Intersects(b):
		return Certain
	case a.comparable(b) || inSeparateParts(a, b) || inSeparateRoots(a, b) || typesKeepApart(a, b):
		return Apart
	}
	return Conditional
}

// areNeighbours reports whether two places that do not coincide are registers of one size at fixed addresses. They
// overlap only if that size is a wrong guess, as for an int of 16 bits.
func areNeighbours(a, b *Place) bool {
	return a.Volatile && b.Volatile && a.Bits == b.Bits && a.Kind == PlaceDeref && a.Pointer.IsConstant()
}

// Covers reports whether all of inner certainly lies in p.
func (p *Place) Covers(inner *Place) bool {
	if p.comparable(inner) && p.spans(inner) {
		return true
	}
	for outer := inner.Enclosing(); outer != nil; inner, outer = outer, outer.Enclosing() {
		switch {
		case inner.mayOverrun(outer) && !p.isOpenEnded():
			return false
		case p.comparable(outer) && p.holdsAllOf(outer):
			return true
		}
	}
	return false
}

// spans reports whether the bits that a comparable place certainly has lie in p.
func (p *Place) spans(q *Place) bool {
	offset := q.start - p.start
	return 0 <= offset && offset <= p.extent()-q.extent() || offset == 0 && p.isOpenEnded()
}

// holdsAllOf reports whether p contains a comparable place to its end. Unlike spans it does not take a place of unknown
// size for one byte: a[0] does not hold all of a[].
func (p *Place) holdsAllOf(q *Place) bool {
	if q.Bits > 0 || p.isOpenEnded() {
		return p.spans(q)
	}
	return p.Hash() == q.Hash() && p.Kind == q.Kind && p.depth == q.depth
}

// mayOverrun reports whether a place may lie beyond the size of what encloses it:
//
//	struct text { int n; char bytes[]; }; // or bytes[1], the older way
func (p *Place) mayOverrun(outer *Place) bool {
	if p.Kind == PlaceMember {
		return p.Bits == 0 && p.Offset != UnknownOffset
	}
	return p.Bits > 0 && p.Bits == outer.Bits
}

// isOpenEnded reports whether a place is all of something of unknown size, as what free(p) writes is all of *p.
func (p *Place) isOpenEnded() bool { return p.Bits <= 0 && p.Enclosing() == nil }

// comparable reports whether the distance between two places is a known constant.
func (p *Place) comparable(q *Place) bool { return p.sum == q.sum && !p.vague && !q.vague }

// extent is the number of bits that the place certainly has.
func (p *Place) extent() int64 {
	if p.Bits <= 0 {
		return 8
	}
	return p.Bits
}

// Intersects reports whether two comparable places share a bit.
func (p *Place) Intersects(q *Place) bool {
	offset := q.start - p.start
	return offset < p.extent() && offset > -q.extent() && (offset == 0 || !areNeighbours(p, q))
}

// Enclosing returns the structure, array or object that a place cannot leave, or nil.
func (p *Place) Enclosing() *Place {
	if p.Kind != PlaceDeref {
		return p.Parent
	}
	base := p.Pointer.Base()
	if base.Kind == ValueDecay || base.Kind == ValueAddress && base.Place.Kind == PlaceObject {
		return base.Place
	}
	return nil
}

// inSeparateParts reports whether the places lie in different members or elements of one thing, as s.a[i] and s.n do.
func inSeparateParts(a, b *Place) bool {
	for p := a; p != nil; p = p.Enclosing() {
		for q := b; q != nil; q = q.Enclosing() {
			if p.comparable(q) && p.Bits > 0 && q.Bits > 0 && !p.Intersects(q) || areSeparateMembers(p, q) {
				return true
			}
		}
	}
	return false
}

// areSeparateMembers reports whether two members are apart even if their parents are the same.
func areSeparateMembers(p, q *Place) bool {
	if p.Kind != PlaceMember || q.Kind != PlaceMember || p.Name == q.Name || p.Parent.Bits != q.Parent.Bits {
		return false
	}
	if p.Offset == UnknownOffset || q.Offset == UnknownOffset {
		return true
	}
	return p.Offset+p.extent() <= q.Offset && p.Bits > 0 || q.Offset+q.extent() <= p.Offset && q.Bits > 0
}

func inSeparateRoots(a, b *Place) bool {
	objectA, pointerA := a.Root()
	objectB, pointerB := b.Root()
	switch {
	case objectA != nil && objectB != nil:
		return objectA.Hash() != objectB.Hash() || objectA.Storage == Library
	case objectA != nil:
		return !mayPointInto(pointerB, objectA)
	case objectB != nil:
		return !mayPointInto(pointerA, objectB)
	}
	if pointerA.sum == pointerB.sum {
		return false
	}
	// No pointer is taken to point to itself.
	return pointerA.isRestricted() || pointerB.isRestricted() || pointerA.Loads(b) || pointerB.Loads(a)
}

func mayPointInto(pointer *Value, object *Object) bool {
	switch {
	case object.Storage == Library, object.Storage == Temporary, object.Storage == Function:
		return false
	case pointer.Kind == ValueLoad && pointer.Place.Object == *object:
		return false
	}
	return pointer.Kind != ValueConstant && !pointer.isRestricted()
}

// isRestricted reports whether the pointer is the only way to what it points to (C11 6.7.3.1).
func (v *Value) isRestricted() bool { return v.Kind == ValueLoad && v.Place.Object.Restrict }

// typesKeepApart applies C11 6.5p7: with int *i and float *f, *i and *f do not overlap. It does not apply within one
// named object, where a union may pun them.
func typesKeepApart(a, b *Place) bool {
	objectA, _ := a.Root()
	objectB, _ := b.Root()
	if objectA != nil && objectB != nil {
		return false
	}
	return a.Class != 0 && b.Class != 0 && a.Class != b.Class || tooSmallFor(a, b) || tooSmallFor(b, a)
}

// tooSmallFor reports whether p is a whole object, and q a member of something larger. With int n, s->a cannot be n if
// *s is larger than an int.
func tooSmallFor(p, q *Place) bool {
	return p.Kind == PlaceObject && q.Kind == PlaceMember && p.Bits > 0 && p.Bits < q.Parent.Bits
}

// Coincidence returns, as C where it can, the condition under which two places overlap.
func Coincidence(a, b *Place) string {
	for a.Kind == PlaceMember && b.Kind == PlaceMember && a.Field == b.Field {
		a, b = a.Parent, b.Parent
	}
	if condition, ok := equalIndices(a, b); ok {
		return condition
	}
	if object, _ := a.Root(); a.Kind != PlaceDeref || object != nil {
		a, b = b, a
	}
	switch {
	case a.Bits > b.Bits && b.Bits > 0:
		return AddressOf(b).String() + " points into " + a.String()
	case a.Bits < b.Bits && a.Bits > 0:
		return AddressOf(a).String() + " points into " + b.String()
	}
	return equality(AddressOf(a), AddressOf(b))
}

// equality spells a == b without folding it.
func equality(a, b *Value) string { return compose(ValueOperation, Equal, a, b).String() }

// UnionOf returns the union in which two overlapping places are different members, or nil.
//
//	u.word, u.bytes[0]      // u
func UnionOf(a, b *Place) *Place {
	outwards := func(p *Place) *Place {
		if p.Kind == PlaceMember {
			return p.Parent
		}
		if p.Kind == PlaceDeref && p.Pointer.Base().IsAddress() {
			return p.Pointer.Base().Place
		}
		return nil
	}
	for x := a; x != nil; x = outwards(x) {
		for y := b; x.Kind == PlaceMember && x.Parent.Union && y != nil; y = outwards(y) {
			if y.Kind == PlaceMember && y.Name != x.Name && y.Parent.Hash() == x.Parent.Hash() {
				return x.Parent
			}
		}
	}
	return nil
}

// equalIndices gives the condition for two elements of one array, which may have several dimensions.
func equalIndices(a, b *Place) (string, bool) {
	if a.Kind != PlaceDeref || b.Kind != PlaceDeref || a.Bits != b.Bits {
		return "", false
	}
	arrayA, i := a.Pointer.split()
	arrayB, j := b.Pointer.split()
	if _, constant := i.Constant(); constant {
		i, j = j, i
	}
	condition := equality(i, j)
	switch {
	case arrayA.Hash() == arrayB.Hash():
		return condition, true
	case arrayA.Kind != ValueDecay || arrayB.Kind != ValueDecay:
		return "", false
	case i.Hash() == j.Hash():
		return Coincidence(arrayA.Place, arrayB.Place), true
	}
	return Coincidence(arrayA.Place, arrayB.Place) + " && " + condition, true
}

// split returns a pointer as a base and an index.
func (v *Value) split() (base, index *Value) {
	if v.Kind == ValueOffset {
		return v.Left, v.Right
	}
	return v, Constant(0)
}
