package consequence

import (
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
)

// That two operands may reach one object is not enough for a warning. Something must be known of what they do there.
//
//	int stamp(int n) { last = clock(); return n; }     f(stamp(1), stamp(2));     // none
//	int set(int n) { last = n; return n; }             f(set(1), set(2));         // output
var noEvidenceRule = &Rule{"no-evidence", "no address, used value or output is known to depend on the order"}

func isBare(p order.Party) bool {
	a, ok := p.Trace.(*oracle.Access)
	return ok && a.Bare
}
