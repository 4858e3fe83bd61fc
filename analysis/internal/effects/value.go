package effects

import (
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// The operators that have a meaning here.
var (
	plus, minus, times = source.Intern("+"), source.Intern("-"), source.Intern("*")
	bitAnd, bitOr      = source.Intern("&"), source.Intern("|")
	equal, unequal     = source.Intern("=="), source.Intern("!=")
	less, lessEqual    = source.Intern("<"), source.Intern("<=")
	more, moreEqual    = source.Intern(">"), source.Intern(">=")
	and, or, not       = source.Intern("&&"), source.Intern("||"), source.Intern("!")
	complement         = source.Intern("~")
	question, colon    = source.Intern("?"), source.Intern(":")

	// onward is a notional operator: the value of a variable that a loop changes, whose operand is its first value.
	onward = source.Intern("…")
)

// maxValueSize bounds the nodes of a value that is carried from one expression or function to the next. Without it,
// x = x + x would double a value each time.
const maxValueSize = 24

// visit calls enter for v and the values inside it, outermost first, descending wherever enter returns true.
func visit(v *symbolic.Value, enter func(*symbolic.Value) bool) {
	if v == nil || !enter(v) {
		return
	}
	if v.Place != nil {
		visit(outermost(v.Place).Pointer, enter)
	}
	visit(v.Left, enter)
	visit(v.Right, enter)
}

// contains reports whether v or a value inside it passes a test.
func contains(v *symbolic.Value, test func(*symbolic.Value) bool) (found bool) {
	visit(v, func(part *symbolic.Value) bool {
		found = found || test(part)
		return !found
	})
	return found
}

func isSmall(v *symbolic.Value) bool {
	size := 0
	return !contains(v, func(*symbolic.Value) bool { size++; return size > maxValueSize })
}

// bounded returns v, or Unknown if it is too large to carry.
func bounded(v *symbolic.Value) *symbolic.Value {
	if isSmall(v) {
		return v
	}
	return symbolic.Unknown()
}

// outermost strips the members from a place.
func outermost(p *symbolic.Place) *symbolic.Place {
	for p.Kind == symbolic.PlaceMember {
		p = p.Parent
	}
	return p
}

func isOperation(v *symbolic.Value, operator source.Name) bool {
	return v.Kind == symbolic.ValueOperation && v.Text == operator
}

func isOnward(v *symbolic.Value) bool { return isOperation(v, onward) }

func isAddress(v *symbolic.Value) bool {
	return v.Kind == symbolic.ValueAddress || v.Kind == symbolic.ValueDecay
}

func isConstant(v *symbolic.Value) bool {
	_, ok := v.Constant()
	return ok
}

func isZero(v *symbolic.Value) bool {
	n, ok := v.Constant()
	return ok && n == 0
}

// same reports whether two values are certainly equal. Nil is equal to nothing.
func same(a, b *symbolic.Value) bool {
	return a != nil && b != nil && !a.Vague() && a.Hash() == b.Hash()
}

// hashOf is Value.Hash for a value that may be nil.
func hashOf(v *symbolic.Value) source.Hash {
	if v == nil {
		return 0
	}
	return v.Hash()
}

// spelling is a digest of what Value.Hash leaves out: the qualifiers of a value's places, and how it prints, since
// &s and &s.first are equal by that.
func spelling(v *symbolic.Value) source.Hash {
	h := v.Hash()
	visit(v, func(part *symbolic.Value) bool {
		h = h.Mix(uint64(part.Kind))
		for p := part.Place; p != nil; p = p.Parent {
			h = h.MixName(p.Name).Mix(uint64(p.Bits)).MixBool(p.Volatile).MixBool(p.Register).MixBool(p.Atomic)
		}
		return true
	})
	return h
}

// loads reports whether v is the content of p.
func loads(v *symbolic.Value, p *symbolic.Place) bool {
	return v.Kind == symbolic.ValueLoad && v.Place.Hash() == p.Hash()
}

// dependsOn reports whether v is computed from the content of p.
func dependsOn(v *symbolic.Value, p *symbolic.Place) bool {
	return contains(v, func(part *symbolic.Value) bool { return loads(part, p) })
}

// functionOf returns the function that v is the address of, or nil.
func functionOf(v *symbolic.Value) *symbolic.Object {
	if v != nil && isAddress(v) && v.Place.Kind == symbolic.PlaceObject && v.Place.Object.Storage == symbolic.Function {
		return &v.Place.Object
	}
	return nil
}

// isArgument reports whether v is what a parameter, or a member of one, holds on entry.
func isArgument(v *symbolic.Value) bool {
	if v.Kind != symbolic.ValueLoad {
		return false
	}
	p := outermost(v.Place)
	return p.Kind == symbolic.PlaceObject && p.Object.Storage == symbolic.Parameter
}

// isFromArgument reports whether v is computed from an argument itself, and not just from what one points to.
func isFromArgument(v *symbolic.Value) bool {
	return v != nil && (isArgument(v) || isFromArgument(v.Left) || isFromArgument(v.Right))
}

// isFixed reports whether v is the same whenever it is computed: it is built from constants and addresses alone.
func isFixed(v *symbolic.Value) bool {
	return !v.Vague() && !contains(v, func(part *symbolic.Value) bool {
		return part.Kind == symbolic.ValueLoad || part.Kind == symbolic.ValueOpaque
	})
}

func isStatic(o *symbolic.Object) bool {
	return o != nil && (o.Storage == symbolic.StaticLocal || o.Storage == symbolic.Internal || o.Storage == symbolic.External)
}

func isAutomatic(o *symbolic.Object) bool {
	return o != nil && (o.Storage == symbolic.Local || o.Storage == symbolic.Parameter)
}

// outlivesCall reports whether a place that a function accesses can be named by its callers.
func outlivesCall(p *symbolic.Place) bool {
	object, pointer := p.Root()
	if object != nil {
		return isStatic(object) || object.Storage == symbolic.Library
	}
	return !isZero(pointer) && !pointer.Vague() && !contains(pointer, func(part *symbolic.Value) bool {
		if part.Place == nil || isArgument(part) {
			return false
		}
		object, _ := part.Place.Root()
		return isAutomatic(object)
	})
}

// sameStart reports whether two places begin at one address, whatever their sizes.
func sameStart(a, b *symbolic.Place) bool { return same(symbolic.AddressOf(a), symbolic.AddressOf(b)) }
