package symbolic

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// Translation rewrites values and places from one set of terms into another, and folds the constants that arise.
// What it leaves unchanged is shared.
type Translation struct {
	// Replace is offered each value but the constants, outermost first, and returns nil to leave it. It may be nil.
	Replace func(*Value) *Value
	// Shift is combined by exclusive or into the Scope of static objects and functions. That takes them from the
	// terms of one translation unit to those of another.
	Shift source.Hash
	// FirstPass replaces what a loop changes by its first value.
	FirstPass bool
	// Only, unless it is zero, says that nothing changes in a value without one of these parts.
	Only Parts
	// Memo, if set, lets the places that are reached by one pointer share its translation.
	Memo *Memo
}

// Memo remembers the latest translations of a few objects and of what some pointers point to. Several translations may
// share one, on one goroutine.
type Memo [64]struct {
	by       *Translation
	from, to *Place
}

func (t *Translation) leaves(m makeup) bool { return t.Only != 0 && m.parts&t.Only == 0 }

// Value translates a value, which may be nil.
func (t *Translation) Value(v *Value) *Value {
	if v == nil || t.leaves(v.makeup) {
		return v
	}
	if t.Replace != nil && v.Kind != ValueConstant {
		if replacement := t.Replace(v); replacement != nil {
			return replacement
		}
	}
	switch {
	case v.Place != nil:
		return v.WithPlace(t.Place(v.Place))
	case v.Right != nil:
		return v.withOperands(t.Value(v.Left), t.Value(v.Right))
	case v.Left == nil:
		return v
	}
	switch operand := t.Value(v.Left); {
	case t.FirstPass && (v.IsInLoop() || v.Is(AtFirst)):
		return operand
	case operand != v.Left:
		return FoldUnary(v.Text, operand)
	}
	return v
}

// WithPlace returns the load or the address that v is, of another place.
func (v *Value) WithPlace(p *Place) *Value {
	switch {
	case p == v.Place:
		return v
	case v.Kind == ValueLoad:
		return Load(p)
	case v.Kind == ValueDecay:
		return Decay(p)
	}
	return AddressOf(p)
}

func (v *Value) withOperands(left, right *Value) *Value {
	switch {
	case left == v.Left && right == v.Right:
		return v
	case v.Kind != ValueOffset:
		return FoldBinary(v.Text, left, right)
	case right.vague, !right.IsSmall():
		right = unknown
	}
	return Offset(left, right, v.Int)
}

// Place translates a place, which may be nil.
func (t *Translation) Place(p *Place) *Place {
	switch {
	case p == nil, t.leaves(p.makeup):
		return p
	case t.Memo == nil || p.Kind == PlaceMember || p.vague:
		return t.place(p)
	}
	slot := &t.Memo[p.sum>>8%uint64(len(t.Memo))]
	if slot.by != t || !isSpelledAlike(slot.from, p) {
		to := t.place(p)
		slot.by, slot.from, slot.to = t, p, to
	}
	return slot.to
}

// isSpelledAlike reports whether two objects, or what two pointers point to, are the same in every detail.
func isSpelledAlike(a, b *Place) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return a.sum == b.sum && a.start == b.start && a.Kind == b.Kind && a.Field == b.Field && a.Object == b.Object &&
		isSpelledAlike(a.Parent, b.Parent) && (a.Pointer == b.Pointer ||
		a.Pointer.Kind == ValueLoad && b.Pointer.Kind == ValueLoad && isSpelledAlike(a.Pointer.Place, b.Pointer.Place))
}

func (t *Translation) place(p *Place) *Place {
	switch {
	case p.Kind == PlaceDeref:
		if pointer := t.Value(p.Pointer); pointer != p.Pointer {
			return Deref(pointer, p.Shape)
		}
	case p.Kind == PlaceMember:
		if parent := t.Place(p.Parent); parent != p.Parent {
			return Member(parent, p.Field)
		}
	case t.Shift != 0 && belongsToUnit(p.Object):
		object := p.Object
		object.Scope ^= t.Shift
		return Variable(object, p.Shape)
	}
	return p
}

// belongsToUnit reports whether two translation units may mean different things by the object's name.
func belongsToUnit(o Object) bool {
	return o.Storage == Internal || o.Storage == StaticLocal || o.Storage == Function
}

var firstPass = Translation{FirstPass: true, Only: LoopValues}

// FirstPass returns the place that p is in the first pass through the loops around it.
func (p *Place) FirstPass() *Place { return firstPass.Place(p) }

// FirstPass returns the value that v has in the first pass through the loops around it.
func (v *Value) FirstPass() *Value { return firstPass.Value(v) }

// Passing returns the translation from a callee's terms to a caller's. What the caller knows its own variables to
// hold is in contents.
func Passing(parameters []source.Name, arguments []*Value, contents []Fact, shift source.Hash) *Translation {
	t := &Translation{Shift: shift}
	for at, name := range parameters {
		if at >= len(arguments) || !isHandedOn(arguments[at], name, at) {
			t.Only |= argumentPart(name)
		}
	}
	if len(contents) > 0 {
		t.Only |= Arguments | Loads
	}
	if shift != 0 || t.Only == 0 { // the set must not be empty
		t.Only |= UnitObjects
	}
	t.Replace = func(v *Value) *Value {
		switch {
		case v.Kind != ValueLoad:
			return nil
		case v.IsArgument():
			at := slices.Index(parameters, v.Place.Outermost().Object.Name)
			if at < 0 || at >= len(arguments) {
				return unknown
			}
			if v.Place.Kind == PlaceObject && isHandedOn(arguments[at], parameters[at], at) {
				return v
			}
			if v.Place.Kind == PlaceObject {
				return arguments[at]
			}
			return lookUp(contents, MemberOf(arguments[at], v.Place))
		case len(contents) > 0:
			return lookUp(contents, v.WithPlace(t.Place(v.Place)))
		}
		return nil
	}
	return t
}

// isHandedOn reports whether an argument is a pointer that the caller has under the same name and in the same position
// as the callee. What the callee does through it then needs no translation, and in an interpreter that is most of it:
//
//	void push(state *L, int n) { grow(L); ... }
func isHandedOn(argument *Value, parameter source.Name, position int) bool {
	if argument.Kind != ValueLoad || argument.settled {
		return false
	}
	p := argument.Place
	return p.Kind == PlaceObject && p.Object == Object{Name: parameter, Storage: Parameter, Scope: source.Hash(position)} &&
		p.IsPointer() && !p.Volatile && !p.Callable
}

// MemberOf returns the part of a structure's value that member designates in its own outermost place.
func MemberOf(whole *Value, member *Place) *Value {
	if member.Kind != PlaceMember {
		return whole
	}
	parent := MemberOf(whole, member.Parent)
	if parent.Kind != ValueLoad {
		return unknown
	}
	return Load(Member(parent.Place, member.Field))
}

// Fact says what a place holds.
type Fact struct {
	Place source.Hash
	Value *Value
}

// Find returns what the facts say that a place holds, or nil.
func Find(facts []Fact, p *Place) *Value {
	if len(facts) == 0 || p.vague {
		return nil
	}
	hash := p.Hash()
	for _, f := range facts {
		if f.Place == hash {
			return f.Value
		}
	}
	return nil
}

// lookUp returns what the facts say that a load gives, or else v itself.
func lookUp(facts []Fact, v *Value) *Value {
	if v.Kind == ValueLoad {
		if known := Find(facts, v.Place); known != nil {
			return known
		}
	}
	return v
}
