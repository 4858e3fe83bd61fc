package effects

import (
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// condition is the innermost of the tests that every path to a point has passed. Nil stands for none.
type condition struct {
	way
	taken int32 // how many ways of its branch the test stands for
	hash  source.Hash
	outer *condition
	guard *symbolic.Value // of all the tests together
	depth int32
}

// maxConditions bounds the tests that are remembered at one point, and so the time taken to compare two conditions.
const maxConditions = 48

func (c *condition) with(w way) *condition {
	if c.length() == maxConditions {
		return c
	}
	guard, _ := guardFrom(w.test)
	return &condition{
		way: w, taken: 1, hash: c.digest().MixHash(w.test.Hash()),
		outer: c, guard: both(c.onArguments(), guard), depth: c.length() + 1,
	}
}

func (c *condition) length() int32 {
	if c == nil {
		return 0
	}
	return c.depth
}

func (c *condition) onArguments() *symbolic.Value {
	if c == nil {
		return nil
	}
	return c.guard
}

// within reports whether c has passed all the tests of outer.
func (c *condition) within(outer *condition) bool {
	for c.length() > outer.length() {
		c = c.outer
	}
	return c == outer
}

// fork returns what two conditions share, and the first test that each has passed since, if any.
func fork(a, b *condition) (shared, firstA, firstB *condition) {
	for a != b {
		if a.length() >= b.length() {
			a, firstA = a.outer, a
		} else {
			b, firstB = b.outer, b
		}
	}
	return a, firstA, firstB
}

// joinConditions returns what holds after either of two paths and, if there is one, a test that holds on the first
// and not on the second.
func joinConditions(a, b *condition) (joined *condition, choice *symbolic.Value) {
	shared, firstA, firstB := fork(a, b)
	if firstA == nil || firstB == nil || firstA.branch != firstB.branch {
		return shared, nil
	}
	// Some of the cases of a switch, as long as they are not all of them, still say something.
	if taken := firstA.taken + firstB.taken; taken < firstA.ways {
		test := bounded(symbolic.Binary(or, firstA.test, firstB.test))
		if joined = shared.with(way{test, firstA.branch, firstA.ways}); joined != shared {
			joined.taken = taken
		}
		return joined, nil
	}
	if firstA.ways > 2 {
		return shared, nil
	}
	return shared, firstA.test
}

func (c *condition) digest() source.Hash {
	if c == nil {
		return 0
	}
	return c.hash
}
