package engine

import (
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
)

// Surroundings returns the expression's translation unit, its file scope, and the index of the expression's item in
// both. A check has no scope until Syntax has been called.
func (x *Expression) Surroundings() (unit *preprocess.Result, names *scope.File, index int) {
	return x.result, x.unit.scope, x.slot.index
}
