package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// A handler cannot interrupt what runs before it is installed, or while it is held off.
//
//	sigprocmask(SIG_BLOCK, &all, &old); pending--; sigprocmask(SIG_SETMASK, &old, 0);     // none
//	pending--;                                                                            // value
var heldOffRule = &Rule{"held-off", "the handler is held off here, or not yet installed"}

// A handler that overwrites a plain variable with a constant keeps no count or set in it that could lose an item. It
// gives a hint, as simh's does to end a time slice early. An object that is meant to be shared is volatile.
//
//	void on_interrupt(int n) { stop = 1; budget = 0; }     budget--;      // none
//	void on_child(int n) { children++; }                   children--;    // value
var notSharedRule = &Rule{"not-shared", "the handler only stores a constant, in an object that is not volatile"}

// signal ranks a handler's write between two of the expression's accesses. It needs an update that can be lost: the
// expression reads the object and then writes it, and the handler's write would have lasted. An object of unknown
// type is a register from a missing header, whose bits most chips set and clear in one instruction.
func (r *Ranking) signal(c order.Conflict) Verdict {
	handler := r.side(c.First)
	switch {
	case !r.updates(c) || c.Second.Place.Bits == 0:
		return excused(noUpdateRule)
	case !handler.Changes():
		return excused(restoredRule)
	case r.oracle.Blocked() || r.oracle.InstallsLater(c.First.Function):
		return excused(heldOffRule)
	case handler.Op == flow.Store && handler.Operand != nil && handler.Operand.IsConstant() && !c.Second.Place.Volatile:
		return excused(notSharedRule)
	case handler.Latch != nil:
		return excused(firstUseRule)
	case handler.Rarity > summary.Sometimes:
		return excused(rareRule)
	case handler.Guards > 1:
		return excused(conditionsRule)
	}
	return Verdict{Consequence: codes.Value, Evidence: LostUpdate, Severity: codes.Information}
}

// updates reports whether the expression stores into an object something computed from it.
func (r *Ranking) updates(c order.Conflict) bool {
	for n := r.nodes[c.Earlier].Parent; n != order.NoNode; n = r.nodes[n].Parent {
		if r.nodes[n].Op.Writes() && slices.ContainsFunc(r.j.Accesses(n), func(p order.Party) bool {
			return symbolic.Compare(p.Place, c.Second.Place) == symbolic.Certain
		}) {
			return true
		}
	}
	return false
}
