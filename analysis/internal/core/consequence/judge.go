package consequence

import (
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
)

// Judge judges the expression of an oracle, and ranks its conflicts.
//
// Summaries find every conflict that has evidence of harm. If there is none and all conflicts are asked for, it judges
// again by footprints, so that no estimate decides whether there is a conflict.
func Judge(e *order.Expr, model order.Model, o *oracle.Oracle, all bool) (*order.Judgement, *Ranking) {
	r := New(order.Judge(e, model, o), o)
	isHarmful := func(v Verdict) bool { return v.Severity != "" }
	for again := all && len(r.Verdicts(isHarmful)) == 0; again && o.Deepen(); {
		r = New(order.Judge(e, model, o), o)
		again = r.j.Status == order.WellDefined
	}
	return r.j, r
}
