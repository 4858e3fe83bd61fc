package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/run/trial"
)

// Judge judges the expression of an oracle, and ranks its conflicts.
//
// Summaries and runs find every conflict that has evidence of harm. If there is none and all conflicts are asked for, it judges
// again by footprints, so that no estimate decides whether there is a conflict.
func Judge(e *order.Expr, model order.Model, o *oracle.Oracle, runner Runner, all bool) (*order.Judgement, *Ranking) {
	shared := &runs{Runner: runner, outcomes: map[trial.Operands]*trial.Outcome{}}
	rank := func() *Ranking {
		r := New(order.Judge(e, model, o), o)
		r.runs = shared
		return r
	}
	r := rank()
	if r.doesHarm() {
		return r.j, r
	}
	if witnesses := r.discover(); witnesses != nil {
		o.AddWitnesses(witnesses)
		if r = rank(); r.doesHarm() {
			return r.j, r
		}
	}
	for again := all; again && o.Deepen(); again = r.j.Status == order.WellDefined {
		r = rank()
	}
	return r.j, r
}

// doesHarm ranks the pairs until one would be reported by default.
func (r *Ranking) doesHarm() bool {
	isHarmful := func(c order.Conflict) bool { return r.Of(c).Severity != "" }
	if slices.ContainsFunc(r.j.Conflicts, isHarmful) {
		return true
	}
	for c := range r.j.Pairs {
		if isHarmful(c) {
			return true
		}
	}
	r.isHarmless = true
	return false
}

// IsHarmless reports whether Judge has found that no conflict would be reported by default, which spares ranking them again.
func (r *Ranking) IsHarmless() bool { return r.isHarmless }
