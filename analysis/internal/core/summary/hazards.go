package summary

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// Hazard is a flow.Hazard of the function, or of a callee to which it passes two of its own parameters.
type Hazard struct {
	Write        *symbolic.Place
	Other        flow.Access
	Precondition *symbolic.Value
	Origin       *Origin
}

// maxHazards bounds Summary.Hazards.
const maxHazards = 4

// Translated returns the hazard in other terms, and whether it can still be reached.
func (h Hazard) Translated(t *symbolic.Translation) (_ Hazard, possible bool) {
	h.Write, h.Other = t.Place(h.Write), h.Other.Translated(t)
	h.Precondition, possible = symbolic.PreconditionFrom(t.Value(h.Precondition))
	return h, possible
}

// addHazard keeps a hazard, unless a test on the way may rule out that its two pointers are equal:
//
//	if (a != b) (*a)++ + (*b)++;
func (c *composition) addHazard(h Hazard, block, step int32) {
	_, a := h.Write.Root()
	_, b := h.Other.Place.Root()
	if a == nil || b == nil || !a.IsArgument() || !b.IsArgument() || symbolic.Same(a, b) ||
		!c.graph.alive[block] || len(c.summary.Hazards) == maxHazards {
		return
	}
	when := c.Blocks[block].When
	for test := when; test != nil; test = test.Outer {
		if test.Test.Vague() || test.Test.Mentions(a.Place) && test.Test.Mentions(b.Place) {
			return
		}
	}
	h.Precondition, h.Origin = symbolic.Both(when.Precondition(), h.Precondition), &Origin{c.owner, step, h.Write, h.Origin}
	c.summary.Hazards = append(c.summary.Hazards, h)
}
