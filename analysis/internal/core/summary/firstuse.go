package summary

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// markFirstUse finds the work that is done only if it has not been done yet, and gives its writes their Latch:
//
//	if (!ready) { fill(table); ready = 1; }
//	if (key != last) { value = compute(key); last = key; }
//
// The latch is a place that is written only under a test for its being out of date, on every path that passes the
// test, and so that the test fails afterwards.
func (c *composition) markFirstUse() {
	c.dropBrokenLatches()
	budget := maxFollowedBlocks
	for _, cell := range c.cells {
		test := c.latchTest(cell)
		if test == nil || budget <= 0 {
			continue
		}
		budget -= len(c.Blocks) + len(c.occurrences)
		if !c.alwaysSets(cell, test) || c.tellsFirstCall(cell, test) {
			continue
		}
		for i := range c.occurrences {
			if o := &c.occurrences[i]; o.cell != nil && o.Writes() && c.Blocks[o.block].When.Within(test) {
				if c.fillsByKey(o, test) {
					o.setLatch(cell.place)
				}
			}
		}
	}
}

func (o *occurrence) setLatch(latch *symbolic.Place) {
	o.Latch, o.Roles, o.cell.ownLatch = latch, o.Roles&^(Consumes|Appends), true
}

// dropBrokenLatches forgets a callee's work on first use if the function makes it due again, as
// c = peek(l); l->has_ahead = 0; does.
func (c *composition) dropBrokenLatches() {
	isPlain := func(w *occurrence) bool { return w.Latch == nil && w.Changes() && c.rarity(w) <= Sometimes }
	for i := range c.occurrences {
		o := &c.occurrences[i]
		if o.Latch == nil {
			continue
		}
		o.Latch = o.Latch.FirstPass()
		if latch := c.cellOf[o.Latch.Hash()]; latch != nil && slices.ContainsFunc(last(latch.writes), isPlain) {
			o.Latch = nil
		}
	}
}

func last(writes []*occurrence) []*occurrence { return writes[max(0, len(writes)-recentWrites):] }

// latchTest returns the test that controls all writes to a cell and that they make false, or nil:
//
//	if (!table) table = make_table();
func (c *composition) latchTest(cell *cell) *flow.Condition {
	var shared *flow.Condition
	var writes []*occurrence
	for _, w := range cell.writes {
		switch when := c.Blocks[w.block].When; {
		case w.Latch != nil && len(cell.writes) > 1:
			continue
		case w.Op != flow.Free && len(writes) > 0 && c.refines(w, writes[0]):
			continue
		case w.Op == flow.Modify, w.Op == flow.Free, cell.net != nil && cell.net.Op == flow.Restore:
			return nil
		case writes == nil:
			shared = when
		default:
			shared = shared.Shared(when)
		}
		writes = append(writes, w)
	}
	for ; shared != nil; shared = shared.Outer {
		if test := c.results.Value(shared.Test).FirstPass(); test.Mentions(cell.writes[0].Place) &&
			!slices.ContainsFunc(writes, func(w *occurrence) bool { return !falsifies(w, test) }) {
			return shared
		}
	}
	return nil
}

// refines reports whether a write goes on working out a value that an earlier store has begun:
//
//	if (features == -1) { features = 0; if (has_fpu()) features |= FPU; }
func (c *composition) refines(w, first *occurrence) bool {
	when := c.Blocks[first.block].When
	adds := w.Op == flow.SetBits || w.Op == flow.Modify && w.Depth == 0
	return adds && first.Op == flow.Store && when != nil && c.Blocks[w.block].When.Within(when)
}

