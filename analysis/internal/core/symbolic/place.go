package symbolic

import "seqpoint/analysis/internal/source"

// Storage says what kind of thing an Object is.
type Storage uint8

// The kinds of object.
const (
	Local       Storage = iota // automatic, declared in a block
	Parameter                  // of the enclosing function
	StaticLocal                // static, declared in a block
	Internal                   // at file scope, with internal linkage
	External                   // with external linkage, or not declared at all
	Function                   // not storage, but it has an address
	Temporary                  // a compound literal, a string literal, or a structure that is not an lvalue
	Library                    // state of the C library; its name is a description, such as "the state of rand"
)

// Object is a named root of places. Two are the same object exactly when Name, Storage and Scope are equal.
type Object struct {
	Name     source.Name
	Storage  Storage
	Restrict bool        // it is a restrict-qualified pointer
	Owner    source.Name // the function that declares a StaticLocal
	// Scope tells apart objects of one name: shadowing locals, the locals of two statement expressions, the statics
	// of two functions or files.
	Scope source.Hash
}

// Hash identifies the object.
func (o Object) Hash() source.Hash { return o.Scope.Mix(uint64(o.Storage)).MixName(o.Name) }

// IsStatic reports whether the object, which may be nil, is a variable of static storage.
func (o *Object) IsStatic() bool {
	return o != nil && (o.Storage == StaticLocal || o.Storage == Internal || o.Storage == External)
}

// IsAutomatic reports whether the object, which may be nil, is a local variable or a parameter.
func (o *Object) IsAutomatic() bool {
	return o != nil && (o.Storage == Local || o.Storage == Parameter)
}

// Shape is all that this package knows of the type of an lvalue. The zero Shape is an unknown type.
type Shape struct {
	Bits int64 // the size, or the width of a bit-field; 0 if it is unknown or variable
	// Class rules out overlap through pointers (C11 6.5p7): places of different classes are apart unless one has
	// class 0, which is for character types, aggregates and unknown types. Signedness must not change the class.
	Class    uint16
	Union    bool // it is a union, or a structure with anonymous members
	Volatile bool
	Register bool // it is volatile, and seems to be a device's rather than a flag in memory
	Callable bool // it is a pointer to a function
	Table    bool // it is an array of pointers to functions
	Atomic   bool // no signal handler can come between the read and the write of ++ or +=
}

// PointerClass is the low byte of the Class of a pointer.
const PointerClass = 0xff

// IsPointer reports whether the type is a pointer.
func (s Shape) IsPointer() bool { return s.Class&0xff == PointerClass }

// UnknownOffset is the Offset of a member whose structure has no known layout.
const UnknownOffset = -1

// Field is a member of a structure or union.
type Field struct {
	Name source.Name
	// Record names the structure or union. It is zero if that is not known.
	Record source.Name
	Offset int64 // in bits, or UnknownOffset
	Shape
}

// PlaceKind says how a Place is designated.
type PlaceKind uint8

// The kinds of place, each with the fields of Place that it uses.
const (
	PlaceObject PlaceKind = iota // the whole of Object
	PlaceDeref                   // what Pointer points to
	PlaceMember                  // the member Name of Parent, at Offset
)

// Place is an immutable description of storage. Make one only with this package's functions.
type Place struct {
	Kind    PlaceKind
	depth   uint8
	settled bool // as for Value
	vague   bool
	makeup  // of its address
	Field   // its Shape holds for every kind
	Object  Object
	Pointer *Value
	Parent  *Place

	// The place starts at the byte address sum, as in Value, plus start bits.
	sum   uint64
	start int64
}

// The floating-point environment (N908 S.4.3), to be named in the effects of <fenv.h>.
var (
	FloatFlags = State("the floating-point flags")
	FloatModes = State("the floating-point modes")
)

// Variable returns the place of a whole object.
func Variable(object Object, shape Shape) *Place {
	sum := atom(ValueAddress, object.Hash())
	p := &Place{Kind: PlaceObject, settled: true, Field: Field{Shape: shape}, Object: object, sum: sum}
	if belongsToUnit(object) {
		p.parts = UnitObjects
	}
	return p
}

// State returns the place of a piece of library state. Equal descriptions give the same place.
func State(description string) *Place {
	return Variable(Object{Name: source.Intern(description), Storage: Library}, Shape{})
}

