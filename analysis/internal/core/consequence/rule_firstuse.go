package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Work on first use comes out the same whichever call does it, and so does a look ahead that puts back what it took.
// It matters only to an operand that counts on the work having been done.
//
//	int square(int n) { if (!ready) { fill(table); ready = 1; } return table[n]; }
//	f(square(2), square(3));     // none
//	f(square(2), table[3]);      // value
var firstUseRule = &Rule{"first-use", "the write is work on first use, which the other operand would do itself"}

func (r *Ranking) isFirstUse(writer, reader side, dependence summary.Dependence) bool {
	if writer.Latch == nil {
		return false
	}
	if !reader.direct() {
		// A summary cannot know what a call through a pointer fills.
		cached := dependence.Is(summary.Cached) || writer.IsIndirect()
		return cached && doesSameWork(reader.Call, writer)
	}
	for call := range r.callsBelow(reader) {
		if doesSameWork(call, writer) {
			return true
		}
	}
	return false
}

// doesSameWork reports whether a call has the write too, in the same function or with the same value.
func doesSameWork(call *oracle.Call, write side) bool {
	return slices.ContainsFunc(call.Accesses, func(a *oracle.Access) bool {
		return a.Latch != nil && a.Place.Hash() == write.Place.Hash() &&
			(a.Site == write.Site || a.Op == write.Op && symbolic.Same(a.Operand, write.Operand))
	})
}
