package analysis

import (
	"context"
	"maps"
	"slices"
	"sync"

	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/survey"
	"seqpoint/analysis/internal/source"
)

// ErrTooLarge is what Survey returns for a workspace that is past its limit.
var ErrTooLarge = survey.ErrTooLarge

// surveyed holds the findings of the last surveys.
type surveyed struct {
	mu     sync.Mutex           // keeps surveys from overlapping, and guards byUnit
	byUnit map[string][]Finding // a finding in a header belongs to a file that includes it
}

// Survey returns, by file, what a Check of the roots would find in the files that are not open. It needs Options.Survey.
// It works from what Index has read and from the last reports on the open files, does again only what has changed since
// its last call, and gives way to work on open files. A call that is cancelled keeps its progress.
func (w *Workspace) Survey(ctx context.Context) (map[string][]Finding, error) {
	w.surveyed.mu.Lock()
	defer w.surveyed.mu.Unlock()
	err := w.engine.Survey(ctx, func(path string, r *report.Report) {
		delete(w.surveyed.byUnit, path)
		if r != nil {
			w.surveyed.byUnit[path] = w.renderer().report(r).Findings
		}
	})
	if err != nil {
		return nil, err
	}
	var all Report
	for _, path := range slices.Sorted(maps.Keys(w.surveyed.byUnit)) {
		all.Findings = append(all.Findings, w.surveyed.byUnit[path]...)
	}
	all.sort()
	in, byFile := w.engine.Inputs, map[string][]Finding{}
	for _, f := range all.Findings {
		if in.Buffer(f.File) == nil && in.Environment().Surveys(f.File) {
			byFile[f.File] = append(byFile[f.File], f)
		}
	}
	return byFile, nil
}

// Surveys reports whether Survey will report on a snapshot's text once its file is closed.
func (w *Workspace) Surveys(s *Snapshot) bool {
	if !w.engine.Surveys(s.path) {
		return false
	}
	saved, err := source.ReadFile(s.path)
	return err == nil && saved == s.Text()
}
