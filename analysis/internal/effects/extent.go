package effects

import (
	"math"
	"math/bits"

	"seqpoint/analysis/internal/symbolic"
)

// extended turns an access to the element that a loop has got to into one to all the elements that it goes through.
func (f *flow) extended(a access) access {
	p := a.place
	if p.Kind != symbolic.PlaceDeref || p.Bits < 8 || !advances(p.Pointer) {
		return a
	}
	a.bytes = symbolic.Unknown()
	for c := f.when; c != nil; c = c.outer {
		if passes := countOf(c.test); passes != nil {
			a.bytes = symbolic.Binary(times, passes, symbolic.Constant(p.Bits/8))
			break
		}
	}
	return a
}

// advances reports whether a loop moves a pointer, or the index that is added to it.
func advances(pointer *symbolic.Value) bool {
	if pointer.Kind == symbolic.ValueOffset {
		return advances(pointer.Left) || isCounter(pointer.Right)
	}
	return isOnward(pointer)
}

func isCounter(v *symbolic.Value) bool {
	return isOnward(v) || isOperation(v, plus) && (isCounter(v.Left) || isCounter(v.Right))
}

// countOf returns how often a loop runs, if its test is like i < n, n > 0 or n.
func countOf(test *symbolic.Value) *symbolic.Value {
	switch {
	case isOnward(test):
		return test.Left
	case isOperation(test, and):
		if count := countOf(test.Left); count != nil {
			return count
		}
		return countOf(test.Right)
	case isOperation(test, less) && isOnward(test.Left) && !isOnward(test.Right):
		return symbolic.Binary(minus, test.Right, test.Left.Left)
	case isOperation(test, more) && isOnward(test.Left) && isZero(test.Right):
		return test.Left.Left
	}
	return nil
}

// covered returns the place that an access certainly reaches. One of unknown length that starts with an array is
// taken to go through all of it.
func (a access) covered() *symbolic.Place {
	p := a.place
	if a.bytes == nil {
		return a.maskedBits()
	}
	start := symbolic.AddressOf(p)
	const maxBytes = 1 << 40
	if bytes, known := a.bytes.Constant(); known && 0 < bytes && bytes < maxBytes {
		if isAddress(start) && start.Place.Bits == 8*bytes {
			return start.Place
		}
		return symbolic.Deref(start, symbolic.Shape{Bits: 8 * bytes})
	}
	if start.Kind == symbolic.ValueDecay {
		return start.Place
	}
	return p
}

// maskedBits narrows an access to flags down to the bits from the lowest to the highest of its mask.
func (a access) maskedBits() *symbolic.Place {
	p := a.place
	if !a.manner.masks() || a.operand == nil || !isConstant(a.operand) || p.Bits <= 0 || p.Bits > 64 || p.Volatile {
		return p
	}
	n, _ := a.operand.Constant()
	mask := uint64(n) & (math.MaxUint64 >> (64 - p.Bits))
	if mask == 0 {
		return p
	}
	low, shape := bits.TrailingZeros64(mask), p.Shape
	shape.Bits = int64(bits.Len64(mask) - low)
	return symbolic.Member(p, symbolic.Field{Offset: int64(low), Shape: shape})
}
