package program

import (
	"context"
	"sync/atomic"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/run/trial"
)

type withoutRuns struct{}

// WithoutRuns returns a context under which judging makes no new run. The flag is set if it leaves one out. The verdicts that
// lack a run are then made again by the next judgement.
func WithoutRuns(ctx context.Context) (_ context.Context, postponed *atomic.Bool) {
	postponed = new(atomic.Bool)
	return context.WithValue(ctx, withoutRuns{}, postponed), postponed
}

// Runner runs the operands of one full expression. It is for one goroutine.
type Runner struct {
	ctx     context.Context
	program *Program
	query   *link.Query
	host    Linked
	expr    derive.FullExpr
}

// Runner returns the runner for an expression in an item. What the runs rest on is added to the query.
func (p *Program) Runner(q *link.Query, host Linked, expr derive.FullExpr) *Runner {
	return &Runner{q.Context(), p, q, host, expr}
}

// Run returns what both orders of two operands give. A query that does not wait gets only an outcome that is remembered,
// even if that is out of date, or else nil.
func (r *Runner) Run(operands trial.Operands) *trial.Outcome {
	if r.host.Definition == nil || r.host.Function == nil {
		return nil
	}
	p, unit, mode := r.program, r.query.Unit(), r.query.Mode()
	where := hostKey{unit.Path(), KeyOf(r.host.Function.Name, r.host.Condition)}
	key := runKey{question{r.expr.Key, operands}, r.expr.Span.Start}
	if mode == link.AtHand || mode == link.Nearby {
		return p.similarRun(where, key)
	}
	known := p.rememberedRun(where, r.host.Definition, key)
	if known == nil || known.unit != unit || !unit.Holds(r.ctx, known.uses) {
		if postponed, ok := r.ctx.Value(withoutRuns{}).(*atomic.Bool); ok {
			postponed.Store(true)
			r.query.Postpone()
			return p.similarRun(where, key)
		}
		if known = r.run(key); r.ctx.Err() != nil {
			return nil
		}
		if known.outcome != nil {
			p.rememberRun(where, r.host.Definition, key, known)
		}
	}
	r.query.Adopt(known.uses)
	return known.outcome
}

// run gives no outcome if the host cannot be loaded.
func (r *Runner) run(key runKey) *run {
	p, unit := r.program, r.query.Unit()
	defer p.releaseCodeLater()
	l := linker{program: p, query: unit.Query(r.ctx, r.query.Mode()), host: r.host.Definition}
	made := &run{unit: unit}
	if item := r.loadHost(l); item != nil {
		operands := key.Operands
		operands.First, operands.Second = operands.First.Shift(key.start), operands.Second.Shift(key.start)
		made.outcome = trial.Run(l, item, unit, operands)
		p.runCount.Add(1)
	}
	made.uses = l.query.Uses()
	return made
}

func (r *Runner) loadHost(l linker) *ir.Item {
	return l.loadAt(link.Code{Definition: r.host.Definition, Unit: r.query.Unit()}, &r.host.Site)
}

// Runs returns how many pairs of operands have been run so far.
func (p *Program) Runs() int { return int(p.runCount.Load()) }
