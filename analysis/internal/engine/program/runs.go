package program

import (
	"context"
	"sync/atomic"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/run/trial"
	"seqpoint/analysis/internal/source"
)

// An expression is judged more than once: for its verdict, for each report, for a hover. So the outcomes of its runs are
// remembered, with what they rest on, until its function changes.

// hostKey identifies a function in which runs start.
type hostKey struct {
	path string
	VariantKey
}

// hostRuns are the runs in one version of a function. Those in the version before stay for drafts, until they are made again.
type hostRuns struct {
	definition    *flow.Definition
	runs, earlier map[runKey]*run
}

// runKey identifies two operands. Their spans are in the expression.
type runKey struct {
	expression source.Hash
	start      int32 // of the expression in its item
	trial.Operands
}

type run struct {
	outcome *trial.Outcome
	uses    link.Uses
}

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
	key := runKey{r.expr.Key, r.expr.Span.Start, operands}
	if mode == link.AtHand || mode == link.Nearby {
		return p.similarRun(where, key)
	}
	known := p.rememberedRun(where, r.host.Definition, key)
	if known == nil || !unit.Holds(r.ctx, known.uses) {
		if postponed, ok := r.ctx.Value(withoutRuns{}).(*atomic.Bool); ok {
			postponed.Store(true)
			r.query.Postpone()
			return p.similarRun(where, key)
		}
		if known = r.run(key); known == nil {
			return nil
		}
		p.rememberRun(where, r.host.Definition, key, known)
	}
	r.query.Adopt(known.uses)
	return known.outcome
}

// run returns nil if the context ends or the file has changed.
func (r *Runner) run(key runKey) *run {
	p, unit := r.program, r.query.Unit()
	defer p.releaseCodeLater()
	item := p.lower(codeKey{path: unit.Path(), definition: r.host.Definition}, r.host.Site)
	if item == nil || r.ctx.Err() != nil {
		return nil
	}
	q := unit.Query(r.ctx, r.query.Mode())
	operands := key.Operands
	operands.First, operands.Second = operands.First.Shift(key.start), operands.Second.Shift(key.start)
	outcome := trial.Run(linker{program: p, query: q, host: r.host.Definition}, item, unit, operands)
	if p.runCount.Add(1); r.ctx.Err() != nil {
		return nil
	}
	return &run{outcome, q.Uses()}
}

// Runs returns how many pairs of operands have been run so far.
func (p *Program) Runs() int { return int(p.runCount.Load()) }

func (p *Program) rememberedRun(where hostKey, definition *flow.Definition, key runKey) *run {
	p.mu.Lock()
	defer p.mu.Unlock()
	if h := p.runs[where]; h != nil && h.definition == definition {
		return h.runs[key]
	}
	return nil
}

func (p *Program) rememberRun(where hostKey, definition *flow.Definition, key runKey, r *run) {
	p.mu.Lock()
	defer p.mu.Unlock()
	h := p.runs[where]
	if h == nil || h.definition != definition {
		next := &hostRuns{definition: definition, runs: map[runKey]*run{}}
		if h != nil {
			next.earlier = h.runs
		}
		h, p.runs[where] = next, next
	}
	h.runs[key] = r
}

// similarRun returns the outcome for the first equal expression in any recent version of a function, or nil.
func (p *Program) similarRun(where hostKey, key runKey) (found *trial.Outcome) {
	p.mu.Lock()
	defer p.mu.Unlock()
	h := p.runs[where]
	if h == nil {
		return nil
	}
	for _, runs := range [...]map[runKey]*run{h.runs, h.earlier} {
		first := int32(-1)
		for other, r := range runs {
			if key.start = other.start; key == other && (first < 0 || other.start < first) {
				found, first = r.outcome, other.start
			}
		}
		if found != nil {
			break
		}
	}
	return found
}
