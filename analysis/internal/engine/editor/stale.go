package editor

import (
	"sync"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/frontend/preprocess"
)

// reportInputs lists the inputs of an open file's last report, so that Editor.Stale can tell when it is out of date.
type reportInputs struct {
	environment  *input.Environment
	dependencies *preprocess.Dependencies // nil for a file that is left alone, or whose analysis failed
	linked       *link.Unit
	version      uint64 // of linked
	marks        uint64 // the version of what is declared any-order
	// cited holds the *preprocess.Result of each other file, by path, into which a finding's chain of calls leads.
	// An edit there moves those places even if it changes no summary.
	cited sync.Map
}

func (r *reportInputs) isStale(e *Editor) bool {
	if r.environment != e.analyzer.Inputs.Environment() {
		return true
	}
	stale := r.dependencies != nil && (r.version != r.linked.Version() || r.marks != e.program.MarksVersion() ||
		r.dependencies.Stale())
	for path, result := range r.cited.Range {
		stale = stale || result != e.program.ResultOf(path.(string))
	}
	return stale
}

// noteReport records the inputs of a report, unless that is of an overtaken snapshot or the file has been closed.
// Other work records nothing: the user still sees the findings of the last report.
func (d *document) noteReport(r *reportInputs) {
	d.editor.mu.Lock()
	defer d.editor.mu.Unlock()
	if d.reporting && d.editor.open[d.path] == d {
		d.reported.Store(r)
		d.editor.analyzer.Inputs.Pin(d.path, r.dependencies)
	}
}
