package flow

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// StaticObject is the definition of an object of static storage.
type StaticObject struct {
	symbolic.Object
	Constant, Initialized bool
	Addresses             []derive.Address // by offset
}

// Assignment stores what may be a pointer in a static object.
type Assignment struct {
	Place *symbolic.Place
	Value *symbolic.Value // nil unless it is an address
}

func (d *Definition) addObject(s derive.Static) {
	t := s.Symbol.Type
	byOffset := func(a, b derive.Address) int { return cmp.Compare(a.Offset, b.Offset) }
	o := StaticObject{s.Object, t.Quals&types.Const != 0, s.Initialized, slices.SortedStableFunc(slices.Values(s.Addresses), byOffset)}
	d.Objects = append(d.Objects, o)
	for _, a := range s.Addresses {
		if target := a.Value.Pointee(); target.IsStatic() {
			d.exposed = append(d.exposed, *target)
		}
		if a.Record != 0 && a.Member != 0 {
			d.bind(Slot{Kind: MemberSlot, Owner: a.Record, Name: a.Member}, a.Value)
		} else {
			d.bind(SlotOf(symbolic.Variable(s.Object, symbolic.Shape{})), a.Value)
		}
		if f := a.Value.Function(); f != nil && t.Name == signalAction {
			d.Registrations = append(d.Registrations, Registration{Handler: f.Name})
		}
	}
	for _, a := range s.InLiterals {
		if target := a.Value.Pointee(); target.IsStatic() {
			d.exposed = append(d.exposed, *target)
		}
		if a.Record != 0 && a.Member != 0 {
			d.bind(Slot{Kind: MemberSlot, Owner: a.Record, Name: a.Member}, a.Value)
		}
	}
}

// MayHoldPointer reports whether a place's type is a pointer, an aggregate or unknown.
func MayHoldPointer(p *symbolic.Place) bool {
	return p.Class == 0 && p.Bits != 8 || IsPointer(p)
}

// IsPointer reports whether a place's type is known to be a pointer.
func IsPointer(p *symbolic.Place) bool { return p.IsPointer() }

func (f *walk) noteAssignment(p *symbolic.Place, value *symbolic.Value) {
	f.noteHandlerStore(p, value)
	if p.Callable {
		f.definition.bind(SlotOf(p), value)
	}
	if o, _ := p.Root(); o.IsStatic() && MayHoldPointer(p) && !value.IsZero() {
		if !IsAbsolute(value) {
			value = nil
		}
		f.definition.Assignments = append(f.definition.Assignments, Assignment{p, value})
	}
}

func (d *Definition) noteTouched() {
	for _, a := range d.Assignments {
		o, _ := a.Place.Root()
		d.Touched = append(d.Touched, o.Name)
	}
	for _, o := range d.exposed {
		if o.IsStatic() {
			d.Touched = append(d.Touched, o.Name)
		}
	}
	slices.Sort(d.Touched)
	d.Touched = slices.Compact(d.Touched)
}

// StaticHash is a digest of all that the item says of the contents and the exposure of static objects.
func (d *Definition) StaticHash() (h source.Hash) {
	for _, o := range d.Objects {
		h = h.MixHash(o.Hash()).MixBool(o.Constant)
		for _, a := range o.Addresses {
			h = h.Mix(uint64(a.Offset)).MixHash(a.Value.Hash())
		}
	}
	for _, a := range d.Assignments {
		h = h.MixHash(a.Place.Hash()).MixHash(symbolic.HashOf(a.Value))
	}
	for _, o := range d.exposed {
		if o.IsStatic() {
			h = h.MixHash(o.Hash())
		}
	}
	return h
}

// Exposes reports whether the item gives away the address of an object.
func (d *Definition) Exposes(o symbolic.Object) bool {
	return slices.ContainsFunc(d.exposed, func(exposed symbolic.Object) bool { return exposed.Hash() == o.Hash() })
}
