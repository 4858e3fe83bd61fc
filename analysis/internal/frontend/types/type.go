package types

import "seqpoint/analysis/internal/source"

// Kind is the sort of a type.
type Kind uint8

// The kinds of type.
const (
	Unknown Kind = iota // undeclared, as when a header is missing, or the type of an ill-formed expression
	Void
	Bool
	Integer
	Enum
	Float
	Complex
	Pointer
	Array
	Vector
	Function
	Struct
	Union
	VaList
)

// Qualifiers is a set of type qualifiers.
type Qualifiers uint8

// The qualifiers.
const (
	Const Qualifiers = 1 << iota
	Volatile
	Restrict
	Atomic
)

// Lengths of arrays that are no number.
const (
	OpenLength     int64 = -1 // left out
	UnknownLength  int64 = -2 // a constant that depends on something undeclared
	VariableLength int64 = -3
)

// Type is a C type. It is immutable, and refers to no position, so types from different items can be compared.
type Type struct {
	Kind     Kind
	Quals    Qualifiers // for an array, those of its elements
	Unsigned bool
	Variadic bool
	// Name is the spelling of a basic or unknown type, or the tag of a struct, union or enum.
	Name source.Name
	// Alias is the typedef name under which the type was written, if any.
	Alias source.Name
	// Elem is what a pointer points to, a function returns, or an array, vector or complex type consists of.
	Elem   *Type
	Length int64
	Params []*Type // nil for a function without a prototype
	Hash   source.Hash

	aliasQuals Qualifiers // those of Quals that Alias implies
	rank       rank
	variable   bool  // variably modified
	depth      int32 // of derivations, for MaxDerivations
	bits       int64 // the size of a scalar
	align      int64 // in bits; zero if it follows from the elements or members
	// tag is set unless the type has a tag at file scope. The layout of that is asked of the Scope when needed,
	// so that editing a struct touches only the items that look inside it.
	tag      *Tag
	identity source.Hash // tells a struct, union or enum from others with the same tag
}

// MaxDerivations is the limit on the pointer, array and function derivations in one type, which typedefs can
// pile up without any nesting in the text. A deeper type is unknown, as is a member below more anonymous ones.
// Expressions that use either are still checked.
const MaxDerivations = 64

var (
	unknown = Type{}.sealed()
	void    = Type{Kind: Void, Name: source.Intern("void"), bits: 8, align: 8}.sealed()
)

// sealed completes the fields that follow from the others.
func (t Type) sealed() *Type {
	h := source.Hash(0).Mix(uint64(t.Kind)<<8 | uint64(t.Quals)).MixBool(t.Unsigned).MixBool(t.Variadic)
	h = h.MixName(t.Name).MixName(t.Alias).Mix(uint64(t.Length)).Mix(uint64(t.bits)).Mix(uint64(t.align))
	h = h.MixHash(t.identity).MixBool(t.Params == nil)
	if t.Elem != nil {
		h, t.depth = h.MixHash(t.Elem.Hash), t.Elem.depth+1
		t.variable = t.Elem.variable || t.Length == VariableLength
	}
	for _, p := range t.Params {
		h, t.depth = h.MixHash(p.Hash), max(t.depth, p.depth+1)
	}
	if t.depth > MaxDerivations {
		return Type{}.sealed()
	}
	t.Hash = h
	return &t
}

func arrayOf(elem *Type, length int64) *Type {
	return Type{Kind: Array, Quals: elem.Quals, Elem: elem, Length: length}.sealed()
}

func (t *Type) qualified(quals Qualifiers) *Type {
	if t.Quals|quals == t.Quals || t.Kind == Function {
		return t
	}
	q := *t
	q.Quals |= quals
	if t.Kind == Array {
		q.Elem = t.Elem.qualified(quals)
	}
	return q.sealed()
}

// Unqualified returns the type without its qualifiers, and without a typedef name that implies any.
func (t *Type) Unqualified() *Type {
	if t.Quals == 0 {
		return t
	}
	u := *t
	u.Quals = 0
	if t.aliasQuals != 0 && (u.Name != 0 || u.Elem != nil) {
		u.Alias, u.aliasQuals = 0, 0
	}
	if t.Kind == Array {
		u.Elem = t.Elem.Unqualified()
	}
	return u.sealed()
}

func (t *Type) named(alias source.Name) *Type {
	n := *t
	n.Alias, n.aliasQuals = alias, t.Quals
	return n.sealed()
}

// IsInteger reports whether t is an integer type, bool and enums included.
func (t *Type) IsInteger() bool { return t.Kind >= Bool && t.Kind <= Enum }

// IsFloating reports whether t is a real or complex floating type.
func (t *Type) IsFloating() bool {
	return t.Kind == Float || (t.Kind == Complex || t.Kind == Vector) && t.Elem.Kind == Float
}

// IsArithmetic reports whether t is an integer or floating type.
func (t *Type) IsArithmetic() bool { return t.Kind >= Bool && t.Kind <= Complex }

// IsRecord reports whether t is a struct or union.
func (t *Type) IsRecord() bool { return t.Kind == Struct || t.Kind == Union }

// IsCharacter reports whether t is one of the three character types, through which any object may be accessed.
func (t *Type) IsCharacter() bool { return t.Kind == Integer && t.rank == charRank }

// IsVariablyModified reports whether t is derived from a variable-length array.
func (t *Type) IsVariablyModified() bool { return t.variable }

// IsVariableArray reports whether t is an array whose size is known only at run time.
func (t *Type) IsVariableArray() bool {
	for ; t.Kind == Array; t = t.Elem {
		if t.Length == VariableLength {
			return true
		}
	}
	return false
}

// Pointee returns what a value of type t points to once arrays have decayed, or nil if it is no pointer.
func (t *Type) Pointee() *Type {
	switch t.Kind {
	case Pointer, Array:
		return t.Elem
	case Function:
		return t
	default:
		return nil
	}
}

// compatible is the relation of C11 6.2.7.
func compatible(a, b *Type) bool {
	return comparison{}.compatible(a, b)
}

// comparison remembers the function types found compatible, since typedefs can share one exponentially often.
type comparison map[[2]*Type]bool

func (c comparison) compatible(a, b *Type) bool {
	switch {
	case a.Hash == b.Hash:
		return true
	case a.Quals != b.Quals:
		return false
	case a.Kind != b.Kind:
		mixed := a.Kind == Enum && b.Kind == Integer || a.Kind == Integer && b.Kind == Enum
		return mixed && a.rank == b.rank && a.Unsigned == b.Unsigned
	}
	switch a.Kind {
	case Pointer, Complex:
		return c.compatible(a.Elem, b.Elem)
	case Array, Vector:
		return (a.Length == b.Length || a.Length < 0 || b.Length < 0) && c.compatible(a.Elem, b.Elem)
	case Function:
		return c.compatible(a.Elem.Unqualified(), b.Elem.Unqualified()) && c.sameParameters(a, b)
	default:
		return a.Name == b.Name && a.identity == b.identity
	}
}

func (c comparison) sameParameters(a, b *Type) bool {
	if a.Params == nil || b.Params == nil || c[[2]*Type{a, b}] {
		return true
	}
	if len(a.Params) != len(b.Params) || a.Variadic != b.Variadic {
		return false
	}
	for i, p := range a.Params {
		if !c.compatible(p, b.Params[i]) {
			return false
		}
	}
	c[[2]*Type{a, b}] = true
	return true
}
