package effects

import (
	"slices"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// translation rewrites values and places from one set of terms into another. What it leaves unchanged is shared.
type translation struct {
	// replace is offered each value but the constants, outermost first, and returns nil to leave it. It may be nil.
	replace func(*symbolic.Value) *symbolic.Value
	// shift takes static objects and functions from the terms of one unit to those of another; see Unit.shiftTo.
	shift source.Hash
	// firstPass replaces what a loop changes by its first value.
	firstPass bool
}

// value translates a value, which may be nil.
func (t *translation) value(v *symbolic.Value) *symbolic.Value {
	if v == nil {
		return nil
	}
	if t.replace != nil && v.Kind != symbolic.ValueConstant {
		if replacement := t.replace(v); replacement != nil {
			return replacement
		}
	}
	switch {
	case v.Place != nil:
		return withPlace(v, t.place(v.Place))
	case v.Right != nil:
		return withOperands(v, t.value(v.Left), t.value(v.Right))
	case v.Left == nil:
		return v
	}
	switch operand := t.value(v.Left); {
	case t.firstPass && isOnward(v):
		return operand
	case operand != v.Left:
		return unary(v.Text, operand)
	}
	return v
}

func withPlace(v *symbolic.Value, p *symbolic.Place) *symbolic.Value {
	switch {
	case p == v.Place:
		return v
	case v.Kind == symbolic.ValueLoad:
		return symbolic.Load(p)
	case v.Kind == symbolic.ValueDecay:
		return symbolic.Decay(p)
	}
	return symbolic.AddressOf(p)
}

func withOperands(v, left, right *symbolic.Value) *symbolic.Value {
	switch {
	case left == v.Left && right == v.Right:
		return v
	case v.Kind != symbolic.ValueOffset:
		return binary(v.Text, left, right)
	case right.Vague(), !isSmall(right):
		right = symbolic.Unknown()
	}
	return symbolic.Offset(left, right, v.Int)
}

func (t *translation) place(p *symbolic.Place) *symbolic.Place {
	switch p.Kind {
	case symbolic.PlaceDeref:
		if pointer := t.value(p.Pointer); pointer != p.Pointer {
			return symbolic.Deref(pointer, p.Shape)
		}
	case symbolic.PlaceMember:
		if parent := t.place(p.Parent); parent != p.Parent {
			return symbolic.Member(parent, p.Field)
		}
	case symbolic.PlaceObject:
		if t.shift != 0 && belongsToUnit(p.Object) {
			object := p.Object
			object.Scope ^= t.shift
			return symbolic.Variable(object, p.Shape)
		}
	}
	return p
}

// belongsToUnit reports whether two units may mean different things by the object's name.
func belongsToUnit(o symbolic.Object) bool {
	return o.Storage == symbolic.Internal || o.Storage == symbolic.StaticLocal || o.Storage == symbolic.Function
}

// firstPass returns the place that p is in the first pass through the loops around it.
func firstPass(p *symbolic.Place) *symbolic.Place { return (&translation{firstPass: true}).place(p) }

// passing returns the translation from a callee's terms to a caller's. What the caller knows its own variables to
// hold is in contents.
func passing(parameters []source.Name, arguments []*symbolic.Value, contents []fact, shift source.Hash) *translation {
	t := &translation{shift: shift}
	t.replace = func(v *symbolic.Value) *symbolic.Value {
		switch {
		case v.Kind != symbolic.ValueLoad:
			return nil
		case isArgument(v):
			at := slices.Index(parameters, outermost(v.Place).Object.Name)
			if at < 0 || at >= len(arguments) {
				return symbolic.Unknown()
			}
			if v.Place.Kind == symbolic.PlaceObject {
				return arguments[at]
			}
			return lookUp(contents, memberOf(arguments[at], v.Place))
		case len(contents) > 0:
			return lookUp(contents, withPlace(v, t.place(v.Place)))
		}
		return nil
	}
	return t
}

// memberOf returns the part of a structure's value that member designates in its own outermost place.
func memberOf(whole *symbolic.Value, member *symbolic.Place) *symbolic.Value {
	if member.Kind != symbolic.PlaceMember {
		return whole
	}
	parent := memberOf(whole, member.Parent)
	if parent.Kind != symbolic.ValueLoad {
		return symbolic.Unknown()
	}
	return symbolic.Load(symbolic.Member(parent.Place, member.Field))
}

// fact says what a place holds.
type fact struct {
	place source.Hash
	value *symbolic.Value
}

func find(facts []fact, p *symbolic.Place) *symbolic.Value {
	hash := p.Hash()
	for _, f := range facts {
		if f.place == hash && !p.Vague() {
			return f.value
		}
	}
	return nil
}

// lookUp returns what the facts say that a load gives, or else v itself.
func lookUp(facts []fact, v *symbolic.Value) *symbolic.Value {
	if v.Kind == symbolic.ValueLoad {
		if known := find(facts, v.Place); known != nil {
			return known
		}
	}
	return v
}
