package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
)

// collected looks for a new object that nothing protects yet, beside a call that may collect garbage:
//
//	setAttrib(x, install("unit"), mkString("metre"));          // Collected
//	setAttrib(x, install("unit"), PROTECT(mkString("metre"))); // none
func (r *Ranking) collected(collector, holder side, meet order.NodeID) Verdict {
	switch {
	case !collector.Writes() || !holder.Call.Unprotected || !r.waitsUnprotected(holder.at, meet):
		return excused(noEvidenceRule)
	case holder.Writes() && holder.calleeMakes(func(a *oracle.Access) bool { return !a.Writes() }):
		return excused(noEvidenceRule) // its read is the better witness: that leads to where the object is made
	case collector.Rarity >= summary.Cold:
		return excused(rareRule)
	}
	return harm(codes.Dangling, Collected, collector)
}

// waitsUnprotected reports whether an object reaches the operator at which two operands meet, and nothing on the way
// protects it or is done with it. A variable does not protect it.
func (r *Ranking) waitsUnprotected(object, meet order.NodeID) bool {
	for r.keepsAddress(object) {
		user := r.j.Expr.Consumer(object)
		if user >= meet {
			return true
		}
		switch r.nodes[user].Op {
		case order.OpAssign, order.OpOperator, order.OpInitialize, order.OpDeref, order.OpMember, order.OpAddress:
		case order.OpCall:
			holds := func(operand order.NodeID) bool { return r.j.Expr.Contains(operand, object) }
			argument := slices.IndexFunc(r.j.Expr.Operands(user)[1:], holds)
			if call := r.oracle.CallAt(user); call == nil || argument < 0 || call.HandedBack&(1<<argument) == 0 {
				return false
			}
		default:
			return false
		}
		object = user
	}
	return false
}
