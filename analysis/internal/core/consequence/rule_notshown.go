package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/symbolic"
)

// Where a run cannot tell, a warning needs strong evidence. That one call's result may depend on what another writes is not
// enough: it is true of most pairs of calls into a large program.
//
//	int get(int key) { ... load(key) ... }    // load has a type from a missing header
//	f(get(1), get(2));                        // none
//	f(get(1), loaded);                        // value
var notShownRule = &Rule{"not-shown", "a result may depend on the order, but no run has shown that it does"}

// isStrong reports whether evidence stands without a run: a call consumes, the expression itself reads or writes the object, the
// effect is a declared one, or the object is an out-parameter.
func isStrong(v Verdict, writer, reader side) bool {
	return v.Consequence != codes.Value || v.Evidence == Swapped || writer.direct() || reader.direct() ||
		writer.Place.InLibrary() || writer.Origin == nil ||
		writer.Place.Kind != symbolic.PlaceMember && slices.ContainsFunc(writer.Call.Arguments, func(argument *symbolic.Value) bool {
			return symbolic.Same(argument, symbolic.AddressOf(writer.Place))
		})
}
