package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/symbolic"
)

// Two additions commute, but calls that do nothing else are the very examples of an unspecified order in N926 9.2
// and 12.4.2. They are kept as information.
//
//	int add(int n) { v += n; return n; }                 add(1) + add(2);          // information
//	int twice(int n) { calls++; return 2 * n; }          twice(1) + twice(2);      // only on request
var counterRule = &Rule{"only-counting", "both calls only add to the object, which gives the same sum in either order"}

func counted() Verdict {
	return Verdict{Consequence: codes.None, Rule: counterRule, Severity: codes.Information}
}

// isOnlyCounting reports whether an addition is all that a call does, and it returns nothing that it has worked out.
func isOnlyCounting(s side) bool {
	if s.direct() || s.Op != flow.Add || !s.Always || s.Depth > 0 {
		return false
	}
	if slices.ContainsFunc(s.Call.Accesses, func(a *oracle.Access) bool { return a != s.Access }) {
		return false
	}
	return s.Call.Trivial || symbolic.Same(s.Call.Result, s.Operand)
}
