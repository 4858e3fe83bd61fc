package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// follow is a forward data-flow analysis of one cell. It returns what the cell holds on return, and hides the reads
// that cannot see its value on entry. If onSuccess is set it looks only at the paths on which neither the function nor
// its callees fail, and hides nothing.
func (c *composition) follow(cell *cell, onSuccess bool) content {
	c.entering = append(c.entering[:0], make([]content, len(c.graph.next))...)
	entering, seen := c.entering, make([]content, len(cell.occurrences))
	entering[0] = content{kind: shifted}
	restoredAt := c.checkedRestores(cell)
	const maxPasses = 6
	for range maxPasses {
		i, again := 0, false
		for at := range c.graph.live() {
			held := entering[at]
			for ; i < len(seen) && cell.occurrences[i].block == at; i++ {
				o := cell.occurrences[i]
				if seen[i] = held; o.Always || onSuccess && o.Rarity == Usual {
					held = c.after(o, held, seen)
				} else {
					held = held.join(c.after(o, held, seen))
				}
			}
			if restore := restoredAt[at]; restore != nil && held.kind != unreached {
				held = c.saved(restore, seen)
			}
			for _, next := range c.graph.next[at] {
				if !onSuccess || c.paths[at].succeeds {
					joined := entering[next].join(held)
					again = again || next <= at && joined != entering[next]
					entering[next] = joined
				}
			}
		}
		if again {
			continue
		}
		for i, o := range cell.occurrences {
			if !onSuccess && !o.Writes() && seen[i].own {
				o.killed, cell.writes[0].Roles = true, cell.writes[0].Roles|ReadBack
			}
		}
		return entering[c.graph.exit()]
	}
	return content{kind: varied}
}

// checkedRestores finds the blocks after which a cell is restored whichever way their test goes, and the writes
// that do so: if (mode != old_mode) mode = old_mode;
func (c *composition) checkedRestores(cell *cell) (found map[int32]*occurrence) {
	var differs func(test *symbolic.Value) bool
	differs = func(test *symbolic.Value) bool {
		return test.Is(symbolic.Or) && (differs(test.Left) || differs(test.Right)) ||
			test.Is(symbolic.Unequal) && test.Left.Loads(cell.place) && test.Right.Loads(cell.place)
	}
	for _, w := range cell.writes {
		if when := c.Blocks[w.block].When; w.Op == flow.Store && w.Operand != nil && w.Operand.Loads(w.Place) &&
			when != nil && differs(when.Test) {
			if found == nil {
				found = map[int32]*occurrence{}
			}
			at := w.block
			for c.Blocks[at].When == when {
				at = c.graph.dominator[at]
			}
			found[at] = w
		}
	}
	return found
}

// content is the lattice of follow: what is known of a place's value at one point.
type content struct {
	kind contentKind
	own  bool // it does not depend on the value on entry
	n    int64
}

type contentKind uint8

const (
	unreached    contentKind = iota
	shifted                  // the value on entry plus n
	fixed                    // n
	fixedOrEntry             // n, or the value on entry
	varied
)

func (a content) join(b content) content {
	if a.kind > b.kind {
		a, b = b, a
	}
	switch {
	case a.kind == unreached, a == b:
		return b
	case (b.kind == fixed || b.kind == fixedOrEntry) && (a == content{kind: shifted} || a.kind == fixed && a.n == b.n):
		return content{kind: fixedOrEntry, n: b.n}
	}
	return content{kind: varied, own: a.own && b.own}
}

// after is the transfer function of follow. Seen holds the content at each earlier occurrence of the cell.
func (c *composition) after(o *occurrence, held content, seen []content) content {
	if !o.Changes() || held.kind == unreached {
		return held
	}
	n, constant := int64(0), false
	if o.Operand != nil {
		n, constant = o.Operand.Constant()
	}
	switch {
	case o.Op == flow.Add && constant && (held.kind == shifted || held.kind == fixed):
		held.n += n
		return held
	case o.Op != flow.Store:
		return content{kind: varied, own: held.own}
	case constant && c.heldOnEntry(o):
		return content{kind: shifted}
	case constant:
		return content{kind: fixed, own: true, n: n}
	case o.Operand != nil && o.Operand.Loads(o.Place):
		return c.saved(o, seen)
	}
	return content{kind: varied, own: true}
}

// saved returns what was read into the variable that a write stores back: old = base; ... base = old;
func (c *composition) saved(write *occurrence, seen []content) content {
	step := &c.Steps[write.step]
	defs := []flow.Def{step.Stored}
	if step.Call != nil {
		defs = step.Call.Defs
	}
	for _, def := range defs {
		behind := c.BackwardSlice(def)
		for i, o := range write.cell.occurrences {
			if o.step < write.step && !o.Writes() && slices.Contains(behind, o.step) {
				return seen[i]
			}
		}
	}
	return content{kind: varied}
}

// heldOnEntry reports whether a test before all writes shows that a write stores what the place held on entry:
// if (busy) return; busy = 1; ... busy = 0;
func (c *composition) heldOnEntry(write *occurrence) bool {
	differs := symbolic.Binary(symbolic.Unequal, symbolic.Load(write.Place), write.Operand)
	for test := c.Blocks[write.block].When; test != nil; test = test.Outer {
		if test.Steps <= write.cell.writes[0].step && test.Test.Mentions(write.Place) && symbolic.Contradict(test.Test, differs) {
			return true
		}
	}
	return false
}
