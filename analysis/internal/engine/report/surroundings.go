package report

import (
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
)

// Surroundings returns the expression's translation unit, its file scope, and the index of the expression's item in
// both.
func (x *Expression) Surroundings() (unit *preprocess.Result, names *scope.File, index int) {
	return x.file.Result, x.file.Source().Scope, x.slot.Index
}
