package flow

import (
	"cmp"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Condition is the innermost of the tests that every path to a point has passed. Nil stands for none.
type Condition struct {
	Test  *symbolic.Value // which holds
	Outer *Condition
	// OneCase is the test for one of them, if Test stands for several cases of a switch and may be too large to know.
	OneCase *symbolic.Value
	Steps   int32 // how many steps of the function come before the test

	branch       int32 // identifies the branch
	edges        int32 // how many edges leave it
	taken        int32 // how many of them the test stands for
	depth        int32
	hash         source.Hash
	precondition *symbolic.Value // of all the tests together
}

// edge is one of the edges that leave a branch.
type edge struct {
	test   *symbolic.Value // nil if it is not known when it is taken
	branch int32
	edges  int32 // of the branch
	steps  int32 // as in Condition
}

// maxConditions bounds the tests that are remembered at one point, and so the time taken to compare two conditions.
const maxConditions = 48

func (c *Condition) with(e edge) *Condition {
	if c.length() == maxConditions {
		return c
	}
	precondition, _ := symbolic.PreconditionFrom(e.test)
	return &Condition{
		Test: e.test, Outer: c, Steps: e.steps, branch: e.branch, edges: e.edges, taken: 1, depth: c.length() + 1,
		hash: c.digest().MixHash(e.test.Hash()), precondition: symbolic.Both(c.Precondition(), precondition),
	}
}

func (c *Condition) length() int32 {
	if c == nil {
		return 0
	}
	return c.depth
}

func (c *Condition) digest() source.Hash {
	if c == nil {
		return 0
	}
	return c.hash
}

// Innermost returns the last of the tests, or nil.
func (c *Condition) Innermost() *symbolic.Value {
	if c == nil {
		return nil
	}
	return c.Test
}

// Precondition returns the part of all the tests that only arguments decide.
func (c *Condition) Precondition() *symbolic.Value {
	if c == nil {
		return nil
	}
	return c.precondition
}

// Within reports whether c has passed all the tests of outer.
func (c *Condition) Within(outer *Condition) bool {
	for c.length() > outer.length() {
		c = c.Outer
	}
	return c == outer
}

// Shared returns the tests that two conditions have both passed.
func (c *Condition) Shared(other *Condition) *Condition {
	shared, _, _ := fork(c, other)
	return shared
}

// Excludes reports whether two conditions lie on different edges of an if.
func (c *Condition) Excludes(other *Condition) bool {
	_, a, b := fork(c, other)
	return a != nil && b != nil && a.branch == b.branch && a.edges == 2
}

// fork returns what two conditions share, and the first test that each has passed since, if any.
func fork(a, b *Condition) (shared, firstA, firstB *Condition) {
	for a != b {
		if a.length() >= b.length() {
			a, firstA = a.Outer, a
		} else {
			b, firstB = b.Outer, b
		}
	}
	return a, firstA, firstB
}

// joinConditions returns what holds after either of two paths and, if there is one, a test that holds on the first
// and not on the second.
func joinConditions(a, b *Condition) (joined *Condition, choice *symbolic.Value) {
	shared, firstA, firstB := fork(a, b)
	if firstA == nil || firstB == nil || firstA.branch != firstB.branch {
		return shared, nil
	}
	// Some of the cases of a switch, as long as they are not all of them, still say something.
	if taken := firstA.taken + firstB.taken; taken < firstA.edges {
		test := symbolic.Binary(symbolic.Or, firstA.Test, firstB.Test).OrUnknown()
		if joined = shared.with(edge{test, firstA.branch, firstA.edges, firstA.Steps}); joined != shared {
			joined.taken, joined.OneCase = taken, cmp.Or(firstA.OneCase, firstA.Test)
		}
		return joined, nil
	}
	if firstA.edges > 2 {
		return shared, nil
	}
	return shared, firstA.Test
}
