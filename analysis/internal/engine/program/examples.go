package program

import (
	"sync/atomic"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/run/example"
	"seqpoint/analysis/internal/source"
)

// keptExamples bounds those that are remembered.
const keptExamples = 256

// exampleKey identifies a question about an expression in one version of a function.
type exampleKey struct {
	unit       *link.Unit
	definition *flow.Definition
	start      int32 // of the expression in its item
	question   source.Hash
}

// madeExample is an answer with what it rests on. The example is nil if there is none.
type madeExample struct {
	example *example.Example
	uses    link.Uses
}

// exampleSlot holds nothing until a search has come to its end.
type exampleSlot = atomic.Pointer[madeExample]

// Example returns one for the runner's expression, or nil. A query that does not wait gets none.
func (r *Runner) Example(question *example.Question) *example.Example {
	p, unit, mode := r.program, r.query.Unit(), r.query.Mode()
	if r.host.Definition == nil || r.host.Function == nil || mode == link.AtHand || mode == link.Nearby || r.ctx.Err() != nil {
		return nil
	}
	key := exampleKey{unit, r.host.Definition, r.expr.Span.Start, question.Hash()}
	slot := p.examples.get(key, func() (*exampleSlot, int) { return new(exampleSlot), 1 })
	if known := slot.Load(); known != nil && unit.Holds(r.ctx, known.uses) {
		return known.example
	}
	defer p.releaseCodeLater()
	q := unit.Query(r.ctx, mode)
	l := linker{program: p, query: q, host: r.host.Definition, forExample: true}
	item := r.loadHost(l)
	if item == nil {
		return nil
	}
	made := example.Make(l, item, unit, r.expr.Span.Start, question)
	if p.exampleCount.Add(1); r.ctx.Err() != nil {
		return nil
	}
	slot.Store(&madeExample{made, q.Uses()})
	return made
}

// Examples returns how many questions have been run so far.
func (p *Program) Examples() int { return int(p.exampleCount.Load()) }
