package flow

import "seqpoint/analysis/internal/core/symbolic"

// extended widens an access to the current element of a loop to all the elements that the loop visits:
//
//	for (i = 0; i < n; i++) a[i] = 0; // writes n elements from a[0]
func (f *walk) extended(a Access) Access {
	p := a.Place
	if p.Kind != symbolic.PlaceDeref || p.Bits < 8 || !advances(p.Pointer) {
		return a
	}
	a.Bytes = symbolic.Unknown()
	for c := f.when; c != nil; c = c.Outer {
		if passes := countOf(c.Test); passes != nil {
			if isCountdown(c.Test, p.Pointer) {
				a.Bytes = nil // it goes down from here, so only this element is certain
				break
			}
			a.Bytes = symbolic.Binary(symbolic.Times, passes, symbolic.Constant(p.Bits/8))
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
	return pointer.IsInLoop()
}

func isCounter(v *symbolic.Value) bool {
	return v.IsInLoop() || v.Is(symbolic.Plus) && (isCounter(v.Left) || isCounter(v.Right))
}

// countOf returns how often a loop runs, if its test is like i < n, n > 0 or n.
func countOf(test *symbolic.Value) *symbolic.Value {
	switch {
	case test.IsInLoop():
		return test.Left
	case test.Is(symbolic.And):
		if count := countOf(test.Left); count != nil {
			return count
		}
		return countOf(test.Right)
	case test.Is(symbolic.Less) && test.Left.IsInLoop() && !test.Right.IsInLoop():
		return symbolic.Binary(symbolic.Minus, test.Right, test.Left.Left)
	case test.Is(symbolic.More) && test.Left.IsInLoop() && test.Right.IsZero():
		return test.Left.Left
	}
	return nil
}

// isCountdown reports whether a loop's test counts down the very index of a pointer: for (i = n; i > 0; i--) a[i]
func isCountdown(test, pointer *symbolic.Value) bool {
	if test.Is(symbolic.And) {
		return isCountdown(test.Left, pointer) || isCountdown(test.Right, pointer)
	}
	if test.Is(symbolic.More) {
		test = test.Left
	}
	return test.IsInLoop() && pointer.Kind == symbolic.ValueOffset &&
		pointer.Right.Contains(func(part *symbolic.Value) bool { return symbolic.Same(part, test) })
}
