package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/symbolic"
)

// makesOwnPath reports whether an access is to a file whose path the call itself changes. The variable that holds the
// path then says nothing of which file it is:
//
//	static char path[64]; sprintf(path, "%d.txt", n); remove(path);
func makesOwnPath(s side) bool {
	path := library.PathOf(s.Place)
	if path == nil || s.direct() {
		return false
	}
	text := symbolic.Deref(path, symbolic.Shape{})
	return slices.ContainsFunc(s.Call.Accesses, func(a *oracle.Access) bool {
		return a.Writes() && a.Latch == nil && (path.Mentions(a.Place) || symbolic.MayShare(a.Covered(), text))
	})
}
