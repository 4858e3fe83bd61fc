package summary

// A path is cold if it is taken only when something has gone wrong. One way of a branch is cold if it:
//
//	if (n < 0) return -1;                             // can only fail
//	if (n < 0) fprintf(stderr, "negative\n");         // makes an error report (see message.go)
//	if (!(p = malloc(n))) drop_caches();              // finds memory exhausted
//
// All that lies behind such a way is cold, through any calls, and nothing else is.

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// ColdSpans returns where the calls and accesses of a function stand that are made only on its cold paths. The spans
// are in the function's item. It calls find for each call.
func ColdSpans(f *flow.Function, find func(*flow.Call) Callee) (spans []source.Span) {
	c := newComposition(f, nil, find)
	defer c.release()
	if !c.graph.returns() {
		return nil
	}
	c.predict()
	for at := range c.graph.live() {
		for i := c.Blocks[at].First; c.paths[at].rarity == Cold && i < c.Blocks[at].End; i++ {
			spans = append(spans, c.Steps[i].Span)
		}
	}
	return spans
}

// markSuccess finds the blocks that can lead to a return which is no failure. A negative constant is surely one. Zero,
// from a function that otherwise computes its result, only looks like one, unless the function gives up there.
func (c *composition) markSuccess() {
	negative, zero, givenUp := map[int32]bool{}, map[int32]bool{}, map[int32]bool{}
	computes := false
	for i, exit := range c.Exits {
		switch n, constant := c.results.Value(exit.Value).Constant(); {
		case !constant:
			computes = true
		case n < 0:
			negative[exit.Block] = true
		case n == 0:
			zero[exit.Block], givenUp[exit.Block] = true, i < len(c.Exits)-1 && c.givesReason(exit.Block)
		}
	}
	looksFailed, failed := negative, negative
	if len(negative) == 0 && computes {
		looksFailed, failed = zero, givenUp
	}
	succeeds, recovers := c.leadToExitExcept(looksFailed), c.leadToExitExcept(failed)
	for at := range c.paths {
		c.paths[at].succeeds, c.paths[at].recovers = succeeds[at], recovers[at]
	}
}

// leadToExitExcept marks the nodes from which the function can return elsewhere than in some blocks.
func (c *composition) leadToExitExcept(excluded map[int32]bool) []bool {
	g := c.graph
	return flow.Flood(g.exit(), len(g.next), func(at int32) []int32 {
		if at != g.exit() {
			return g.previous[at]
		}
		return slices.DeleteFunc(slices.Clone(g.previous[at]), func(from int32) bool { return excluded[from] })
	})
}

// givesReason reports whether a block hands a message, or nothing but a code, to a call whose result it does not use:
//
//	if (n == MOST) { show(_(too_many)); return 0; }
//	if (top > floor) { trap(STACK_FAULT); return 0; }
func (c *composition) givesReason(block int32) bool {
	for i := c.Blocks[block].First; i < c.Blocks[block].End; i++ {
		call := c.Steps[i].Call
		if call == nil || !call.Discarded {
			continue
		}
		isCode := len(call.Arguments) == 1 && call.Arguments[0].IsConstant() && !call.Arguments[0].IsZero()
		if isCode || slices.ContainsFunc(call.Arguments, c.isMessageText) {
			return true
		}
	}
	return false
}

// isMessageText reports whether a value is a string literal or a static array, or what a call such as gettext makes of one.
func (c *composition) isMessageText(v *symbolic.Value) bool {
	if step, isResult := flow.CallBehind(v); isResult {
		arguments := c.Steps[step].Call.Arguments
		return len(arguments) == 1 && c.isMessageText(arguments[0])
	}
	return v.IsText() || v.Kind == symbolic.ValueDecay && v.Place.Object.IsStatic()
}

// isExhausted reports whether one of the two ways of a branch is taken only if an allocation has failed.
func (c *composition) isExhausted(from, to int32) bool {
	next := c.graph.next[from]
	if len(next) != 2 {
		return false
	}
	// A way that joins other paths at once has lost its test, which is then the opposite of the other way's.
	for _, way := range next {
		if way == c.graph.exit() || len(c.graph.previous[way]) > 1 {
			continue
		}
		if when := c.Blocks[way].When; when != nil && when.Outer == c.Blocks[from].When {
			if way == to {
				return c.impliesExhaustion(when.Test)
			}
			return c.impliesExhaustion(symbolic.Negate(when.Test))
		}
	}
	return false
}

func (c *composition) impliesExhaustion(test *symbolic.Value) bool {
	switch {
	case test.Is(symbolic.And):
		return c.impliesExhaustion(test.Left) || c.impliesExhaustion(test.Right)
	case test.Is(symbolic.Or):
		return c.impliesExhaustion(test.Left) && c.impliesExhaustion(test.Right)
	}
	return (test.Is(symbolic.Not) || test.Is(symbolic.Equal) && test.Right.IsZero()) && c.isAllocation(test.Left)
}

// isAllocation reports whether a value is the result of a call that gives a null pointer only for lack of memory.
func (c *composition) isAllocation(v *symbolic.Value) bool {
	step, isResult := flow.CallBehind(v)
	if !isResult {
		return false
	}
	if callee := c.callees[step]; callee.Summary != nil {
		return callee.OnlyAllocates
	}
	call := c.Steps[step].Call
	return call.Attributes&types.Malloc != 0 || kindOfName(calledName(call))&allocator != 0
}

// onlyAllocates reports whether all that the function returns, but on cold paths, comes from allocations.
func (c *composition) onlyAllocates() bool {
	return c.Returns.IsPointer() && !slices.ContainsFunc(c.Exits, func(exit flow.Exit) bool {
		return c.graph.alive[exit.Block] && c.paths[exit.Block].rarity != Cold && !c.isAllocation(exit.Value)
	})
}

// tellsFailure reports whether an effect of a cold step is there for callers to read. It is a write that the cold path
// always makes, either itself or by a call that stores a known value:
//
//	if (n < 0) { errors++; set_error(RANGE); return -1; }
func (c *composition) tellsFailure(e *Effect, block, step int32) bool {
	isKnown := c.Steps[step].Call == nil || e.Op != flow.Add && e.Operand != nil
	return e.Writes() && e.Rarity == Usual && isKnown && c.paths[block].rarity == Cold
}

// cleansUp reports whether an effect is a write that a failing way always makes. It is cold, but still counts toward the
// net change of its place:
//
//	lock(); if (n < 0) { unlock(); return -1; }
func (c *composition) cleansUp(e *Effect, block, step int32) bool {
	return e.Writes() && e.Rarity == Usual && !c.paths[block].recovers && c.sites[step].message == noMessage
}
