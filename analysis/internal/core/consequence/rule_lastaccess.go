package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// A function that fetches something may note what it was asked for, as an emulator does for its front panel. Two calls
// of it are made for their results, and the next one replaces the note.
//
//	int word(int at) { last_address = at; return core[at]; }
//	word(at) << 16 | word(at + 1);     // none
//	word(at) + last_address;           // value
var lastAccessRule = &Rule{"last-access", "both calls fetch something, and the object only notes what was asked for last"}

func (r *Ranking) notesLastAccess(a, b side) bool {
	return !a.direct() && !b.direct() && symbolic.Same(a.Call.Function, b.Call.Function) && r.fetches(a) && r.fetches(b)
}

// fetches reports whether a write stores an argument of a call whose used result is data from an element of an array.
func (r *Ranking) fetches(s side) bool {
	isData := func(d summary.Dependence) bool { return d.How == summary.ByData }
	return s.DependsOnArgument && !s.Place.InLibrary() && r.isUsed(s) && slices.ContainsFunc(s.Call.Accesses, func(read *oracle.Access) bool {
		return read.Place.Kind == symbolic.PlaceDeref && !read.Place.InLibrary() &&
			slices.ContainsFunc(read.ResultDepends, isData)
	})
}
