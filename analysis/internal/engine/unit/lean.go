package unit

import (
	"context"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/program"
)

// JudgeLean is Judge in the mode link.Watched, for the many files that nobody edits. The program notes what the file's
// verdicts rest on, but the verdicts do not, which would keep their expressions in memory. So if one may have changed,
// all are made again.
func (it *Items) JudgeLean(ctx context.Context, p *program.Program) error {
	if linked := p.Unit(it.Setup.Path); linked != it.linked || linked.Version() != it.version {
		for i := range it.slots {
			it.slots[i].Verdict = nil
		}
		it.recount()
		it.linked, it.version = linked, linked.Version()
	}
	version := it.version
	err := it.Judge(ctx, p, link.Watched, 1)
	it.version = version // a change meanwhile has not been compared with what the verdicts rest on
	for _, s := range it.slots {
		if s.Verdict != nil && s.Verdict.judged != nil {
			s.Verdict.judged = nil
		}
	}
	return err
}

// ReleaseHeaders frees the tokens of the headers that no open file includes, and the analyses of all headers' items.
func (z *Analyzer) ReleaseHeaders() {
	z.Inputs.ReleaseHeaders()
	z.headerItems.Clear()
}
