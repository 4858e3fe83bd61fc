package effects

import (
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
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
func visit(v *order.Value, enter func(*order.Value) bool) {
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
func contains(v *order.Value, test func(*order.Value) bool) (found bool) {
	visit(v, func(part *order.Value) bool {
		found = found || test(part)
		return !found
	})
	return found
}

func isSmall(v *order.Value) bool {
	size := 0
	return !contains(v, func(*order.Value) bool { size++; return size > maxValueSize })
}

// bounded returns v, or Unknown if it is too large to carry.
func bounded(v *order.Value) *order.Value {
	if isSmall(v) {
		return v
	}
	return order.Unknown()
}

// outermost strips the members from a place.
func outermost(p *order.Place) *order.Place {
	for p.Kind == order.PlaceMember {
		p = p.Parent
	}
	return p
}

func isOperation(v *order.Value, operator source.Name) bool {
	return v.Kind == order.ValueOperation && v.Text == operator
}

func isOnward(v *order.Value) bool { return isOperation(v, onward) }

func isAddress(v *order.Value) bool {
	return v.Kind == order.ValueAddress || v.Kind == order.ValueDecay
}

func isConstant(v *order.Value) bool {
	_, ok := v.Constant()
	return ok
}

func isZero(v *order.Value) bool {
	n, ok := v.Constant()
	return ok && n == 0
}

// same reports whether two values are certainly equal. Nil is equal to nothing.
func same(a, b *order.Value) bool {
	return a != nil && b != nil && !a.Vague() && a.Hash() == b.Hash()
}

// hashOf is Value.Hash for a value that may be nil.
func hashOf(v *order.Value) source.Hash {
	if v == nil {
		return 0
	}
	return v.Hash()
}

// spelling is a digest of what Value.Hash leaves out: the qualifiers of a value's places, and how it prints, since
// &s and &s.first are equal by that.
func spelling(v *order.Value) source.Hash {
	h := v.Hash()
	visit(v, func(part *order.Value) bool {
		h = h.Mix(uint64(part.Kind))
		for p := part.Place; p != nil; p = p.Parent {
			h = h.MixName(p.Name).Mix(uint64(p.Bits)).MixBool(p.Volatile).MixBool(p.Register).MixBool(p.Atomic)
		}
		return true
	})
	return h
}

// loads reports whether v is the content of p.
func loads(v *order.Value, p *order.Place) bool {
	return v.Kind == order.ValueLoad && v.Place.Hash() == p.Hash()
}

// dependsOn reports whether v is computed from the content of p.
func dependsOn(v *order.Value, p *order.Place) bool {
	return contains(v, func(part *order.Value) bool { return loads(part, p) })
}

// functionOf returns the function that v is the address of, or nil.
func functionOf(v *order.Value) *order.Object {
	if v != nil && isAddress(v) && v.Place.Kind == order.PlaceObject && v.Place.Object.Storage == order.Function {
		return &v.Place.Object
	}
	return nil
}

// isArgument reports whether v is what a parameter, or a member of one, holds on entry.
func isArgument(v *order.Value) bool {
	if v.Kind != order.ValueLoad {
		return false
	}
	p := outermost(v.Place)
	return p.Kind == order.PlaceObject && p.Object.Storage == order.Parameter
}

// isFromArgument reports whether v is computed from an argument itself, and not just from what one points to.
func isFromArgument(v *order.Value) bool {
	return v != nil && (isArgument(v) || isFromArgument(v.Left) || isFromArgument(v.Right))
}

// isFixed reports whether v is the same whenever it is computed: it is built from constants and addresses alone.
func isFixed(v *order.Value) bool {
	return !v.Vague() && !contains(v, func(part *order.Value) bool {
		return part.Kind == order.ValueLoad || part.Kind == order.ValueOpaque
	})
}

func isStatic(o *order.Object) bool {
	return o != nil && (o.Storage == order.StaticLocal || o.Storage == order.Internal || o.Storage == order.External)
}

func isAutomatic(o *order.Object) bool {
	return o != nil && (o.Storage == order.Local || o.Storage == order.Parameter)
}

// outlivesCall reports whether a place that a function accesses can be named by its callers.
func outlivesCall(p *order.Place) bool {
	object, pointer := p.Root()
	if object != nil {
		return isStatic(object) || object.Storage == order.Library
	}
	return !isZero(pointer) && !pointer.Vague() && !contains(pointer, func(part *order.Value) bool {
		if part.Place == nil || isArgument(part) {
			return false
		}
		object, _ := part.Place.Root()
		return isAutomatic(object)
	})
}

// sameStart reports whether two places begin at one address, whatever their sizes.
func sameStart(a, b *order.Place) bool { return same(order.AddressOf(a), order.AddressOf(b)) }
