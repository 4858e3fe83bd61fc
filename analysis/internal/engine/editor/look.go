package editor

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// Look is a first report, without the calls whose summaries would take long. It makes no run, so the full report has all
// its findings but those that a run clears.
type Look struct {
	report.Report
	// Deferred are the full expressions with a call that reaches far into the program. Of these it has only the
	// conflicts that are undefined.
	Deferred []preprocess.Location
}

// Look returns nil if a report is as quick.
func (s *Snapshot) Look(ctx context.Context) (look *Look, err error) {
	_, err = s.analysed(ctx, forPreview, func(d *document) error {
		u := d.editable()
		if u == nil || d.program.Size() < smallProgram {
			return nil
		}
		f, slots := d.file(link.Nearby), u.Slots()
		parts := make([]Look, len(slots))
		failures := make([]error, len(slots))
		err := work.Each(ctx, len(slots), work.Cores(), func(i int) {
			failures[i] = d.editor.analyzer.Contain(d.path, func() { parts[i] = lookAt(ctx, f, &slots[i]) })
		})
		if err != nil || slices.ContainsFunc(failures, func(err error) bool { return err != nil }) {
			return err
		}
		look = &Look{Report: *report.Local(u)}
		for i := range parts {
			look.Add(&parts[i].Report)
			look.Deferred = append(look.Deferred, parts[i].Deferred...)
		}
		return nil
	})
	return look, err
}

func lookAt(ctx context.Context, f *report.File, s *unit.Slot) (look Look) {
	for _, expr := range s.Suspects() {
		query := f.Query(ctx, s)
		x := f.Expression(query, s, expr)
		if query.Deferred() {
			look.Deferred = append(look.Deferred, x.Location())
			x.Reported = slices.DeleteFunc(x.Reported, func(c order.Conflict) bool {
				return c.Status != order.Undefined || c.Condition != "" || c.Inside()
			})
		}
		look.AddExpression(x)
	}
	return look
}
