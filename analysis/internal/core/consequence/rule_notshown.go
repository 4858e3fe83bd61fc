package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Where a run cannot tell, a warning needs strong evidence. That a result may depend on what a call writes somewhere below it is
// not enough: it is true of most calls into a large program.
//
//	int get(int key) { ... load(key) ... }    // load has an asm statement, and sets loaded
//	f(get(1), get(2));                        // none
//	f(load(1), loaded);                       // value
var notShownRule = &Rule{"not-shown", "a result may depend on the order, but no run has shown that it does"}

// isStrong reports whether evidence stands without a run.
func isStrong(v Verdict, writer, reader side) bool {
	switch {
	case v.Consequence != codes.Value, v.Evidence == Swapped, writer.direct(), writer.Place.InLibrary(), writer.Origin == nil:
		return true
	case reader.direct() && (writer.Depth <= 1 || writer.Rarity == summary.Usual || writer.Has(summary.Consumes|summary.Appends|summary.TellsFailure)):
		return true
	}
	isOutParameter := func(argument *symbolic.Value) bool { return symbolic.Same(argument, symbolic.AddressOf(writer.Place)) }
	return writer.Place.Kind != symbolic.PlaceMember && slices.ContainsFunc(writer.Call.Arguments, isOutParameter)
}
