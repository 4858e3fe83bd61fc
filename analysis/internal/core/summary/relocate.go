package summary

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// An object keeps its identity when it moves. Callers know it only by its old address, so an access at the new one is
// described by the old one. Values are left alone, since the pointer itself does change:
//
//	t->list = realloc(t->list, size); // writes t->list
//	t->list->count++;                 // adds to t->list->count

// noteOriginal records the old address of the object that a call returns, if the call may have moved it.
func (c *composition) noteOriginal(step int32) {
	callee := c.callees[step]
	if callee.Summary == nil || callee.Original == nil {
		return
	}
	old := c.originalOf(c.passing(step).Value(callee.Original))
	if old != nil && old.IsSmall() && !old.Vague() {
		c.sites[step].original = old
	}
}

func (c *composition) originalOfResult(v *symbolic.Value) *symbolic.Value {
	if step, isResult := flow.CallBehind(v); isResult {
		return c.sites[step].original
	}
	return nil
}

// originalOf returns the address that a pointer's object had before any move. A null pointer and a new object have
// none, so a choice between one of them and an old object stands for the old object: v ? v - 2 : NULL
func (c *composition) originalOf(pointer *symbolic.Value) *symbolic.Value {
	pointer = c.originals.Value(pointer)
	if pointer.Is(symbolic.Question) && pointer.Right.Is(symbolic.Colon) {
		a, b := c.originalOf(pointer.Right.Left), c.originalOf(pointer.Right.Right)
		if a == nil || b == nil || symbolic.Same(a, b) {
			return cmp.Or(a, b)
		}
	}
	root := rootOf(pointer)
	step, isResult := flow.CallBehind(root)
	if root.IsZero() || isResult && c.callees[step].Summary != nil && c.callees[step].Depends.Has(FromFresh) {
		return nil
	}
	return pointer
}

// rootOf returns the pointer from which another is computed by offsets and members alone.
func rootOf(pointer *symbolic.Value) *symbolic.Value {
	_, root := symbolic.Deref(pointer, symbolic.Shape{}).Root()
	return cmp.Or(root, pointer)
}

// keepIdentity describes an occurrence by the old addresses of objects, and marks a pointer that gets the new one. So
// is one that gets its first object, since there is no other that a caller could mean:
//
//	if (!table) table = calloc(1, sizeof *table);
func (c *composition) keepIdentity(o *occurrence) {
	if old := c.originals.Place(o.Place); old != o.Place {
		// Without an old object there is nothing to overwrite: grown = realloc(old, size); if (!old) grown->count = 0;
		if _, pointer := old.Root(); !c.isNullIn(o.block, pointer) {
			o.Place = old
		}
	}
	if o.Op != flow.Store || o.Operand == nil || !o.Operand.Has(symbolic.Opaques) {
		return
	}
	stored := c.originalOf(o.Operand)
	if stored != nil && stored.Loads(o.Place) || stored == nil && c.isNullIn(o.block, symbolic.Load(o.Place)) {
		o.Roles |= Relocates
	}
}

// isNullIn reports whether a block runs only after a test has found a pointer to be null.
func (c *composition) isNullIn(block int32, pointer *symbolic.Value) bool {
	for when := c.Blocks[block].When; when != nil; when = when.Outer {
		if symbolic.Same(foundNull(when.Test), pointer) {
			return true
		}
	}
	return false
}

// original returns Summary.Original: the function returns an object that it may have moved, and no other old one.
func (c *composition) original() (found *symbolic.Value) {
	if !c.Returns.IsPointer() {
		return nil
	}
	moves := false
	for _, exit := range c.Exits {
		if !c.graph.alive[exit.Block] {
			continue
		}
		returned := c.results.Value(exit.Value)
		old := c.originalOf(returned)
		if old == nil {
			old = c.movedByCopying(returned)
		}
		if old == nil {
			continue
		}
		if found != nil && !symbolic.Same(found, old) {
			return nil
		}
		// Of two spellings of one address, s is plainer than &((struct header *)s - 1)->text.
		if found = old; symbolic.Same(old, rootOf(old)) {
			found = rootOf(old)
		}
		moves = moves || returned.Has(symbolic.Opaques)
	}
	if !moves || forCallers(found).Vague() || found.Has(symbolic.LoopValues) {
		return nil
	}
	return found
}

// movedByCopying returns the old address of a new object, if the function moves it as realloc would, and else nil:
//
//	wider = malloc(size); memcpy(wider, old, used); free(old); return wider;
func (c *composition) movedByCopying(pointer *symbolic.Value) *symbolic.Value {
	fresh := rootOf(pointer)
	var read *occurrence
	for i := range c.occurrences {
		switch o := &c.occurrences[i]; {
		case o.Bytes == nil:
		case !o.Writes():
			read = o
		case read != nil && read.step == o.step && symbolic.Same(rootOf(symbolic.AddressOf(o.Place)), fresh):
			distance, known := symbolic.Binary(symbolic.Minus, pointer, symbolic.AddressOf(o.Place)).Constant()
			if known && slices.ContainsFunc(c.occurrences[i:], func(later occurrence) bool {
				return later.Op == flow.Free && symbolic.SameRoot(later.Place, read.Place)
			}) {
				return symbolic.Offset(symbolic.AddressOf(read.Place), symbolic.Constant(distance), 1)
			}
		}
	}
	return nil
}
