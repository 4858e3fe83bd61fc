package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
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

// makesSameWrite reports whether the reader is a call of the writer's function that would make the write just as the
// writer does: it depends on no argument in which they differ, and on nothing that the function changes.
func makesSameWrite(writer, reader side) bool {
	if writer.direct() || reader.direct() || !symbolic.Same(writer.Call.Function, reader.Call.Function) ||
		writer.Op != flow.Store && !writer.Op.Masks() || writer.IsIndirect() {
		return false
	}
	ours, theirs := writer.Call.Arguments, reader.Call.Arguments
	return len(ours) == len(theirs) && !slices.ContainsFunc(writer.Depends, func(s summary.Dependence) bool {
		if s.From == summary.FromArgument {
			return int(s.Index) < len(ours) && !symbolic.Same(ours[s.Index], theirs[s.Index])
		}
		return s.Is(summary.Changed) && (s.How == summary.ByControl || !writer.Op.Masks())
	})
}
