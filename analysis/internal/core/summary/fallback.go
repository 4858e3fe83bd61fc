package summary

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// namesCodes reports whether the function returns a constant text for each code that it knows, from a table or from
// several literals. A buffer that it returns is then only for the other codes:
//
//	if (code <= LAST) return names[code]; sprintf(other, "code %d", code); return other;
func (c *composition) namesCodes() bool {
	const severalTexts = 3 // one or two may stand for a null or an empty argument
	isBound := func(v *symbolic.Value) bool {
		return (v.Is(symbolic.Less) || v.Is(symbolic.LessEqual)) && isOfArguments(v.Left) && v.Right.IsConstant()
	}
	texts := 0
	for _, exit := range c.Exits {
		def := c.Defs[exit.Def]
		isElement := def.Kind == flow.LoadedDef || def.Kind == flow.StepDef && c.Steps[def.Index].Call == nil ||
			exit.Value == symbolic.Unknown() && def.Kind == flow.CombinedDef // of a local table
		if exit.Value.IsText() {
			texts++
		} else if isElement && c.Blocks[exit.Block].When.Innermost().Contains(isBound) {
			return true
		}
	}
	return texts >= severalTexts
}
