package summary

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// addIndirect keeps a call through a pointer, if a caller could know its target. It returns its index, or -1.
func (c *composition) addIndirect(call IndirectCall, block, step int32) int32 {
	precondition, possible := symbolic.PreconditionFrom(call.Precondition)
	v := forCallers(call.Function)
	if !possible || v.Vague() || v.Function() == nil && !v.IsArgument() &&
		(v.Kind != symbolic.ValueLoad || !v.Place.OutlivesCall()) {
		return -1
	}
	for i, argument := range call.Arguments {
		call.Arguments[i] = forCallers(argument)
	}
	call.Precondition = symbolic.Both(c.Blocks[block].When.Precondition(), precondition)
	call.Always, call.Rarity = call.Always && c.paths[block].unavoidable, max(call.Rarity, c.rarityOfStep(block, step))
	call.Guards = c.guardsAt(call.Guards, block)
	call.Origin = &Origin{c.owner, step, nil, call.Origin}
	if call.NullGuard == nil {
		call.NullGuard = foundNull(c.results.Value(c.Blocks[block].When.Innermost()))
	}
	if v := call.NullGuard; v != nil && (v.Kind != symbolic.ValueLoad || !v.Place.OutlivesCall() || forCallers(v).Vague()) {
		call.NullGuard = nil
	}
	key := call.Identity().MixHash(symbolic.HashOf(call.Precondition))
	at, seen := c.effectOf[key]
	if !seen {
		at = int32(len(c.summary.Indirect))
		c.effectOf[key], c.summary.Indirect = at, append(c.summary.Indirect, call)
	} else if kept := &c.summary.Indirect[at]; cmp.Or(cmp.Compare(call.Rarity, kept.Rarity), cmp.Compare(call.Guards, kept.Guards)) < 0 {
		*kept = call
	}
	return at
}

// foundNull returns the pointer that a test, which may be nil, finds to be null. It returns nil if there is none.
func foundNull(test *symbolic.Value) *symbolic.Value {
	if test == nil || !test.Is(symbolic.Not) && (!test.Is(symbolic.Equal) || !test.Right.IsZero()) {
		return nil
	}
	if v := test.Left; v.Kind == symbolic.ValueLoad && flow.MayHoldPointer(v.Place) {
		return v
	}
	return nil
}

// keepNearestIndirect keeps the calls through pointers that are likeliest, and nearest to having a known target.
func (c *composition) keepNearestIndirect() {
	s := c.summary
	if len(s.Indirect) <= maxIndirectCalls {
		return
	}
	rank := func(at int32) int {
		call := &s.Indirect[at]
		return 2*int(call.Rarity) + int(call.Guards) + call.Function.Place.Depth()
	}
	order := make([]int32, len(s.Indirect))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(rank(a), rank(b)) })
	position, kept := slices.Repeat([]int32{-1}, len(order)), make([]IndirectCall, maxIndirectCalls)
	for to, from := range order[:maxIndirectCalls] {
		position[from], kept[to] = int32(to), s.Indirect[from]
	}
	s.Indirect = kept
	s.renumber(FromIndirect, position)
}
