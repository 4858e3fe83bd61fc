package summary

import (
	"container/heap"
	"slices"
)

// In an interpreter nearly every call may reach the collector, and so brings a full summary of remote effects. Few of
// them can stay within MaxEffects. So they are put aside, and then translated in the order of their evictionRank until
// the summary is full.

// remoteEffect packs the evictionRank of a callee's effect, the step of the call and the effect's index, so that the
// numbers sort in that order.
type remoteEffect uint64

const indexBits, stepBits = 12, 32

func (r remoteEffect) rank() int   { return int(r >> (indexBits + stepBits)) }
func (r remoteEffect) step() int32 { return int32(r >> indexBits) }
func (r remoteEffect) index() int  { return int(r % (1 << indexBits)) }

// remoteEffects is a heap.
type remoteEffects []remoteEffect

func (h *remoteEffects) Len() int           { return len(*h) }
func (h *remoteEffects) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *remoteEffects) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *remoteEffects) Push(r any)         { *h = append(*h, r.(remoteEffect)) }

// Pop drops the last element, which its caller has looked at already.
func (h *remoteEffects) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// putAside defers a callee's effect that is remote whatever the arguments are, and reports whether it did.
func (c *composition) putAside(e *Effect, index int, segment, step int32) bool {
	rarity := c.rarityAt(e, segment)
	if rarity < Remote {
		return false
	}
	ranked := Effect{Access: e.Access, Rarity: rarity, Depth: min(e.Depth, 254) + 1, Roles: e.Roles &^ Consumes}
	c.remote = append(c.remote, (remoteEffect(ranked.evictionRank())<<stepBits|remoteEffect(step))<<indexBits|remoteEffect(index))
	return true
}

// exportRemote adds the effects that were put aside, as far as there is room.
func (c *composition) exportRemote() {
	if len(c.remote) == 0 {
		return
	}
	ranks := make([]int, len(c.summary.Effects))
	for i := range ranks {
		ranks[i] = c.summary.Effects[i].evictionRank()
	}
	slices.Sort(ranks)
	for heap.Init(&c.remote); len(c.remote) > 0; heap.Pop(&c.remote) {
		next := c.remote[0]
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
