package effect

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// privateObject stands for all the storage that is private to a call, and private points somewhere into it.
var (
	privateObject = symbolic.Object{Name: source.Intern("a new object"), Storage: symbolic.Temporary}
	private       = symbolic.Somewhere(symbolic.AddressOf(symbolic.Variable(privateObject, symbolic.Shape{})))
)

// isAutomatic reports whether an object, which may be nil, lives no longer than the function that names it.
func isAutomatic(o *symbolic.Object) bool {
	return o.IsAutomatic() || o != nil && o.Storage == symbolic.Temporary
}

// IsPrivate reports whether a pointer leads to storage that only one call can reach.
func IsPrivate(pointer *symbolic.Value) bool {
	return isPrivate(symbolic.Deref(pointer.EveryPass(), symbolic.Shape{}))
}

func isPrivate(p *symbolic.Place) bool {
	object, pointer := p.Root()
	if object != nil {
		return *object == privateObject
	}
	return pointer.Is(symbolic.Question) && pointer.Right.Is(symbolic.Colon) && IsPrivate(pointer.Right.Left) &&
		IsPrivate(pointer.Right.Right)
}

// IsShared reports whether a place is storage that two operands could both reach, and one of them write.
func IsShared(p *symbolic.Place) bool {
	object, pointer := p.Root()
	switch {
	case isPrivate(p):
		return false
	case object != nil:
		return object.Storage != symbolic.Function
	}
	// A constant that is small is a null pointer, or a number that a format prints.
	const firstAddress = 16
	n, constant := pointer.Constant()
	return !pointer.IsText() && (!constant || n < 0 || n >= firstAddress)
}

// regionOf returns a place that holds all that an access may reach.
func regionOf(a flow.Access) *symbolic.Place {
	p := a.Place.EveryPass()
	if a.Bytes != nil && p == a.Place { // or else it is the current element of a loop
		if a.Bytes.IsConstant() {
			return a.Covered()
		}
		start := symbolic.AddressOf(p)
		if start.Base().Kind == symbolic.ValueDecay || start.IsAddress() && start.Place.Kind == symbolic.PlaceObject {
			return start.Base().Place
		}
		p = symbolic.Deref(symbolic.Somewhere(start), symbolic.Shape{})
	}
	if !p.IsSmall() {
		return p.Widened()
	}
	return p
}

// MayMeet reports whether two regions may share storage, if pointers can lead to the objects among them.
func MayMeet(a, b *symbolic.Place) bool {
	if a.InLibrary() && b.InLibrary() {
		return symbolic.SameRoot(a, b) && !library.HaveDifferentKeys(a, b)
	}
	if library.IsResultBuffer(a) || library.IsResultBuffer(b) {
		objectA, _ := a.Root()
		objectB, _ := b.Root()
		return (objectA == nil || objectB == nil) && !areOtherMembers(a, b) // a pointer to it may have been kept
	}
	if a.Bits == 0 && a.Kind == symbolic.PlaceDeref && symbolic.SameRoot(a, b) ||
		b.Bits == 0 && b.Kind == symbolic.PlaceDeref && symbolic.SameRoot(a, b) {
		return true // what has no size may reach past any offset
	}
	return symbolic.Compare(a, b) != symbolic.Apart && !areOtherMembers(a, b)
}

// areOtherMembers reports whether two numbers or pointers are, or lie in, members that no structure has in common. Without
// a union, one object is accessed as a member of one structure type, or of one that begins alike.
//
//	list->count, queue->count // only if both are at one offset
//	list->count, queue->items[i] // never
func areOtherMembers(a, b *symbolic.Place) bool {
	x, y := scalarMember(a), scalarMember(b)
	if x == nil || y == nil {
		return false
	}
	return x.Name != y.Name || x.Offset != y.Offset && x.Offset != symbolic.UnknownOffset && y.Offset != symbolic.UnknownOffset
}

// scalarMember returns the member that a number or a pointer is, or is an element of. It returns nil for any other place,
// and for one in a union.
func scalarMember(p *symbolic.Place) (member *symbolic.Place) {
	if p.Class == 0 && p.Bits != 8 && (p.Kind != symbolic.PlaceMember || p.Bits == 0 || p.Bits >= 8) {
		return nil
	}
	for part := p; part != nil; part = part.Enclosing() {
		if part.Union {
			return nil
		}
		if member == nil && part.Kind == symbolic.PlaceMember {
			member = part
		}
	}
	return member
}
