package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Slot is a kind of place that holds the addresses of functions. All objects of one structure type share the slot of
// a member, and all elements of a table share one slot.
type Slot struct {
	Kind  SlotKind
	Owner source.Name // the structure or the function
	Name  source.Name // the member or the variable
	Index int32       // of the parameter
	// Scope is that of a static variable or a function, as in symbolic.Object.
	Scope source.Hash
	Local bool // the variable or the function belongs to one translation unit
}

// SlotKind says what a Slot is.
type SlotKind uint8

// The kinds of slot.
const (
	NoSlot SlotKind = iota
	MemberSlot
	VariableSlot
	ParameterSlot
)

// Binding says that a slot may be given a function, or whatever another slot holds:
//
//	s->get = memory_get;          // Function
//	s->get = get;                 // From, a parameter
type Binding struct {
	To       Slot
	Function *symbolic.Value
	From     Slot
}

// SlotOf returns the slot that a place belongs to, if it is a member or a part of a static object.
func SlotOf(p *symbolic.Place) Slot {
	for part := p; part != nil; part = part.Enclosing() {
		if part.Record != 0 && (part.Callable || part.Table) {
			return Slot{Kind: MemberSlot, Owner: part.Record, Name: part.Name}
		}
	}
	if object, _ := p.Root(); object.IsStatic() {
		return Slot{Kind: VariableSlot, Name: object.Name, Scope: object.Scope, Local: object.Storage != symbolic.External}
	}
	return Slot{}
}

// ParameterOf returns the slot of a function's parameter.
func ParameterOf(function source.Name, local bool, index int) Slot {
	return Slot{Kind: ParameterSlot, Owner: function, Index: int32(index), Local: local}
}

// SlotBehind returns the slot from which a function's address is loaded.
func (d *Definition) SlotBehind(v *symbolic.Value) Slot {
	switch {
	case v.Kind != symbolic.ValueLoad:
		return Slot{}
	case v.IsArgument() && v.Place.Kind == symbolic.PlaceObject && d.Function != nil:
		return ParameterOf(d.Function.Name, !d.Function.External, slices.Index(d.Function.Parameters, v.Place.Object.Name))
	}
	return SlotOf(v.Place)
}

// bind records that a slot is given a value, if that may be the address of a function.
func (d *Definition) bind(to Slot, v *symbolic.Value) {
	switch {
	case to.Kind == NoSlot:
	case v.Function() != nil:
		d.Bindings = append(d.Bindings, Binding{To: to, Function: v})
	case v.Is(symbolic.Question):
		d.bind(to, v.Right)
	case v.Is(symbolic.Colon):
		d.bind(to, v.Left)
		d.bind(to, v.Right)
	case v.Kind == symbolic.ValueLoad && v.Place.Callable:
		if from := d.SlotBehind(v); from.Kind != NoSlot && from != to {
			d.Bindings = append(d.Bindings, Binding{To: to, From: from})
		}
	}
}

func (s Slot) hash() source.Hash {
	return s.Scope.Mix(uint64(s.Kind)<<32 | uint64(uint32(s.Index))).MixName(s.Owner).MixName(s.Name).MixBool(s.Local)
}

// BindingHash is a digest of all that the item says about slots.
func (d *Definition) BindingHash() (h source.Hash) {
	for _, b := range d.Bindings {
		h = h.MixHash(b.To.hash()).MixHash(symbolic.HashOf(b.Function)).MixHash(b.From.hash())
	}
	return h
}
