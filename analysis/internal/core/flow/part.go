package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
)

// AnalyzePart is Analyze for a function in which skipped code stands for most statements. What those do to its
// variables is taken from the definition of the whole function, as of a moment ago. That is nil if nothing is left out.
func AnalyzePart(body *derive.Body, whole *Definition) *Definition { return analyze(body, whole) }

// addFromWhole marks the variables that the left-out statements give away or assign to.
func (f *walk) addFromWhole(whole *Definition, variableFor func(*symbolic.Object) *variable) {
	for i := range whole.exposed {
		variableFor(&whole.exposed[i]).escapes = true
	}
	for _, v := range f.parameters {
		if !slices.Contains(whole.unchanged, v.object.Name) {
			v.writtenAt = append(v.writtenAt, 0)
		}
	}
}
