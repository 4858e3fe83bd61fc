package summary

import (
	"container/heap"
	"slices"
)

// In an interpreter nearly every call may reach the collector, and so brings a full summary of cold effects. Few of
// them can stay within MaxEffects. So they are put aside, and then translated in the order of their evictionRank until
// the summary is full.

// coldEffect packs the evictionRank of a callee's effect, the step of the call and the effect's index, so that the
// numbers sort in that order.
type coldEffect uint64

const indexBits, stepBits = 12, 32

func (r coldEffect) rank() int   { return int(r >> (indexBits + stepBits)) }
func (r coldEffect) step() int32 { return int32(r >> indexBits) }
func (r coldEffect) index() int  { return int(r % (1 << indexBits)) }

// coldEffects is a heap.
type coldEffects []coldEffect

func (h *coldEffects) Len() int           { return len(*h) }
func (h *coldEffects) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *coldEffects) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *coldEffects) Push(r any)         { *h = append(*h, r.(coldEffect)) }

// Pop drops the last element, which its caller has looked at already.
func (h *coldEffects) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// putAside defers a callee's effect that is cold whatever the arguments are, and reports whether it did.
func (c *composition) putAside(e *Effect, index int, block, step int32) bool {
	rarity := c.rarityAt(e, block)
	if rarity < Cold {
		return false
	}
	ranked := Effect{Access: e.Access, Rarity: rarity, Depth: min(e.Depth, 254) + 1, Roles: e.Roles &^ Consumes}
	c.cold = append(c.cold, (coldEffect(ranked.evictionRank())<<stepBits|coldEffect(step))<<indexBits|coldEffect(index))
	return true
}

// exportCold adds the effects that were put aside, as far as there is room.
func (c *composition) exportCold() {
	if len(c.cold) == 0 {
		return
	}
	ranks := make([]int, len(c.summary.Effects))
	for i := range ranks {
		ranks[i] = c.summary.Effects[i].evictionRank()
	}
	slices.Sort(ranks)
	for heap.Init(&c.cold); len(c.cold) > 0; heap.Pop(&c.cold) {
		next := c.cold[0]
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
