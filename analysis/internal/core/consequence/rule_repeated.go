package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/symbolic"
)

// Making a call again changes nothing if nothing that it writes feeds into it.
//
//	f(localtime(&t)->tm_hour, localtime(&t)->tm_min);     // none
//	f(localtime(&t)->tm_hour, localtime(&u)->tm_hour);    // dangling
var repeatedRule = &Rule{"repeated-call", "both are the same call, and making it again gives the same result"}

// isRepeated reports whether the other access is made by the writer's call again, or through its result.
func (r *Ranking) isRepeated(writer, other side) bool {
	if writer.direct() {
		return false
	}
	same := !other.direct() && other.Call.Identity() == writer.Call.Identity()
	for call := range r.callsBelow(other) {
		same = same || call.Identity() == writer.Call.Identity()
	}
	return same && isIdempotent(writer.Call, writer.Access)
}

// isIdempotent reports whether a second call would make a write exactly as the first did.
func isIdempotent(call *oracle.Call, write *oracle.Access) bool {
	feedsBack := func(read *oracle.Access) bool {
		return !read.Writes() && !read.IsOnlyListed() &&
			(read.Place.Volatile || slices.ContainsFunc(call.Accesses, func(w *oracle.Access) bool {
				return w.Changes() && w.Latch == nil && !w.IsOnlyListed() &&
					symbolic.MayShare(w.Covered(), read.Covered())
			}))
	}
	return write.Op != flow.Add && write.Op != flow.Free && !slices.ContainsFunc(call.Accesses, feedsBack)
}
