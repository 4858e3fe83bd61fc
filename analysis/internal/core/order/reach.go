package order

import "seqpoint/analysis/internal/core/symbolic"

// assumeReached assumes the conditions under which a node is evaluated, and reports whether they can hold.
func (j *Judgement) assumeReached(s *symbolic.Assumptions, n NodeID) bool {
	for arm := j.tree.at[n].arm; arm != NoNode; {
		branch := j.Expr.Nodes[arm].Parent
		j.work++
		if !s.Assume(symbolic.Claim{Condition: j.conditions[branch], Truth: j.Expr.evaluatedWhen(arm)}) {
			return false
		}
		arm = j.tree.at[branch].arm
	}
	return true
}

// together reports whether one evaluation can reach both of two nodes. It cannot reach both writes in (c && i++) + (!c
// && i++).
func (j *Judgement) together(a, b NodeID) bool {
	defer j.scratch.Restore(symbolic.Checkpoint{})
	return j.assumeReached(&j.scratch, a) && j.assumeReached(&j.scratch, b)
}
