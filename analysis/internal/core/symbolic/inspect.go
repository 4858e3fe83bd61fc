package symbolic

import (
	"strings"

	"seqpoint/analysis/internal/source"
)

// maxValueSize bounds the nodes of a value that is carried from one expression or function to the next. Without it,
// x = x + x would double a value each time.
const maxValueSize = 24

// Visit calls enter for v, which may be nil, and the values inside it, outermost first. It descends wherever enter
// returns true.
func (v *Value) Visit(enter func(*Value) bool) {
	if v == nil || !enter(v) {
		return
	}
	if v.Place != nil {
		v.Place.Outermost().Pointer.Visit(enter)
	}
	v.Left.Visit(enter)
	v.Right.Visit(enter)
}

// Contains reports whether v, which may be nil, or a value inside it passes a test.
func (v *Value) Contains(test func(*Value) bool) bool {
	return v != nil && (test(v) || v.Place != nil && v.Place.Outermost().Pointer.Contains(test) ||
		v.Left.Contains(test) || v.Right.Contains(test))
}

// OrUnknown returns v if it is small, and else Unknown.
func (v *Value) OrUnknown() *Value {
	if v.IsSmall() {
		return v
	}
	return unknown
}

// Is reports whether v is the result of an operator.
func (v *Value) Is(operator source.Name) bool { return v.Kind == ValueOperation && v.Text == operator }

// IsInLoop reports whether v is the value of a variable that a loop changes.
func (v *Value) IsInLoop() bool { return v.Is(InLoop) }

// IsAddress reports whether v is the address of a place, or of its first element.
func (v *Value) IsAddress() bool { return v.Kind == ValueAddress || v.Kind == ValueDecay }

// IsConstant reports whether v is a known integer.
func (v *Value) IsConstant() bool { return v.sum == 0 && !v.vague }

// IsZero reports whether v is zero or a null pointer.
func (v *Value) IsZero() bool { return v.IsConstant() && v.constant == 0 }

// IsText reports whether v, which may be nil, is a string literal or a choice between such.
func (v *Value) IsText() bool {
	if v != nil && v.Is(Question) && v.Right.Is(Colon) {
		return v.Right.Left.IsText() && v.Right.Right.IsText()
	}
	return v != nil && v.Kind == ValueOpaque && strings.HasSuffix(v.Text.String(), `"`)
}

// IsArgument reports whether v is what a parameter, or a member of one, holds on entry.
func (v *Value) IsArgument() bool {
	if v.Kind != ValueLoad {
		return false
	}
	p := v.Place.Outermost()
	return p.Kind == PlaceObject && p.Object.Storage == Parameter
}

// IsFixed reports whether v is the same whenever it is computed: it is built from constants and addresses alone.
func (v *Value) IsFixed() bool { return !v.vague && !v.Has(Arguments|Loads|Opaques) }

// Loads reports whether v is the content of p.
func (v *Value) Loads(p *Place) bool { return v.Kind == ValueLoad && v.Place.Hash() == p.Hash() }

// Mentions reports whether v, which may be nil, is computed from the content of p.
func (v *Value) Mentions(p *Place) bool {
	return v != nil && v.Has(Arguments|Loads) && v.Contains(func(part *Value) bool { return part.Loads(p) })
}

// Function returns the function that v, which may be nil, is the address of, or nil.
func (v *Value) Function() *Object {
	if v != nil && v.IsAddress() && v.Place.Kind == PlaceObject && v.Place.Object.Storage == Function {
		return &v.Place.Object
	}
	return nil
}

// Pointee returns the object that a pointer is known to point into, or nil.
func (v *Value) Pointee() *Object {
	if v = v.Base(); !v.IsAddress() {
		return nil
	}
	object, _ := v.Place.Root()
	return object
}

// Same reports whether two values are certainly equal. Nil is equal to nothing.
func Same(a, b *Value) bool {
	return a != nil && b != nil && !a.vague && a.sum == b.sum && a.constant == b.constant
}

// HashOf is Value.Hash for a value that may be nil.
func HashOf(v *Value) source.Hash {
	if v == nil {
		return 0
	}
	return v.Hash()
}

// Spelling is a finer Hash, which also covers the qualifiers of a value's places and how it prints. By Hash, &s and
// &s.first are equal. The value may be nil.
func (v *Value) Spelling() source.Hash {
	h := HashOf(v)
	v.Visit(func(part *Value) bool {
		if h = h.Mix(uint64(part.Kind)); part.Place != nil {
			h = part.Place.mixFields(h)
		}
		return true
	})
	return h
}

// Spelling is to Place.Hash what Value.Spelling is to Value.Hash.
func (p *Place) Spelling() source.Hash {
	return p.mixFields(p.Hash()).MixHash(p.Outermost().Pointer.Spelling())
}

func (p *Place) mixFields(h source.Hash) source.Hash {
	for ; p != nil; p = p.Parent {
		h = h.MixName(p.Name).MixName(p.Record).Mix(uint64(p.Bits)<<32 ^ uint64(p.Class))
		h = h.MixBool(p.Volatile).MixBool(p.Register).MixBool(p.Atomic).MixBool(p.Callable).MixBool(p.Union)
	}
	return h
}

// OutlivesCall reports whether a place that a function accesses can be named by its callers.
func (p *Place) OutlivesCall() bool {
	object, pointer := p.Root()
	if object != nil {
		return object.IsStatic() || object.Storage == Library
	}
	return !pointer.IsZero() && !pointer.vague && !pointer.MentionsLocal()
}

// MentionsLocal reports whether v involves an automatic variable, other than as an argument's value.
func (v *Value) MentionsLocal() bool { return v != nil && v.Has(Locals) }

// SameRoot reports whether two places lie in one object, or are reached from one pointer.
func SameRoot(a, b *Place) bool {
	objectA, pointerA := a.Root()
	objectB, pointerB := b.Root()
	if objectA != nil && objectB != nil {
		return objectA.Hash() == objectB.Hash()
	}
	return Same(pointerA, pointerB)
}

// MayShare reports whether two places may be the same part of one object, as a[i] and a[j] may.
func MayShare(a, b *Place) bool { return SameRoot(a, b) && Compare(a, b) != Apart }
