package effects

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/derive"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// staticObject is the definition of an object of static storage.
type staticObject struct {
	symbolic.Object
	constant  bool
	addresses []derive.Address // by offset
}

// assignment stores what may be a pointer in a static object.
type assignment struct {
	place *symbolic.Place
	value *symbolic.Value // nil unless it is an address
}

func (d *Definition) addObject(s derive.Static) {
	t := s.Symbol.Type
	byOffset := func(a, b derive.Address) int { return cmp.Compare(a.Offset, b.Offset) }
	o := staticObject{s.Object, t.Quals&types.Const != 0, slices.SortedStableFunc(slices.Values(s.Addresses), byOffset)}
	d.objects = append(d.objects, o)
	isAction := len(s.Addresses) > 0 && isSignalAction(t)
	for _, a := range s.Addresses {
		if target := objectBehind(a.Value); isStatic(target) {
			d.exposed = append(d.exposed, *target)
		}
		if f := functionOf(a.Value); f != nil && isAction {
			d.registrations = append(d.registrations, registration{handler: f.Name})
		}
	}
}

// mayHoldPointer reports whether a place's type is a pointer, an aggregate or unknown.
func mayHoldPointer(p *symbolic.Place) bool {
	return p.Class == 0 && p.Bits != 8 || types.Kind(p.Class&0xff) == types.Pointer
}

func (d *Definition) noteAssignment(p *symbolic.Place, value *symbolic.Value) {
	d.noteStore(p, value)
	if o, _ := p.Root(); isStatic(o) && mayHoldPointer(p) && !isZero(value) {
		if !isAbsolute(value) {
			value = nil
		}
		d.assignments = append(d.assignments, assignment{p, value})
	}
}

func (d *Definition) noteTouched() {
	for _, a := range d.assignments {
		o, _ := a.place.Root()
		d.touched = append(d.touched, o.Name)
	}
	for _, o := range d.exposed {
		if isStatic(&o) {
			d.touched = append(d.touched, o.Name)
		}
	}
	slices.Sort(d.touched)
	d.touched = slices.Compact(d.touched)
}

// staticHash is a digest of all that the item says of the contents and the exposure of static objects.
func (d *Definition) staticHash() (h source.Hash) {
	for _, o := range d.objects {
		h = h.MixHash(o.Hash()).MixBool(o.constant)
		for _, a := range o.addresses {
			h = h.Mix(uint64(a.Offset)).MixHash(a.Value.Hash())
		}
	}
	for _, a := range d.assignments {
		h = h.MixHash(a.place.Hash()).MixHash(hashOf(a.value))
	}
	for _, o := range d.exposed {
		if isStatic(&o) {
			h = h.MixHash(o.Hash())
		}
	}
	return h
}

// wasAskedAbout reports whether an Oracle has asked about one of the static objects that a definition speaks of.
func (p *Program) wasAskedAbout(d *Definition) bool {
	asked := func(name source.Name) bool { _, ok := p.asked[name]; return ok }
	return slices.ContainsFunc(d.touched, asked) ||
		slices.ContainsFunc(d.objects, func(o staticObject) bool { return asked(o.Name) })
}

// content returns the one address that a part of a static object ever holds, or nil. That is certain for a constant.
// For a variable it goes by the assignments in sight, if allowed to.
func (u *Unit) content(p *symbolic.Place, variables bool) *symbolic.Value {
	contents, key := u.cached().contents, p.Hash().MixBool(variables)
	held, known := contents[key]
	if !known {
		held = u.findContent(p, variables)
		contents[key] = held
	}
	return held
}

func (u *Unit) findContent(p *symbolic.Place, variables bool) *symbolic.Value {
	object, _ := p.Root()
	u.program.asked[object.Name] = struct{}{}
	home := u.homeOf(object)
	if home == nil {
		return nil
	}
	held, constant := home.initialContent((&translation{shift: u.shiftTo(home)}).place(p))
	held = (&translation{shift: u.shiftTo(home)}).value(held)
	if constant {
		return held
	}
	if !variables {
		return nil
	}
	for _, other := range u.sharing(object, home) {
		t := translation{shift: other.shiftTo(u)}
		for _, d := range other.touching[object.Name] {
			for _, a := range d.assignments {
				target, value := t.place(a.place), t.value(a.value)
				switch {
				case symbolic.Compare(target, p) == symbolic.Apart:
				case value == nil, target.Hash() != p.Hash(), held != nil && !same(held, value):
					return nil
				default:
					held = value
				}
			}
		}
	}
	return held
}

// homeOf returns the unit that defines a static object, or nil.
func (u *Unit) homeOf(o *symbolic.Object) *Unit {
	switch {
	case o.Storage == symbolic.Internal:
		return u.owner(o.Scope)
	case o.Storage == symbolic.External && u.exports[o.Name] == 0:
		return u.exporter(o.Name)
	}
	return u
}

// sharing returns the units that can name an object, in no order.
func (u *Unit) sharing(o *symbolic.Object, home *Unit) (units []*Unit) {
	if o.Storage != symbolic.External {
		return []*Unit{home}
	}
	for _, other := range u.program.units {
		if len(other.touching[o.Name]) > 0 && u.mayLinkWith(other) {
			units = append(units, other)
		}
	}
	return units
}

// initialContent returns the address that the unit initializes a place with, or nil, and whether it cannot change.
func (u *Unit) initialContent(p *symbolic.Place) (held *symbolic.Value, constant bool) {
	object, _ := p.Root()
	start := symbolic.AddressOf(symbolic.Variable(*object, symbolic.Shape{}))
	offset, known := symbolic.Binary(minus, symbolic.AddressOf(p), start).Constant()
	for _, d := range u.definitions[object.Name] {
		for _, o := range d.objects {
			if o.Hash() != object.Hash() {
				continue
			}
			constant = constant || o.constant
			at, found := slices.BinarySearchFunc(o.addresses, 8*offset, func(a derive.Address, bits int64) int {
				return cmp.Compare(a.Offset, bits)
			})
			if !known || !found {
				continue
			}
			if held != nil && !same(held, o.addresses[at].Value) {
				return nil, true // defined twice, while it is being edited
			}
			held = o.addresses[at].Value
		}
	}
	return held, constant
}

// exposes reports whether the unit gives away the address of one of its static objects.
func (u *Unit) exposes(o symbolic.Object) bool {
	u.program.asked[o.Name] = struct{}{}
	return slices.ContainsFunc(u.touching[o.Name], func(d *Definition) bool { return d.exposes(o) })
}

func (d *Definition) exposes(o symbolic.Object) bool {
	return slices.ContainsFunc(d.exposed, func(exposed symbolic.Object) bool { return exposed.Hash() == o.Hash() })
}
