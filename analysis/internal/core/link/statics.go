package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/source"
)

// wasAskedAbout reports whether a Query has asked about one of the static objects that a definition speaks of.
func (p *Program) wasAskedAbout(d *flow.Definition) bool {
	asked := func(name source.Name) bool { _, ok := p.asked[name]; return ok }
	return slices.ContainsFunc(d.Touched, asked) ||
		slices.ContainsFunc(d.Objects, func(o flow.StaticObject) bool { return asked(o.Name) })
}

// content is Query.Content, with a cache.
func (u *Unit) content(p *symbolic.Place, variables bool) *symbolic.Value {
	contents, key := u.cached().contents, p.Hash().MixBool(variables)
	held, known := contents[key]
	if !known {
		held = u.findContent(p, variables)
		contents[key] = held
	}
	return held
}

// findContent returns the only address that is ever stored in a part of a static object, or nil:
//
//	static int (*hook)(void) = pop; // and no other assignment
func (u *Unit) findContent(p *symbolic.Place, variables bool) *symbolic.Value {
	object, _ := p.Root()
	u.program.asked[object.Name] = struct{}{}
	home := u.homeOf(object)
	if home == nil {
		return nil
	}
	held, constant := home.initialContent((&symbolic.Translation{Shift: u.shiftTo(home)}).Place(p))
	held = (&symbolic.Translation{Shift: u.shiftTo(home)}).Value(held)
	if constant {
		return held
	}
	if !variables {
		return nil
	}
	for _, other := range u.sharing(object, home) {
		t := symbolic.Translation{Shift: other.shiftTo(u)}
		for _, d := range other.touching[object.Name] {
			for _, a := range d.Assignments {
				target, value := t.Place(a.Place), t.Value(a.Value)
				switch {
				case symbolic.Compare(target, p) == symbolic.Apart:
				case value == nil, target.Hash() != p.Hash(), held != nil && !symbolic.Same(held, value):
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
	for other := range u.nearbyUnits() {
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
	offset, known := symbolic.Binary(symbolic.Minus, symbolic.AddressOf(p), start).Constant()
	for _, d := range u.definitions[object.Name] {
		for _, o := range d.Objects {
			if o.Hash() != object.Hash() {
				continue
			}
			constant = constant || o.Constant
			at, found := slices.BinarySearchFunc(o.Addresses, 8*offset, func(a derive.Address, bits int64) int {
				return cmp.Compare(a.Offset, bits)
			})
			if !known || !found {
				continue
			}
			if held != nil && !symbolic.Same(held, o.Addresses[at].Value) {
				return nil, true // defined twice, while it is being edited
			}
			held = o.Addresses[at].Value
		}
	}
	return held, constant
}

// exposes reports whether the unit gives away the address of one of its static objects.
func (u *Unit) exposes(o symbolic.Object) bool {
	u.program.asked[o.Name] = struct{}{}
	return slices.ContainsFunc(u.touching[o.Name], func(d *flow.Definition) bool { return d.Exposes(o) })
}

// Table returns all the functions that a place in a constant object may hold, whichever element it is in. It reports
// false for any other place.
//
//	static const struct op ops[] = {{"+", add}, {"-", subtract}}; // ops[i].run
func (q *Query) Table(p *symbolic.Place) (functions []*symbolic.Value, isConstant bool) {
	if object, _ := p.Root(); !object.IsStatic() || p.Volatile {
		return nil, false
	}
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash {
		functions, isConstant := q.unit.table(p)
		h := source.Hash(0).MixBool(isConstant)
		for _, f := range functions {
			h = h.MixHash(f.Hash())
		}
		return h
	})
	return q.unit.table(p)
}

func (u *Unit) table(p *symbolic.Place) (functions []*symbolic.Value, isConstant bool) {
	object, _ := p.Root()
	u.program.asked[object.Name] = struct{}{}
	home := u.homeOf(object)
	if home == nil {
		return nil, false
	}
	shift := symbolic.Translation{Shift: u.shiftTo(home)}
	object, _ = shift.Place(p).Root()
	for _, d := range home.definitions[object.Name] {
		for _, o := range d.Objects {
			if o.Hash() != object.Hash() || !o.Constant {
				continue
			}
			for _, a := range o.Addresses {
				if a.Value.Function() != nil && (p.Kind != symbolic.PlaceMember || p.Parent.Union || a.Member == p.Name) {
					functions = append(functions, shift.Value(a.Value))
				}
			}
		}
	}
	return functions, functions != nil
}
