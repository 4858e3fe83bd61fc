package flow

import (
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Op is the kind of operation that an access is.
type Op uint8

// The operations. ChangeBits, Restore and Free occur only in summaries.
const (
	Read       Op = iota // of the bits in the operand, if there is one: x & 4
	Store                // x = operand
	Add                  // x += operand
	SetBits              // x |= operand
	ClearBits            // x &= ~operand
	ChangeBits           // sets some of the bits in the operand and clears others
	Restore              // a change that is undone before the function returns
	Free                 // free(&x)
	Modify               // any other change, which may depend on the old value
)

// Accumulates reports whether two operations of this kind give the same result in either order.
func (op Op) Accumulates() bool { return op == Add || op == SetBits || op == ClearBits }

// Masks reports whether the operand says which bits the operation concerns.
func (op Op) Masks() bool { return op == Read || op == SetBits || op == ClearBits || op == ChangeBits }

// Access is a read or a write. A write that accumulates has no read beside it unless its result is used.
type Access struct {
	Place   *symbolic.Place
	Operand *symbolic.Value // nil if it is not known
	// Bytes is nil for an access to exactly the place. Otherwise the access only starts there, and goes on for so
	// many bytes, which may be Unknown.
	Bytes *symbolic.Value
	Op    Op
}

// Writes reports whether the access is anything but a read.
func (a Access) Writes() bool { return a.Op != Read }

// Translated returns the access in other terms.
func (a Access) Translated(t *symbolic.Translation) Access {
	a.Place, a.Operand, a.Bytes = t.Place(a.Place), t.Value(a.Operand), t.Value(a.Bytes)
	return a
}

// Hash is a digest of the whole access.
func (a Access) Hash() source.Hash {
	return a.Place.Spelling().MixHash(a.Operand.Spelling()).MixHash(a.Bytes.Spelling()).Mix(uint64(a.Op))
}

// Covered returns the place that an access certainly reaches. One of unknown length that starts with an array is
// taken to go through all of it.
func (a Access) Covered() *symbolic.Place {
	if a.Bytes == nil {
		return a.Place
	}
	start := symbolic.AddressOf(a.Place)
	const maxBytes = 1 << 40
	if bytes, known := a.Bytes.Constant(); known && 0 < bytes && bytes < maxBytes {
		if start.IsAddress() && start.Place.Bits == 8*bytes {
			return start.Place
		}
		return symbolic.Deref(start, symbolic.Shape{Bits: 8 * bytes})
	}
	if start.Kind == symbolic.ValueDecay {
		return start.Place
	}
	return a.Place
}

// Mask returns the bits of its place that an access concerns.
func (a Access) Mask() int64 {
	if a.Op.Masks() && a.Operand != nil {
		if mask, known := a.Operand.Constant(); known {
			return mask
		}
	}
	return -1
}

// Errno is the place of errno, however the C library spells it. ErrnoVariable is its spelling where it is no macro,
// or its header is missing.
var (
	Errno         = symbolic.State("errno")
	ErrnoVariable = symbolic.Variable(symbolic.Object{Name: source.Intern("errno"), Storage: symbolic.External}, symbolic.Shape{})
)

// IsErrno reports whether a place is Errno, whatever size it is accessed with.
func IsErrno(p *symbolic.Place) bool { return p.Anchor() == Errno.Anchor() }
