package effects

import (
	"slices"

	"seqpoint/analysis/internal/symbolic"
)

// markFirstUse finds the work that is done only if it has not been done yet, and marks its effects as incidental:
//
//	if (!ready) { fill(table); ready = 1; }
//	if (key != last) { value = compute(key); last = key; }
//
// Of two calls that both contain it, it does not matter which comes first. The sign is a latch: a place that is
// written only under a test for its being out of date, and not from its old value.
func (c *composition) markFirstUse(places [][]*occurrence) {
	budget := maxFollowedSegments
	for _, accesses := range places {
		test, write := latchTest(accesses)
		if test == nil || budget <= 0 {
			continue
		}
		budget -= len(c.segments) + len(c.occurrences)
		if c.tellsFirstCall(test, write) {
			continue
		}
		for _, o := range accesses {
			o.latch = o.writes()
		}
		for i := range c.occurrences {
			o := &c.occurrences[i]
			o.incidental = o.incidental || o.when.within(test)
		}
	}
}

// latchTest returns the test of a place under which all its writes stand, if it is a latch, and one of the writes.
func latchTest(accesses []*occurrence) (*condition, *occurrence) {
	var shared *condition
	var write *occurrence
	for _, o := range accesses {
		switch {
		case !o.writes():
			continue
		case o.manner == modifies, o.manner == restores:
			return nil, nil
		case write == nil:
			shared = o.when
		default:
			shared, _, _ = fork(shared, o.when)
		}
		write = o
	}
	for ; shared != nil; shared = shared.outer {
		if findsStale(shared.test, write) {
			return shared, write
		}
	}
	return nil, nil
}

// findsStale reports whether a test holds because a place has not had a write yet.
func findsStale(test *symbolic.Value, write *occurrence) bool {
	isLatch := func(v *symbolic.Value) bool {
		if isOperation(v, bitAnd) && write.manner != overwrites {
			v = v.Left
		}
		return v.Kind == symbolic.ValueLoad && firstPass(v.Place).Hash() == write.place.Hash()
	}
	if isLatch(test) {
		return write.manner == clearsBits || write.manner == overwrites && write.operand != nil && isZero(write.operand)
	}
	if test.Kind != symbolic.ValueOperation {
		return false
	}
	if write.manner == adds && !isOperation(test, not) && (!isOperation(test, equal) || !isZero(test.Right)) {
		return false // only the first step of a count, from zero, is a latch
	}
	switch test.Text {
	case or, and:
		return findsStale(test.Left, write) || findsStale(test.Right, write)
	case not:
		return isLatch(test.Left)
	case equal:
		return isLatch(test.Left) || isLatch(test.Right)
	case unequal:
		return isLatch(test.Left) && same(test.Right, write.operand) ||
			isLatch(test.Right) && same(test.Left, write.operand)
	case less, lessEqual, more, moreEqual: // a sentinel such as -1, or a running minimum or maximum
		return isLatch(test.Left) && (isZero(test.Right) && test.Text == less || mayStore(write, test.Right)) ||
			isLatch(test.Right) && mayStore(write, test.Left)
	}
	return false
}

// mayStore reports whether a write stores v, or else one unknown value where v is another, as after a branch or a loop.
func mayStore(write *occurrence, v *symbolic.Value) bool {
	unknown := func(v *symbolic.Value) bool { return v == nil || v.Vague() || isOnward(v) }
	return same(v, write.operand) || write.manner == overwrites && unknown(v) && unknown(write.operand)
}

// tellsFirstCall reports whether the call that passes the test returns something else than those that do not, as a
// test-and-set, or the search for a free slot, does.
func (c *composition) tellsFirstCall(test *condition, write *occurrence) bool {
	after := c.graph.after(write.segment)
	var first, later []*symbolic.Value
	for _, r := range c.returns {
		switch {
		case !c.graph.alive[r.segment]:
		case !r.when.within(test):
			if after[r.segment] {
				return choosesBy(r.value, write.place)
			}
			later = append(later, r.value)
		case after[r.segment]:
			first = append(first, r.value)
		}
	}
	first, later = few(first), few(later)
	// A first call that returns the latch's new value gives what the later ones read from it.
	readsLatch := slices.ContainsFunc(later, func(v *symbolic.Value) bool { return dependsOn(v, write.place) })
	return len(first) > 0 && !readsLatch && !slices.ContainsFunc(first, func(v *symbolic.Value) bool {
		return slices.ContainsFunc(later, func(w *symbolic.Value) bool {
			return same(v, w) || w.Kind == symbolic.ValueLoad && c.writtenUnder(test, w.Place)
		})
	})
}

func (c *composition) writtenUnder(test *condition, p *symbolic.Place) bool {
	return slices.ContainsFunc(c.occurrences, func(o occurrence) bool {
		return o.writes() && o.place.Hash() == p.Hash() && o.when.within(test)
	})
}

// choosesBy reports whether v is one of two values, by a test of p, and does not fall back on what p holds.
func choosesBy(v *symbolic.Value, p *symbolic.Place) bool {
	return isOperation(v, question) && dependsOn(v.Left, p) && !dependsOn(v.Right, p)
}

// few returns as many of a function's returns as are worth comparing with all its effects.
func few[T any](returns []T) []T { return returns[:min(len(returns), 8)] }
