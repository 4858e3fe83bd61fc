package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Weak evidence does not stand if the operands have met in a run that was unclear and showed no difference. Nor does it, even where
// no run gets through, if the expression only reads what a call now and then writes far below: most calls into a large program do.
// Between two calls that cannot be run it does stand, as Pike's two emitters and MuJS's two conversions show it should.
//
//	int get(int key) { ... if (!find(key)) fetch(key); ... }    // fetch calls load, which has an asm statement and sets loaded
//	f(get(1), loaded);                                          // none
//	f(load(1), loaded);                                         // value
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
