package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// maxFollowedBlocks bounds the work of netOut and of markFirstUse in one function, in blocks visited. Places
// beyond it keep all their accesses.
const maxFollowedBlocks = 1 << 18

// recentWrites is how many earlier writes to its cell, and to its root, a read is compared with.
const recentWrites = 12

// netOut reduces the accesses to each place to what can be seen from outside the call:
//
//   - a read of what the call itself has stored, as after errno = 0, is hidden;
//   - a change that is undone before every return, as by depth++ and depth--, or by saving and restoring, is a Restore;
//   - a place that always ends up with one constant is just set to that.
func (c *composition) netOut() {
	c.killCoveredReads()
	budget := maxFollowedBlocks
	var restored []*symbolic.Place
	for _, cell := range c.cells {
		if len(cell.writes) == 1 {
			c.netOutSingle(cell.writes[0])
		} else if len(cell.writes) > 1 && budget > 0 && !cell.place.Volatile && !cell.place.Vague() {
			budget -= len(c.Blocks)
			c.netOutCell(cell)
		}
		if cell.net != nil && cell.net.Op == flow.Restore && len(restored) < MaxEffects {
			restored = append(restored, cell.place)
		}
	}
	// What lies at a restored index is scratch space, like the top of a stack between a push and its pop.
	for _, cell := range c.cells {
		if pointer := cell.place.Outermost().Pointer; len(cell.writes) > 0 && slices.ContainsFunc(restored, pointer.Mentions) {
			cell.net = &Effect{Access: flow.Access{Op: flow.Restore}}
		}
	}
}

// netOutSingle simplifies a place's only write:
//
//	if (x == 1) x = 1; // changes nothing
//	if (x != n) x = n; // is x = n;
func (c *composition) netOutSingle(w *occurrence) {
	if w.Op == flow.Store && w.Operand != nil && (w.Operand.IsConstant() && c.heldOnEntry(w) || w.Operand.Loads(w.Place)) &&
		!c.graph.loops && !w.Place.Volatile && !w.Place.Vague() {
		w.cell.net = &Effect{Access: flow.Access{Op: flow.Restore}}
		return
	}
	test := c.Blocks[w.block].When
	if w.Op != flow.Store || !w.Always || test == nil || test.Outer != nil || !test.Test.Is(symbolic.Unequal) ||
		len(w.cell.occurrences) != 2 || len(c.occurrences) != 2 {
		return
	}
	left, right := test.Test.Left, test.Test.Right
	if left.Loads(w.Place) && symbolic.Same(right, w.Operand) || right.Loads(w.Place) && symbolic.Same(left, w.Operand) {
		w.cell.net = &Effect{Access: w.Access, Always: true}
		result := c.value()
		c.occurrences[0].killed = c.Returns == flow.Nothing || result != nil && result.IsConstant()
	}
}

func (c *composition) netOutCell(cell *cell) {
	final := c.follow(cell, false)
	net := &Effect{Access: flow.Access{Op: flow.Store}, Always: true}
	switch {
	case final == content{kind: shifted}, final.kind == varied && isLibraryStack(cell):
		net.Op, net.Always = flow.Restore, false
	case final.kind == shifted:
		net.Op, net.Operand = flow.Add, symbolic.Constant(final.n)
	case final.kind == fixed, final.kind == fixedOrEntry:
		net.Operand, net.Always = symbolic.Constant(final.n), final.kind == fixed
	case final.own:
	case c.follow(cell, true) == content{kind: shifted}, goesBothWays(cell):
		net.Op, net.Always, net.Rarity = flow.Modify, false, Sometimes // only a failure is sure to leave it changed
		for _, w := range cell.writes {
			w.Roles &^= Appends
		}
	default:
		return
	}
	cell.net = net
}

// goesBothWays reports whether callees both push to a stack and pop from it. Where those cannot be counted, they are
// taken to balance:
//
//	push(L, v); while (more) reduce(L); pop(L);
func goesBothWays(cell *cell) bool {
	var pushes, pops bool
	for _, w := range cell.writes {
		pushes, pops = pushes || w.Has(Appends), pops || !w.Has(Appends) && w.Changes() && w.Op != flow.Store
	}
	return pushes && pops
}

// isLibraryStack reports whether a cell is the height of a stack in a library, such as Lua's. The table cannot say
// what every call pushes, so a function whose pushes and pops cannot be counted is taken to balance them.
func isLibraryStack(cell *cell) bool {
	return cell.place.InLibrary() &&
		slices.ContainsFunc(cell.writes, func(w *occurrence) bool { return w.Op == flow.Add })
}
