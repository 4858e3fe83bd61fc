package engine

import (
	"context"

	"seqpoint/analysis/internal/engine/batch"
	"seqpoint/analysis/internal/engine/editor"
	"seqpoint/analysis/internal/engine/index"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/survey"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/options"
)

// Engine analyses the files of one workspace, by absolute and clean path. It is safe for concurrent use.
type Engine struct {
	*work.Monitor
	Inputs *input.Inputs
	Editor *editor.Editor

	analyzer *unit.Analyzer
	program  *program.Program // of the open and the indexed files
	index    *index.Index
	survey   *survey.Survey
}

// New returns an engine, or an error that names the invalid option.
func New(o options.Options) (*Engine, error) {
	e := &Engine{Monitor: &work.Monitor{Log: o.Logger}, Inputs: input.New()}
	e.analyzer = &unit.Analyzer{Monitor: e.Monitor, Inputs: e.Inputs}
	e.program = e.analyzer.NewProgram()
	foreground := new(work.Foreground)
	e.survey = survey.New(e.analyzer, e.program, foreground)
	e.index = index.New(e.analyzer, e.program, foreground, e.survey)
	e.Editor = editor.New(e.analyzer, e.program, e.index, foreground)
	return e, e.Inputs.Configure(o)
}

// Refresh takes note of files that changed on disk. With none given, it looks at all that open files depend on.
func (e *Engine) Refresh(paths ...string) { e.index.Outdate(e.Inputs.Refresh(paths...)) }

// Index reads the C files of the workspace that are new or have changed.
func (e *Engine) Index(ctx context.Context, progress func(done, total int)) error {
	e.index.Outdate(e.Inputs.RefreshAll())
	e.survey.List()
	return e.index.Update(ctx, progress)
}

// Survey is survey.Run, after a pass of indexing if the configuration has changed since the last.
func (e *Engine) Survey(ctx context.Context, tell survey.Teller) error {
	if !e.survey.IsListed() {
		if err := e.Index(ctx, nil); err != nil {
			return err
		}
	}
	if e.index.IsFull() {
		e.survey.GiveUp()
	}
	return e.survey.Run(ctx, tell)
}

// Surveys reports whether a file is among those that Survey looks at.
func (e *Engine) Surveys(path string) bool { return e.survey.Covers(path) }

// Check is batch.Check on the files as they are now.
func (e *Engine) Check(ctx context.Context, paths []string, o batch.Options) (*report.Report, error) {
	e.index.Outdate(e.Inputs.RefreshAll())
	o.Includers = e.index.Includers
	return batch.Check(ctx, e.analyzer, paths, o)
}

// Examples returns how many have been made for open files.
func (e *Engine) Examples() int { return e.program.Examples() }

// Runs returns how many pairs of operands have been run for open and surveyed files.
func (e *Engine) Runs() int { return e.program.Runs() }
