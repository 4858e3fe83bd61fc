package consequence

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
)

// A summary does not know which conditions can hold together. In a large program nearly every call reaches nearly every
// object behind enough of them, so an access that several functions on its way make only sometimes is weak evidence.
// That does not apply to a call that consumes or grows, or that appends to what the expression reads.
//
//	int area(int n) { if (n > 9) load(n); ... }     // and load may flush, and flush may log
//	f(area(1), area(2));                            // none
//	f(assemble(out), out->size);                    // value, however deep the append lies
var conditionsRule = &Rule{"many-conditions", "the accesses meet only if conditions hold in several functions, and nothing shows that they do"}

// needsManyConditions reports whether two accesses lie behind too many guards to be taken to meet. Beside an access
// that the expression makes itself, a call may have one more than a summary follows, unless it only stores: that is
// often a cache, or is undone.
func needsManyConditions(writer, other side) bool {
	guards := max(writer.Guards, other.Guards)
	switch {
	case writer.Has(summary.Consumes), writer.Has(summary.Appends) && other.direct():
		return false
	case writer.direct() || other.direct() && writer.Op != flow.Store:
		return guards > summary.MaxGuards+1
	}
	return guards > summary.MaxGuards
}
