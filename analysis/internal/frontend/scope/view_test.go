package scope_test

import (
	"testing"

	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
)

func TestABodyDeclaresNothingEvenIfItIsNoFunctions(t *testing.T) {
	for _, text := range []string{"while (t) {\nlong k;\n", "void f(void) {\nlong k;\n"} {
		for _, it := range typestest.Check(t, text, types.Target{}) {
			if it.Exports.Symbol(source.Intern("k")) != nil {
				t.Errorf("%q declares k at file scope", text)
			}
		}
	}
}
