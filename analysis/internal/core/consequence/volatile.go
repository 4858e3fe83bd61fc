package consequence

import (
	"math/bits"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// volatile ranks two volatile accesses. Most volatile objects are flags, indexes and pointers in memory, which no
// read changes. The order matters for a register that gives the next item each time it is read:
//
//	FIFO << 8 | FIFO;        // value
//	HIGH << 8 | LOW;         // information: reading one half often latches the other
//	STATUS & MASK;           // none
//	task->a + task->b;       // none, where task is a volatile pointer
func (r *Ranking) volatile(c order.Conflict) Verdict {
	a, b := r.side(c.First), r.side(c.Second)
	if c.Distinct || onlyOverlap(a.Place, b.Place) {
		if r.givesData(a) && r.givesData(b) && r.areHalves(a.at, b.at, c.Meet) {
			return Verdict{Consequence: codes.Value, Evidence: Halves, Severity: codes.Information}
		}
		return excused(plainVolatileRule)
	}
	switch {
	case a.Writes() && b.Writes() && isRegister(a.Place) && a.DependsOnArgument && b.DependsOnArgument && !sameCall(a, b) && max(a.Rarity, b.Rarity) == summary.Usual:
		return harm(codes.Output, Sequence, a)
	case !r.givesData(a) || !r.givesData(b):
	case a.Mask()&b.Mask() == 0: // two fields of one register
		return excused(commutingRule)
	case r.isSymmetric(a, b, c.Meet):
		return excused(symmetricRule)
	case r.areHalves(a.at, b.at, c.Meet), r.takesTwoItems(a, b, c.Meet):
		return harm(codes.Value, Swapped, a)
	}
	return excused(plainVolatileRule)
}

// onlyOverlap reports whether two registers overlap without starting at one address. That comes of guessing the
// target: long has 8 bytes on the host, and 4 on the board whose registers are 4 apart.
func onlyOverlap(a, b *symbolic.Place) bool { return a.StartHash() != b.StartHash() }

func sameCall(a, b side) bool {
	return !a.direct() && !b.direct() && a.Call.Identity() == b.Call.Identity()
}

// givesData reports whether an access is a read, of something that the outside can change, whose value is that of its
// operand. One that only leads to an address does not count.
func (r *Ranking) givesData(s side) bool {
	if object, _ := s.Place.Root(); s.Writes() || object.IsAutomatic() || !r.isUsed(s) || r.isFollowed(s.at) {
		return false
	}
	return s.direct() || slices.ContainsFunc(s.ResultDepends, func(dependence summary.Dependence) bool {
		return dependence.How == summary.ByData && !dependence.Is(summary.Loaded) && dependence.Rarity <= summary.Sometimes
	})
}

// isRegister reports whether a volatile place is a device's rather than the program's own.
func isRegister(p *symbolic.Place) bool {
	object, pointer := p.Root()
	return object == nil && (pointer.IsConstant() || p.Register) || p.InLibrary()
}

// takesTwoItems reports whether two reads of one register look like taking two items from it:
//
//	f(FIFO, FIFO); // yes
//	(STATUS & 1) | (STATUS & 2); // no: two of its bits are tested
func (r *Ranking) takesTwoItems(a, b side, meet order.NodeID) bool {
	if a.direct() != b.direct() || !a.direct() && !sameCall(a, b) {
		return false
	}
	userA, userB, at := r.consumer(a.at), r.consumer(b.at), &r.nodes[meet]
	if userA == at && userB == at && at.Op == order.OpOperator {
		return !symbolic.Compares(at.Text)
	}
	isTested := func(s side, user *order.Node) bool {
		return s.Mask() != -1 || user.Op.Branches() || user.Op == order.OpOperator &&
			(user.Text == symbolic.BitAnd || user.Text == symbolic.ShiftRight || user.Text == symbolic.Not ||
				symbolic.Compares(user.Text))
	}
	if _, pointer := a.Place.Root(); pointer != nil && pointer.IsConstant() {
		return !isTested(a, userA) && !isTested(b, userB)
	}
	return isRegister(a.Place) && r.areSideBySide(a, b, meet)
}

// areHalves reports whether two values are put together as the parts of one number, as in a << 8 | b. They are terms of
// |, + or ^, and their shifts differ by a multiple of four bits.
func (r *Ranking) areHalves(a, b, meet order.NodeID) bool {
	if operator := r.nodes[meet].Text; r.nodes[meet].Op != order.OpOperator ||
		operator != symbolic.BitOr && operator != symbolic.Plus && operator != symbolic.Xor {
		return false
	}
	shiftA, okA := r.shiftOf(a, meet)
	shiftB, okB := r.shiftOf(b, meet)
	return okA && okB && shiftA != shiftB && (shiftA-shiftB)%4 == 0
}

// shiftOf returns by how many bits a value is moved up on its way to a node, if nothing else is done to it but
// casting, keeping its low bits and joining it with other terms.
func (r *Ranking) shiftOf(n, meet order.NodeID) (shift int, ok bool) {
	for climbed := 0; n != meet; n, climbed = r.nodes[n].Parent, climbed+1 {
		parent := &r.nodes[r.nodes[n].Parent]
		if parent.Op != order.OpOperator || climbed == maxTerm {
			return 0, false
		}
		by, constant := r.otherConstant(n)
		switch operator := parent.Text; {
		case operator == symbolic.ShiftLeft && constant && parent.First == r.nodes[n].First:
			shift += int(by)
		case operator == symbolic.Times && constant && by >= 256 && by&(by-1) == 0:
			shift += bits.TrailingZeros64(uint64(by))
		case operator == symbolic.BitAnd && constant && by > 1 && by&(by+1) == 0:
		case operator != symbolic.BitOr && operator != symbolic.Plus && operator != symbolic.Xor &&
			!symbolic.IsConversion(operator):
			return 0, false
		}
	}
	return shift, true
}

// otherConstant returns the other operand of a node's binary operator, if it is a constant.
func (r *Ranking) otherConstant(n order.NodeID) (int64, bool) {
	other := r.nodes[n].Parent - 1
	if other == n {
		other = r.nodes[n].First - 1
	}
	if other < r.nodes[r.nodes[n].Parent].First {
		return 0, false
	}
	return r.nodes[other].Value.Constant()
}