// Deref returns the place that a pointer points to.
func Deref(pointer *Value, shape Shape) *Place {
	if p := pointer.Place; pointer.Kind == ValueAddress && (p.Shape == shape || shape == Shape{}) {
		return p
	}
	return &Place{
		Kind: PlaceDeref, depth: pointer.depth + 1, settled: pointer.settled, vague: pointer.vague, makeup: pointer.makeup,
		Field: Field{Shape: shape}, Pointer: pointer, sum: pointer.sum, start: pointer.constant << 3,
	}
}

// Member returns a member of a structure or union. It is volatile if its parent is.
func Member(parent *Place, field Field) *Place {
	if parent.depth > MaxDepth {
		parent = Deref(address(ValueAddress, parent), parent.Shape)
	}
	field.Volatile = field.Volatile || parent.Volatile
	p := &Place{
		Kind: PlaceMember, depth: parent.depth + 1, settled: parent.settled, vague: parent.vague, makeup: parent.makeup,
		Field: field, Parent: parent, sum: parent.sum, start: parent.start + field.Offset,
	}
	if field.Offset == UnknownOffset {
		p.sum, p.start = atom(ValueOffset, parent.StartHash().MixName(field.Name)), 0
	}
	return p
}

// InLibrary reports whether a place is, or lies in, a piece of a library's state.
func (p *Place) InLibrary() bool {
	object, _ := p.Root()
	return object != nil && object.Storage == Library
}

// StartHash is equal for places with the same address, whatever their sizes.
func (p *Place) StartHash() source.Hash { return source.Hash(p.sum).Mix(1).Mix(uint64(p.start)) }

// Hash is equal for places with the same address and size, such as *p and p[0].
func (p *Place) Hash() source.Hash { return p.StartHash().Mix(uint64(p.Bits)) }

// Anchor is equal for places whose addresses differ by a constant. It is zero for a constant address.
func (p *Place) Anchor() uint64 { return p.sum }

// Start is the constant part of the address, in bits.
func (p *Place) Start() int64 { return p.start }

// IsFixed reports whether a place is at a constant offset in a named object.
func (p *Place) IsFixed() bool {
	object, _ := p.Root()
	return object != nil && p.sum == atom(ValueAddress, object.Hash())
}

// IsFloatEnvironment reports whether the place is FloatFlags or FloatModes.
func (p *Place) IsFloatEnvironment() bool { return p.sum == FloatFlags.sum || p.sum == FloatModes.sum }

// Outermost strips the members from a place.
func (p *Place) Outermost() *Place {
	for p.Kind == PlaceMember {
		p = p.Parent
	}
	return p
}

// Vague reports whether the address depends on Unknown, so that an equal Hash proves nothing.
func (p *Place) Vague() bool { return p.vague }

// Depth is the height of the place's description: a measure by which to cut off paths that grow in a recursion.
func (p *Place) Depth() int { return int(p.depth) }

// Root returns what the place is a part of: an object, or else the pointer value from which it is reached by
// members and offsets alone. For a constant address that pointer is a constant.
func (p *Place) Root() (object *Object, pointer *Value) {
	if p = p.Outermost(); p.Kind == PlaceObject {
		return &p.Object, nil
	}
	pointer = p.Pointer.Base()
	if pointer.Kind == ValueAddress || pointer.Kind == ValueDecay {
		return pointer.Place.Root()
	}
	return nil, pointer
}

// Base strips the offsets from a pointer.
func (v *Value) Base() *Value {
	for v.Kind == ValueOffset {
		v = v.Left
	}
	return v
}

// Substitute returns p with parts of its address replaced, as Value.Substitute does.
func (p *Place) Substitute(replace func(*Value) *Value) *Place {
	return p.Rebuild(func(pointer *Value) *Value { return pointer.Substitute(replace) })
}

// Rebuild designates the same members from a mapped pointer. It returns p itself if that is unchanged.
func (p *Place) Rebuild(value func(*Value) *Value) *Place {
	switch p.Kind {
	case PlaceDeref:
		if pointer := value(p.Pointer); pointer != p.Pointer {
			return Deref(pointer, p.Shape)
		}
	case PlaceMember:
		if parent := p.Parent.Rebuild(value); parent != p.Parent {
			return Member(parent, p.Field)
		}
	}
	return p
}
