package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// Handles stands for every handle of a heap that is compacted. A handle is a pointer to the one pointer that leads to
// an object, and that the collector rewrites when it moves the object.
var Handles = symbolic.State("the handles of the compacted heap")

// IsHandle reports whether a place could be a handle's: a pointer that is reached as *h or h[i], and is no member.
func IsHandle(p *symbolic.Place) bool {
	return p.Kind == symbolic.PlaceDeref && flow.IsPointer(p) && !p.Callable
}

// transfer is a copy of memory from one address to another.
type transfer struct {
	to, from flow.Def
	source   *symbolic.Value // the address that it copies from, if that is known
}

// maxTransfers bounds the copies, and the stores to handles, that are compared in one function.
const maxTransfers = 32

// markCompaction adds a write that moves Handles if the function has a compacting loop. That copies an object to a
// cursor, and stores the cursor in a handle which is where the old address came from, or is found in the object:
//
//	memmove(to, handles[i], size); handles[i] = to; to += size;
//	*src->link = dst; memmove(dst, src, size); dst += size; src += size;
func (c *composition) markCompaction() {
	var rewrites []*occurrence
	for i := 0; c.graph.loops && i < len(c.occurrences) && len(rewrites) < maxTransfers; i++ {
		if o := &c.occurrences[i]; o.Op == flow.Store && IsHandle(o.Place) && c.graph.loopEnd[o.block] >= 0 && o.Depth <= 1 {
			rewrites = append(rewrites, o)
		}
	}
	if rewrites == nil {
		return
	}
	transfers := c.transfers()
	for _, rewrite := range rewrites {
		cursors, _ := c.LoopVariablesBehind(c.storedBy(rewrite)...)
		_, holders := c.LoopVariablesBehind(rewrite.address)
		if slices.ContainsFunc(transfers, func(t transfer) bool {
			to, _ := c.LoopVariablesBehind(t.to)
			from, _ := c.LoopVariablesBehind(t.from)
			return share(to, cursors) && !share(from, cursors) &&
				(share(from, holders) || t.source != nil && t.source.Loads(rewrite.Place))
		}) {
			moved := *rewrite
			moved.Effect = Effect{Access: flow.Access{Place: Handles, Op: flow.Modify}, Roles: Moves, Rarity: Seldom, Site: c.Name}
			moved.cell = nil
			c.exportOne(&moved)
			return
		}
	}
}

func share(a, b []flow.Def) bool {
	return slices.ContainsFunc(a, func(d flow.Def) bool { return slices.Contains(b, d) })
}

// storedBy returns the values from which a write takes what it stores.
func (c *composition) storedBy(write *occurrence) (defs []flow.Def) {
	step := &c.Steps[write.step]
	if step.Call == nil {
		return []flow.Def{step.Stored}
	}
	for _, from := range write.Depends {
		if from.From == FromArgument && from.Is(Direct) && int(from.Index) < len(step.Call.Defs) {
			defs = append(defs, step.Call.Defs[from.Index])
		}
	}
	return defs
}

// transfers returns the copies that the function makes in loops: by a call such as memmove, or as *dst++ = *src++.
func (c *composition) transfers() (found []transfer) {
	var read *occurrence // the last that may be the source of a copy
	for i := 0; i < len(c.occurrences) && len(found) < maxTransfers; i++ {
		o := &c.occurrences[i]
		switch step := &c.Steps[o.step]; {
		case c.graph.loopEnd[o.block] < 0 || o.Place.Kind != symbolic.PlaceDeref:
		case step.Call == nil:
			if loaded := c.AddressBehind(step.Stored); o.Op == flow.Store && loaded != 0 {
				found = append(found, transfer{o.address, loaded, nil})
			}
		case o.Bytes == nil:
		case !o.Writes():
			read = o
		case read != nil && read.step == o.step:
			found = append(found, transfer{o.address, read.address, read.Place.Pointer.Base()})
		}
	}
	return found
}
