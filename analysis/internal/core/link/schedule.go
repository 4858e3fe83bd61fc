package link

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/summary"
)

// The program has no goroutines of its own. Whoever waits for a summary runs the tasks that are ready, its own or
// not, and gives up the lock while it composes. So all who wait share the work, and nobody else is held up by it.

// schedule makes a task wait for those that give its inputs.
func (p *Program) schedule(t *task) {
	waitFor := func(other *task) {
		if other != nil && other.result == nil {
			t.waiting, other.dependents = t.waiting+1, append(other.dependents, t)
		}
	}
	for _, in := range t.callees {
		waitFor(in.task)
	}
	if waitFor(t.earlier); t.waiting == 0 {
		p.ready = append(p.ready, t)
	}
}

// await returns when some symbols have their summaries or have lost their definitions, or when ctx has ended. What is
// left to do then stays planned, for whoever asks next.
func (p *Program) await(ctx context.Context, symbols []*symbol) {
	for _, s := range symbols {
		for s.summary == nil && s.definition != nil && ctx.Err() == nil {
			switch last := len(p.ready) - 1; {
			case s.pending == nil:
				new(planner).visit(s)
				p.progressed.Broadcast()
			case last < 0:
				p.progressed.Wait()
			default:
				t := p.ready[last]
				p.ready[last], p.ready = nil, p.ready[:last]
				p.run(t)
			}
		}
	}
}

func (p *Program) run(t *task) {
	if t.symbol.epoch != t.epoch {
		return
	}
	var result *summary.Summary
	var composed bool
	p.mu.Unlock()
	defer func() {
		p.mu.Lock()
		p.finish(t, result, composed)
	}()
	result, composed = t.compose()
}

// finish takes in a task's result, which is nil if it panicked.
func (p *Program) finish(t *task, result *summary.Summary, composed bool) {
	defer p.progressed.Broadcast()
	if composed {
		p.compositions++
	}
	s := t.symbol
	if s.epoch != t.epoch {
		return
	}
	if result == nil {
		s.invalidate() // so that others who need it plan anew, rather than wait for ever
		return
	}
	if composed && s.memos != nil {
		result = t.remember(result)
	}
	t.result, t.earlier, t.memo = result, nil, nil
	for _, dependent := range t.dependents {
		if dependent.waiting--; dependent.waiting == 0 {
			p.ready = append(p.ready, dependent)
		}
	}
	if t.dependents = nil; s.pending == t {
		s.summary, s.pending, s.outdated = result, nil, nil
	}
}

// estimate returns a summary without waiting: the present one, or the last that the function had, or one that is
// composed on the spot from the same. Past a budget of steps, it takes a function to do nothing.
func (s *symbol) estimate(budget *int) *summary.Summary {
	switch {
	case s.summary != nil:
		return s.summary
	case s.outdated != nil:
		return s.outdated
	case s.definition.Function.Size > *budget:
		return s.blank()
	}
	*budget -= 1 + s.definition.Function.Size
	s.outdated = s.blank() // for a call that comes back here
	s.outdated, _ = s.newTask(func(in *input, callee *symbol) { in.summary = callee.estimate(budget) }).compose()
	return s.outdated
}

// nearbySteps is how many steps of functions a Nearby query may compose for one question.
const nearbySteps = 200

// areNearby reports whether the summaries of some symbols take little work, with those of all that they call.
func areNearby(symbols []*symbol) bool {
	all, steps := slices.Clone(symbols), 0
	for next := 0; next < len(all); next++ {
		s := all[next]
		if steps += 1 + s.definition.Function.Size; steps > nearbySteps || s.distant {
			// What a function calls only grows while a program is read. At worst the flag defers a finding.
			symbols[0].distant = len(symbols) == 1
			return false
		}
		for _, name := range s.definition.Function.Callees {
			if callee := s.unit.symbol(name).defined(); callee != nil && callee.summary == nil && !slices.Contains(all, callee) {
				all = append(all, callee)
			}
		}
	}
	return true
}
