package summary_test

import (
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link/linktest"
)

func TestGolden(t *testing.T) {
	linktest.Golden(t, func(p *linktest.Program, path string, f *flow.Function) string {
		return f.Name.String() + ":\n" + p.Summary(path, f.Name.String(), len(f.Parameters)).String()
	})
}
