package summary

import (
	"container/heap"
	"slices"
)

// In an interpreter nearly every call may reach the collector, and so brings a full summary of effects that are only
// listed. Few of them can stay within MaxEffects. So they are put aside, and then translated in the order of their
// evictionRank until the summary is full.

// asideEffect packs the evictionRank of a callee's effect, the step of the call and the effect's index, so that the
// numbers sort in that order.
type asideEffect uint64

const indexBits, stepBits = 12, 32

func (r asideEffect) rank() int   { return int(r >> (indexBits + stepBits)) }
func (r asideEffect) step() int32 { return int32(r >> indexBits) }
func (r asideEffect) index() int  { return int(r % (1 << indexBits)) }

// asideEffects is a heap.
type asideEffects []asideEffect

func (h *asideEffects) Len() int           { return len(*h) }
func (h *asideEffects) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *asideEffects) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *asideEffects) Push(r any)         { *h = append(*h, r.(asideEffect)) }

// Pop drops the last element, which its caller has looked at already.
func (h *asideEffects) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// putAside defers a callee's effect that is only listed whatever the arguments are, and reports whether it did.
func (c *composition) putAside(e *Effect, index int, block, step int32) bool {
	ranked := c.seenFromEntry(e, block, step)
	ranked.Depth = min(e.Depth, 254) + 1
	if !ranked.IsOnlyListed() || c.cleansUp(e, block, step) {
		return false
	}
	c.aside = append(c.aside, (asideEffect(ranked.evictionRank())<<stepBits|asideEffect(step))<<indexBits|asideEffect(index))
	return true
}

// exportAside adds the effects that were put aside, as far as there is room.
func (c *composition) exportAside() {
	if len(c.aside) == 0 {
		return
	}
	ranks := make([]int, len(c.summary.Effects))
	for i := range ranks {
		ranks[i] = c.summary.Effects[i].evictionRank()
	}
	slices.Sort(ranks)
	for heap.Init(&c.aside); len(c.aside) > 0; heap.Pop(&c.aside) {
		next := c.aside[0]
		better, _ := slices.BinarySearch(ranks, next.rank())
		if added := len(c.summary.Effects) - len(ranks); better+added > MaxEffects {
			c.summary.Cut = true
			return
		}
		if o, possible := c.passedOccurrence(next.step(), next.index()); possible {
			c.add(o)
		}
	}
}