// falsifies reports whether a test, or a part of it, is false after a write. Where the stored value is not known, it
// goes by the usual forms of a test for "not yet".
func falsifies(w *occurrence, test *symbolic.Value) bool {
	if test.Is(symbolic.And) || test.Is(symbolic.Or) {
		return falsifies(w, test.Left) || falsifies(w, test.Right)
	}
	operator, latch, other := symbolic.Unequal, test, symbolic.Constant(0)
	switch {
	case test.Is(symbolic.Not) && test.Left.Is(symbolic.More):
		operator, latch, other = symbolic.LessEqual, test.Left.Left, test.Left.Right
	case test.Is(symbolic.Not):
		operator, latch = symbolic.Equal, test.Left
	case test.Kind == symbolic.ValueOperation && symbolic.Compares(test.Text):
		operator, latch, other = test.Text, test.Left, test.Right
	}
	swapped := !isLatch(latch, w)
	if swapped {
		if latch, other = other, latch; !isLatch(latch, w) {
			return false
		}
	}
	switch {
	case w.Op == flow.SetBits, w.Op == flow.Add: // if (!(flags & READY)); only the first step of a count, from zero
		return operator == symbolic.Equal && other.IsZero()
	case w.Op == flow.ClearBits:
		return operator == symbolic.Unequal && other.IsZero()
	case w.Operand != nil && symbolic.Binary(symbolic.Minus, w.Operand, other).IsConstant():
		left, right := symbolic.Binary(symbolic.Minus, w.Operand, other), symbolic.Constant(0)
		if swapped {
			left, right = right, left
		}
		return symbolic.FoldBinary(operator, left, right).IsZero()
	case operator == symbolic.Equal: // a sentinel such as NULL or -1
		return other.IsFixed() || isZero(other)
	case (operator == symbolic.Less || operator == symbolic.LessEqual) && isZero(other):
		return true
	}
	isUnknown := func(v *symbolic.Value) bool { return v == nil || v.Vague() || v.IsInLoop() }
	return isUnknown(other) && isUnknown(w.Operand)
}

// isZero reports whether a value is 0, or a floating constant such as 0.0f.
func isZero(v *symbolic.Value) bool {
	return v.IsZero() || v.Kind == symbolic.ValueOpaque && strings.TrimRight(v.Text.String(), "0.fF") == "" &&
		strings.Contains(v.Text.String(), ".")
}

// isLatch reports whether a tested value is the place of a write, some bits of it, or a choice of which it is one arm.
func isLatch(v *symbolic.Value, w *occurrence) bool {
	switch {
	case v.Is(symbolic.Question) && v.Right.Is(symbolic.Colon):
		return isLatch(v.Right.Left, w) || isLatch(v.Right.Right, w)
	case v.Is(symbolic.BitAnd) && w.Op.Masks():
		mask, constant := v.Right.Constant()
		return v.Left.Loads(w.Place) && (!constant || mask&w.Mask() != 0)
	}
	return v.Loads(w.Place)
}

// alwaysSets reports whether every path that passes a test and succeeds writes the cell. An error flag is no latch:
// if (s->err) return 0; if (at_end(s)) s->err = 1;
func (c *composition) alwaysSets(cell *cell, test *flow.Condition) bool {
	setting := map[int32]bool{}
	for _, w := range cell.writes {
		setting[w.block] = setting[w.block] || w.Rarity == Usual || w.Latch != nil
	}
	start := int32(slices.IndexFunc(c.Blocks, func(s flow.Block) bool { return s.When.Within(test) }))
	reached := flow.Flood(start, len(c.graph.next), func(at int32) []int32 {
		if setting[at] || c.paths[start].succeeds && !c.paths[at].succeeds ||
			c.paths[at].rarity > max(c.paths[start].rarity, Sometimes) {
			return nil
		}
		return c.graph.next[at]
	})
	return !reached[c.graph.exit()]
}

