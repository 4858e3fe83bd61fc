package consequence

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
)

// The user knows of objects and functions whose order of access does not matter. Only an unspecified order can be
// accepted so.
//
//	int hint; // seqpoint: any-order
//	f(find(a), find(b));       // none, if the calls share nothing but hint
//	hint = hint++;             // undefined
var anyOrderRule = &Rule{"any-order", "the object, or a function that accesses it, is declared any-order"}

// IsAnyOrder reports whether the verdict would be reported, had the user not accepted any order.
func (v Verdict) IsAnyOrder() bool { return v.Rule == anyOrderRule }

// Accept sets the test of whether the user accepts any order of a harmful verdict's two accesses. Each pair is tested by
// itself, so that a conflict on another object still counts.
func (r *Ranking) Accept(anyOrder func(Verdict) bool) { r.anyOrder = anyOrder }

func (r *Ranking) unlessAnyOrder(v Verdict) Verdict {
	if v.isHarmfulOrder() && r.anyOrder != nil && r.anyOrder(v) {
		return Verdict{Conflict: v.Conflict, Consequence: codes.None, Rule: anyOrderRule}
	}
	return v
}

func (v Verdict) isHarmfulOrder() bool { return v.Status == order.Unspecified && v.Severity != "" }

// HarmfulOrders returns the verdict on every pair of accesses whose order is unspecified and does harm.
func (r *Ranking) HarmfulOrders() (all []Verdict) {
	for _, conflicts := range []iter.Seq[order.Conflict]{slices.Values(r.j.Conflicts), r.j.Pairs} {
		for c := range conflicts {
			if v := r.Of(c); v.isHarmfulOrder() {
				all = append(all, v)
			}
		}
	}
	return all
}

// AreOneFinding reports whether Verdicts would report only the worse of two conflicts.
func AreOneFinding(a, b order.Conflict) bool {
	return family(a.Code) != "" && family(a.Code) == family(b.Code)
}
