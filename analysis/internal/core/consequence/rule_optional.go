package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// A call that uses a table only if it is ready, and otherwise works the value out, is taken to get the same either way.
//
//	int fast(int n) { return ready ? table[n] : n * n; }
//	f(square(2), fast(3));       // none, where square fills the table on first use
//	f(square(2), table[3]);      // value
var optionalRule = &Rule{"optional-cache", "the write is work on first use, which the other operand can do without"}

func isOptional(writer, reader side) bool {
	return writer.Latch != nil && !reader.direct() && doesWithout(reader.Call, writer)
}

// doesWithout reports whether a call tests the latch to see if it can use the work: ready ? table[n] : n * n
func doesWithout(call *oracle.Call, write side) bool {
	var tests, uses bool
	for _, read := range call.Accesses {
		isLatch := read.Place.Hash() == write.Latch.Hash()
		if read.Changes() && isLatch {
			return false
		}
		for _, dependence := range read.ResultDepends {
			tests = tests || isLatch && dependence.How == summary.ByControl
			uses = uses || !isLatch && dependence.How == summary.ByData &&
				slices.ContainsFunc(write.Call.Accesses, func(work *oracle.Access) bool {
					return work.Latch != nil && !work.Op.Accumulates() && symbolic.SameRoot(work.Place, read.Place) &&
						(work.Place.Kind == symbolic.PlaceDeref || symbolic.MayShare(work.Place, read.Place))
				})
		}
	}
	return tests && uses
}