// tellsFirstCall reports whether the call that does the work returns something else than later calls. Then the order of
// two calls matters after all:
//
//	if (taken) return 0; taken = 1; return 1;
func (c *composition) tellsFirstCall(latch *cell, test *flow.Condition) bool {
	var first, later []*symbolic.Value
	var after []bool
	for _, exit := range c.Exits {
		value := c.results.Value(exit.Value)
		n, constant := value.Constant()
		switch {
		case !c.graph.alive[exit.Block]:
		case !c.Blocks[exit.Block].When.Within(test):
			if after == nil {
				after = c.graph.after(latch.writes[0].block)
			}
			if after[exit.Block] && c.usesOldValue(exit, latch, test) {
				return true
			}
			later = append(later, value)
		case constant && (n < 0 || c.Returns.IsPointer()) && !c.paths[exit.Block].succeeds &&
			exit.Block != latch.writes[0].block:
			// The work has failed.
		default:
			first = append(first, value)
		}
	}
	const few = 8
	first, later = first[:min(len(first), few)], later[:min(len(later), few)]
	// Later calls may read what the first one has left, or all return what it did.
	return slices.ContainsFunc(first, func(v *symbolic.Value) bool {
		isStored := slices.ContainsFunc(latch.writes, func(w *occurrence) bool { return symbolic.Same(v, w.Operand) })
		if isOfArguments(v) && !isStored {
			return slices.ContainsFunc(later, func(w *symbolic.Value) bool { return !symbolic.Same(v, w) })
		}
		return !slices.ContainsFunc(later, func(w *symbolic.Value) bool { return symbolic.Same(v, w) || c.readsWork(w, test) })
	})
}

// usesOldValue reports whether a return that both kinds of call reach tells them apart:
// was = ready; if (!ready) ready = 1; return was;
func (c *composition) usesOldValue(exit flow.Exit, latch *cell, test *flow.Condition) bool {
	if exit.Value.Contains(func(v *symbolic.Value) bool {
		return v.Is(symbolic.Question) && symbolic.Same(v.Left, test.Test) && v.Right.Is(symbolic.Colon) &&
			!c.readsWork(v.Right.Right, test) ||
			v.Is(symbolic.Question) && symbolic.Same(v.Left, symbolic.Negate(test.Test)) && v.Right.Is(symbolic.Colon) &&
				!c.readsWork(v.Right.Left, test)
	}) {
		return true
	}
	if exit.Value.Vague() || exit.Value.Contains(func(v *symbolic.Value) bool { return v.Is(symbolic.Question) }) {
		return false
	}
	behind := c.BackwardSlice(exit.Def)
	return slices.ContainsFunc(latch.occurrences, func(o *occurrence) bool {
		return !o.Writes() && o.step < test.Steps && slices.Contains(behind, o.step)
	}) && !slices.ContainsFunc(behind, func(step int32) bool { return step >= test.Steps })
}

// readsWork reports whether a value is, or may be, computed from a place that is written under a test.
func (c *composition) readsWork(v *symbolic.Value, test *flow.Condition) bool {
	return v.Vague() || v.FirstPass().Contains(func(part *symbolic.Value) bool {
		if step, isResult := flow.CallBehind(part); isResult || part.Place == nil {
			return isResult && step >= test.Steps
		}
		cell := c.cellOf[part.Place.Hash()]
		return cell != nil && slices.ContainsFunc(last(cell.writes), func(w *occurrence) bool {
			return c.Blocks[w.block].When.Within(test)
		})
	})
}

// fillsByKey reports whether a write stores only arguments that the test looks at, as a cache does. Otherwise it
// matters which call is first:
//
//	if (!set) { set = 1; base = n; }
func (c *composition) fillsByKey(w *occurrence, test *flow.Condition) bool {
	var usesOther func(v *symbolic.Value) bool
	usesOther = func(v *symbolic.Value) bool {
		if v != nil && v.IsArgument() {
			return !flow.IsPointer(v.Place) && !test.Test.Mentions(v.Place) && !symbolic.AddressOf(w.Place).Mentions(v.Place)
		}
		return v != nil && (usesOther(v.Left) || usesOther(v.Right))
	}
	return !usesOther(w.Operand)
}
