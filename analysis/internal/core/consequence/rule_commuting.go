package consequence

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// Some accesses give the same in either order: two additions, two equal writes, and those to different bits of a word.
//
//	int twice(int n) { calls++; return 2 * n; }       f(twice(1), twice(2));     // none
//	int set(int n) { mode = n; return 2 * n; }        f(set(1), set(2));         // output
var commutingRule = &Rule{"commuting", "the two accesses commute, since they only add, make the same write, or concern different bits"}

// commute reports whether two writes leave the same value in either order, as n += 1 and n += 2 do, or f |= 1 and f &=
// ~2.
func commute(a, b side) bool {
	switch {
	case a.Op.Masks() && b.Op.Masks() && a.Mask()&b.Mask() == 0:
		return true
	case a.Op != b.Op:
		return false
	}
	return a.Op.Accumulates() || a.Op == flow.ChangeBits && a.Site == b.Site ||
		a.Op == flow.Store && symbolic.Same(a.Operand, b.Operand)
}
