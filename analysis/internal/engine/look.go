package engine

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// Look is a first report, without the calls whose summaries would take long. The full report has all its findings too.
type Look struct {
	Report
	// Deferred are the full expressions with a call that reaches far into the program. Of these it has only the
	// conflicts that are undefined.
	Deferred []preprocess.Location
}

// Look returns nil if a report is as quick.
func (s *Snapshot) Look(ctx context.Context) (look *Look, err error) {
	_, err = s.analysed(ctx, forReport, func(u *unit) error {
		if u.language != language.C || u.light || u.program.Size() < smallProgram {
			return nil
		}
		parts := make([]Look, len(u.slots))
		failures := make([]error, len(u.slots))
		err := each(ctx, len(u.slots), u.workers, func(i int) {
			failures[i] = u.engine.Contain(u.path, func() { parts[i] = u.lookAt(ctx, &u.slots[i]) })
		})
		if err != nil || slices.ContainsFunc(failures, func(err error) bool { return err != nil }) {
			return err
		}
		look = &Look{Report: *u.ownReport()}
		for i := range parts {
			look.add(&parts[i].Report)
			look.Deferred = append(look.Deferred, parts[i].Deferred...)
		}
		return nil
	})
	return look, err
}

func (u *unit) lookAt(ctx context.Context, s *slot) (look Look) {
	for _, expr := range s.suspects {
		query := u.program.Unit(u.path).Under(s.condition).Query(ctx, link.Nearby)
		x := u.expressionWith(query, s, expr, forReport)
		if query.Deferred() {
			look.Deferred = append(look.Deferred, x.Location())
			x.Reported = slices.DeleteFunc(x.Reported, func(c order.Conflict) bool {
				return c.Status != order.Undefined || c.Condition != "" || c.Inside()
			})
		}
		look.addExpression(x)
	}
	return look
}
