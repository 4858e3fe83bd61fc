package engine

import (
	"cmp"
	"context"
	"slices"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Snapshot is an open file at one moment. All snapshots of a file share one unit, and each updates it to its own text
// under a lock. The unit never goes back to an older text, since other files would then see old functions. So a
// snapshot that is older than the unit is analysed in a copy of the program.
type Snapshot struct {
	Text  *source.Text
	unit  *unit
	edits int
}

// need says how much of a file's analysis is wanted.
type need bool

const (
	forReport      need = false // an idle file can stay trimmed, and only what bears on findings is worked out
	forExpressions need = true  // the user is working in the file, or asks for fixes
)

// analysed runs use with the unit locked and up to date, unless the file is to be left alone.
func (s *Snapshot) analysed(ctx context.Context, n need, use func(u *unit) error) (leftAlone *Report, err error) {
	u := s.unit
	if n == forExpressions {
		u.engine.mu.Lock()
		u.engine.noteUse(u)
		u.engine.mu.Unlock()
	}
	defer u.engine.trimIdle()
	if err := u.lock(ctx); err != nil {
		return nil, err
	}
	if s.edits < u.latest {
		u.unlock()
		apart := newUnit(u.engine, u.program.without(u.path), u.path, editing)
		defer apart.close()
		return (&Snapshot{Text: s.Text, unit: apart}).analysed(ctx, n, use)
	}
	u.latest, u.light = s.edits, n == forReport && u.idle.Load()
	defer u.unlock()
	defer u.engine.foreground.begin()()
	if u.wanted == nil || u.wanted.environment != u.engine.environment.Load() {
		wanted := u.engine.setUp(ctx, u.path, true)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		u.wanted = wanted
	}
	if r := u.wanted.leftAlone(u.path); r != nil {
		u.program.remove(u.path)
		u.setup = nil
		u.reported.Store(&basis{environment: u.wanted.environment})
		return r, nil
	}
	failure := u.engine.Contain(u.path, func() {
		if err = u.update(ctx, s.Text, u.wanted); err == nil {
			err = use(u)
		}
	})
	if failure != nil {
		u.state = state{}
		u.reported.Store(&basis{environment: u.wanted.environment})
		return failedReport(u.path, failure), nil
	}
	return nil, err
}

// Read analyses the file without judging it.
func (s *Snapshot) Read(ctx context.Context) error {
	_, err := s.analysed(ctx, forReport, func(*unit) error { return nil })
	return err
}

// Report returns the file's faulty expressions and notices.
func (s *Snapshot) Report(ctx context.Context) (*Report, error) {
	var r *Report
	instead, err := s.analysed(ctx, forReport, func(u *unit) error {
		err := u.judge(ctx)
		if err == nil && u.result == nil && u.hasVerdictsToPlace() { // a trimmed file has gained a finding
			if err = u.refresh(ctx, s.Text, u.setup); err == nil {
				err = u.judge(ctx)
			}
		}
		if err != nil {
			return err
		}
		r = u.ownReport()
		u.noteCutSummaries(r)
		u.noteHeaderSearch(r)
		u.noteFullIndex(r)
		if err := u.addVerdicts(ctx, r, forReport); err != nil {
			return err
		}
		b := &basis{environment: u.setup.environment, dependencies: u.dependencies(), linked: u.program.Unit(u.path), version: u.version}
		for _, x := range r.Faulty {
			x.basis = b
		}
		if u.reported.Store(b); u.language == language.C && !u.light {
			u.base = u.newBase()
			r.Base = u.base
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return cmp.Or(instead, r), nil
}

// Expressions returns the full expressions that touch a range of the file. Those of active code come first, and
// one in a statement expression precedes the one around it.
func (s *Snapshot) Expressions(ctx context.Context, in preprocess.Range) ([]*Expression, error) {
	var found []*Expression
	_, err := s.analysed(ctx, forExpressions, func(u *unit) error {
		found = u.expressionsIn(ctx, in)
		return ctx.Err()
	})
	return found, err
}

// Inspect calls visit for each expression in a range that has something reported, with the syntax and the types
// of its item. These are made for the occasion, and must not be used after visit returns.
func (s *Snapshot) Inspect(
	ctx context.Context, in preprocess.Range, visit func(*Expression, *syntax.Tree, *types.Info) (more bool),
) error {
	_, err := s.analysed(ctx, forExpressions, func(u *unit) error {
		for _, x := range u.expressionsIn(ctx, in) {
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

func (u *unit) expressionsIn(ctx context.Context, in preprocess.Range) []*Expression {
	start, _ := u.result.Around(in.Start)
	_, end := u.result.Around(in.End)
	var active, inactive []*Expression
	for index, placed := range u.result.Items(start, max(start, end)) {
		s := u.slot(index)
		if s == nil || s.body == nil {
			continue
		}
		for i, expr := range s.body.Exprs {
			switch at := locate(placed, expr.Span); {
			case at.File.Path != u.path || !overlaps(at.Range, in):
			case s.inactive():
				inactive = append(inactive, u.expression(ctx, s, suspect{expr, i, remarkOn(expr, placed.Tokens)}, forExpressions))
			default:
				active = append(active, u.expression(ctx, s, suspect{expr, i, remarkOn(expr, placed.Tokens)}, forExpressions))
			}
		}
	}
	return slices.Concat(active, inactive)
}
