package editor

import (
	"cmp"
	"context"
	"slices"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/engine/report"
	"seqpoint/analysis/internal/engine/unit"
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Snapshot is an open file at one moment. All snapshots of a file share one document, and each updates it to its own
// text under a lock. The document never goes back to an older text, since other files would then see old functions. So a
// snapshot that is older than the document is analysed in a copy of the program.
type Snapshot struct {
	Text     *source.Text
	document *document
	edits    int
}

// need says how much of a file's analysis is wanted.
type need uint8

const (
	forReport      need = iota // an idle file can stay trimmed
	forPreview                 // the same, but the result does not replace the last report, so a stale file stays stale
	forExpressions             // the user is working in the file, so its state is whole
)

// analysed runs use with the document locked and up to date. If the file is left alone or its analysis fails, it returns
// the report that says so.
func (s *Snapshot) analysed(ctx context.Context, n need, use func(*document) error) (instead *report.Report, err error) {
	d, e := s.document, s.document.editor
	if n == forExpressions {
		e.mu.Lock()
		e.noteUse(d)
		e.mu.Unlock()
	}
	defer e.trimIdle()
	if err := d.lock(ctx); err != nil {
		return nil, err
	}
	if s.edits < d.latest {
		d.unlock()
		apart := e.newDocument(d.program.Without(d.path), d.path)
		defer apart.close()
		return (&Snapshot{Text: s.Text, document: apart}).analysed(ctx, n, use)
	}
	d.latest, d.builder.KeepBodies = s.edits, n == forExpressions || !d.idle.Load()
	d.reporting = n == forReport
	defer d.unlock()
	defer e.foreground.Begin()()
	if in := e.analyzer.Inputs; d.setup == nil || d.setup.Environment != in.Environment() {
		setup := in.SetUp(ctx, d.path, e.index.Includers)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d.setup = setup
	}
	if d.setup.CPlusPlus || d.setup.Excluded && language.IsHeaderName(d.path) {
		d.program.Remove(d.path)
		return d.giveUp(report.LeftAlone(d.setup)), nil
	}
	failure := e.analyzer.Contain(d.path, func() {
		switch err = d.update(ctx, s.Text); {
		case err != nil:
		case d.setup.Excluded: // other files may call its functions
			linked := d.program.Unit(d.path)
			d.noteReport(&reportInputs{
				environment: d.setup.Environment, dependencies: d.state.headers(), linked: linked, version: linked.Version(),
				marks: d.program.MarksVersion(),
			})
			instead = report.LeftAlone(d.setup)
		default:
			err = use(d)
		}
	})
	if failure != nil {
		return d.giveUp(report.Failed(d.path, failure)), nil
	}
	return instead, err
}

// giveUp drops the analysis, and returns the report that stands in for it.
func (d *document) giveUp(instead *report.Report) *report.Report {
	d.state = nil
	d.noteReport(&reportInputs{environment: d.setup.Environment})
	return instead
}

// Read analyses the file without judging it.
func (s *Snapshot) Read(ctx context.Context) error {
	_, err := s.analysed(ctx, forPreview, func(*document) error { return nil })
	return err
}

// Report returns the file's faulty expressions and notices, and the base for later drafts, which may be nil.
func (s *Snapshot) Report(ctx context.Context) (r *report.Report, base *Base, err error) {
	instead, err := s.analysed(ctx, forReport, func(d *document) (err error) {
		if r, err = d.report(ctx, s.Text); err == nil {
			base = d.newBase()
		}
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	return cmp.Or(instead, r), base, nil
}

// Preview returns what Report would, for a question such as a hover. A stale file stays stale.
func (s *Snapshot) Preview(ctx context.Context) (r *report.Report, err error) {
	instead, err := s.analysed(ctx, forPreview, func(d *document) (err error) {
		r, err = d.report(ctx, s.Text)
		return err
	})
	return cmp.Or(instead, r), err
}

func (d *document) report(ctx context.Context, text *source.Text) (*report.Report, error) {
	err := d.judge(ctx)
	if err == nil && d.state.tokens() == nil && d.state.items().HasVerdictsToPlace() { // a trimmed file has gained a finding
		if err = d.analyse(ctx, text); err == nil {
			err = d.judge(ctx)
		}
	}
	if err != nil {
		return nil, err
	}
	r, items := d.state.localReport(), d.state.items()
	r.NoteBounds(items)
	if d.editor.index.IsFull() {
		r.Notices = append(r.Notices, input.FileNotice(notice.Assumption, d.path,
			"the workspace is too large to index whole; of the rest, only the files that open ones call are read"))
	}
	inputs := &reportInputs{
		environment: d.setup.Environment, dependencies: d.state.headers(), linked: d.program.Unit(d.path), version: items.Version(),
		marks: d.program.MarksVersion(),
	}
	f := d.file(link.Watched)
	f.Cite = func(path string, result *preprocess.Result) { inputs.cited.Store(path, result) }
	if err := r.AddVerdicts(ctx, f, items); err != nil {
		return nil, err
	}
	d.noteReport(inputs)
	return r, nil
}

// Expressions returns the full expressions that touch a range of the file. Those of active code come first, and
// one in a statement expression precedes the one around it.
func (s *Snapshot) Expressions(ctx context.Context, in preprocess.Range) ([]*report.Expression, error) {
	var found []*report.Expression
	_, err := s.analysed(ctx, forExpressions, func(d *document) error {
		found = d.expressionsIn(ctx, in)
		return ctx.Err()
	})
	return found, err
}

// Inspect calls visit for each expression in a range that has something reported, with the syntax and the types
// of its item. These are made for the occasion, and must not be used after visit returns.
func (s *Snapshot) Inspect(
	ctx context.Context, in preprocess.Range, visit func(*report.Expression, *syntax.Tree, *types.Info) (more bool),
) error {
	_, err := s.analysed(ctx, forExpressions, func(d *document) error {
		for _, x := range d.expressionsIn(ctx, in) {
			if len(x.Reported) > 0 && ctx.Err() == nil {
				if tree, info := x.Syntax(); !visit(x, tree, info) {
					break
				}
			}
		}
		return ctx.Err()
	})
	return err
}

func (d *document) expressionsIn(ctx context.Context, in preprocess.Range) []*report.Expression {
	f := d.file(link.Watched)
	f.AllCalls = true
	start, _ := f.Result.Around(in.Start)
	_, end := f.Result.Around(in.End)
	var active, inactive []*report.Expression
	for index, placed := range f.Result.Items(start, max(start, end)) {
		s := d.state.items().Slot(index)
		if s == nil || s.Body == nil {
			continue
		}
		list := &active
		if s.Inactive() {
			list = &inactive
		}
		for i, expr := range s.Body.Exprs {
			if at := placed.LocateSpan(expr.Span); at.File.Path == d.path && at.Touches(in) {
				*list = append(*list, f.Expression(f.Query(ctx, s), s, unit.NewSuspect(expr, i, placed.Tokens)))
			}
		}
	}
	return slices.Concat(active, inactive)
}

// WithoutRuns is program.WithoutRuns, for a Report.
var WithoutRuns = program.WithoutRuns
