package symbolic

import "seqpoint/analysis/internal/source"

// Parts is a set of the kinds of thing that a value or an address is made of. Each value and place has its set ready,
// so that a search or a translation can pass over what does not concern it.
type Parts uint16

// The kinds of part. Arguments share a few bits, by their names.
const (
	Arguments Parts = 1<<argumentBits - 1 // what a parameter holds on entry
	// Loads are all other loads.
	Loads Parts = 1 << (argumentBits + iota - 1)
	// Locals are the automatic variables, other than as arguments.
	Locals
	// UnitObjects are the objects and functions whose Scope depends on the translation unit.
	UnitObjects
	Opaques
	LoopValues // see InLoop

	argumentBits = 11
)

func argumentPart(name source.Name) Parts { return 1 << (name.Hash() % argumentBits) }

// makeup is what is kept about all that lies inside a value or a place.
type makeup struct {
	parts Parts
	size  uint8 // in values, up to 255
}

func (m makeup) with(other makeup) makeup {
	return makeup{m.parts | other.parts, uint8(min(int(m.size)+int(other.size), 255))}
}

// makeupOf returns the makeup of a load from a place, or of its address.
func makeupOf(kind ValueKind, p *Place) makeup {
	own, object := makeup{size: 1}, &p.Outermost().Object
	switch isNamed := p.Outermost().Kind == PlaceObject; {
	case isNamed && kind == ValueLoad && object.Storage == Parameter:
		return makeup{argumentPart(object.Name), 1}
	case isNamed && object.IsAutomatic():
		own.parts = Locals
	}
	if kind == ValueLoad {
		own.parts |= Loads
	}
	return own.with(p.makeup)
}

// Has reports whether v, or a value inside it, is of one of some kinds.
func (v *Value) Has(parts Parts) bool { return v.parts&parts != 0 }

// Has reports whether the address of p is computed from a value of one of some kinds.
func (p *Place) Has(parts Parts) bool { return p.parts&parts != 0 }

// IsSmall reports whether a value is small enough to carry into another expression or function.
func (v *Value) IsSmall() bool { return v.size <= maxValueSize }

// IsSmall reports whether the address of p is small.
func (p *Place) IsSmall() bool {
	return p.size < maxValueSize || p.size == maxValueSize && p.Kind == PlaceDeref
}
