package server

import (
	"cmp"
	"time"

	"seqpoint/analysis"
)

// A half-typed line can hide findings that have nothing to do with it, as a comment does until it is closed. Those of
// the last settled report therefore stay, and other files are not judged again, until the line is finished, the
// document is saved, or the user has stopped typing for settleDelay.
const settleDelay = 3 * time.Second

// settled is a report with the text that it is of.
type settled struct {
	text   *analysis.Snapshot
	report *analysis.Report
}

// steadied returns nil unless the lines being typed look unfinished.
func (r *analysisRun) steadied(report *analysis.Report) *analysis.Report {
	if last := r.document.settled.Load(); last != nil && r.typing != 0 {
		return r.Steadied(report, last.text, last.report)
	}
	return nil
}

func (r *analysisRun) tellEstimate(estimate *analysis.Report) {
	r.tell(r.diagnostics(cmp.Or(r.steadied(estimate), estimate)))
}

func (r *analysisRun) tellReport(report *analysis.Report) (unsettled bool) {
	steadied := r.steadied(report)
	if steadied == nil {
		r.document.settled.Store(&settled{r.Snapshot, report})
	}
	r.tell(r.diagnostics(cmp.Or(steadied, report)))
	return steadied != nil
}

// settleLater has the text reported as it stands, unless it changes first.
func (r *analysisRun) settleLater() {
	s, d := r.session, r.document
	time.AfterFunc(settleDelay, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if r.current.Err() == nil && d.unsettled {
			d.settled.Store(nil)
			go s.safely(s.beginAnalysis(d, true))
		}
	})
}
