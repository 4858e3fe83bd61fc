package link

import (
	"context"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Mode says how a Query answers.
type Mode uint8

// The modes.
const (
	// Once waits for the summaries that it needs.
	Once Mode = iota
	// Watched also records what the answers rest on, for Unit.Version and Unit.Holds.
	Watched
	// AtHand never waits. It answers from summaries that may be out of date or incomplete.
	AtHand
	// Nearby waits only for the summaries that take little work. Deferred tells if it has done without one.
	Nearby
)

// estimateBudget is how many steps of functions an AtHand query may compose.
const estimateBudget = 400

// Query asks a unit questions. It is for one goroutine. Once its context has ended, its answers are incomplete.
type Query struct {
	ctx    context.Context
	unit   *Unit
	mode   Mode
	uses   Uses
	bodies *[]seenSymbol // those that Body has given, if the query is Watched

	missing  []*symbol // those without a summary that the current question has come upon
	budget   int
	deferred bool
}

// Query returns a new query.
func (u *Unit) Query(ctx context.Context, mode Mode) *Query {
	return &Query{ctx: ctx, unit: u, mode: mode, budget: estimateBudget}
}

// Uses is the questions of a Query with their answers.
type Uses []use

type use struct {
	question func(*Query) source.Hash
	answer   source.Hash
	// If the answer depends on a name and its definition alone, it holds without asking while their epochs are these.
	symbols [2]*symbol
	epochs  [2]uint64
}

func (u *use) restsOn(symbols [2]*symbol) {
	for i, s := range symbols {
		if u.symbols[i] = s; s != nil {
			u.epochs[i] = s.epoch
		}
	}
}

func (u *use) isUntouched() bool {
	name, defined := u.symbols[0], u.symbols[1]
	return name != nil && name.epoch == u.epochs[0] && (defined == nil || defined.epoch == u.epochs[1])
}

// Deferred reports whether some answer of a Nearby query has been incomplete.
func (q *Query) Deferred() bool { return q.deferred }

// Uses returns what the answers so far depend on, if the query is Watched.
func (q *Query) Uses() Uses { return q.uses }

// Holds reports whether the unit would still answer a query as it did. It reports false if ctx ends first.
func (u *Unit) Holds(ctx context.Context, uses Uses) bool {
	if len(uses) == 0 {
		return true
	}
	defer u.program.lock()()
	q := Query{ctx: ctx, unit: u, mode: Watched}
	return !slices.ContainsFunc(uses, func(use use) bool {
		return !use.isUntouched() && (q.answer(use.question) != use.answer || ctx.Err() != nil)
	})
}

// answer asks a question, waits for the summaries that it lacked, and asks again until none is missing. It releases the
// lock while it waits.
func (q *Query) answer(question func(*Query) source.Hash) source.Hash {
	for p := q.unit.program; ; p.relinkIfDue() {
		q.missing = q.missing[:0]
		answer := question(q)
		if len(q.missing) == 0 || q.mode == AtHand || q.ctx.Err() != nil {
			return answer
		}
		if q.deferred = q.deferred || q.mode == Nearby && !areNearby(q.missing); q.deferred {
			return answer
		}
		p.await(q.ctx, q.missing)
	}
}

// ask is answer, and records the use. Until the lock is released, the caller can repeat the question without waiting.
func (q *Query) ask(question func(*Query) source.Hash) {
	if answer := q.answer(question); q.mode == Watched {
		q.uses = append(q.uses, use{question: question, answer: answer})
	}
}

// summaryOf returns the summary of a symbol with a definition. If it is not composed yet, it notes the symbol as
// missing and returns an estimate or a blank.
func (q *Query) summaryOf(s *symbol) *summary.Summary {
	if q.watch(s); s.summary != nil {
		return s.summary
	}
	if q.missing = append(q.missing, s); q.mode == AtHand {
		return s.estimate(&q.budget)
	}
	return s.blank()
}

// watch enters the query's file among the users of a symbol.
func (q *Query) watch(s *symbol) {
	if q.mode == Watched && !slices.Contains(s.users, q.unit.file) {
		s.users = append(s.users, q.unit.file)
	}
}

// Callee returns what is known of a call, with so many arguments, to the function at an address.
func (q *Query) Callee(function *symbolic.Value, arguments int, signature order.Signature) summary.Callee {
	if function.Function() == nil {
		return summary.Callee{}
	}
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash {
		if c, _ := q.callee(function, arguments, signature); c.Summary != nil {
			return c.Hash.MixHash(c.Shift)
		}
		return 0
	})
	callee, symbols := q.callee(function, arguments, signature)
	if q.mode == Watched {
		q.uses[len(q.uses)-1].restsOn(symbols)
	}
	return callee
}

// Content returns the one address that a part of a static object ever holds, or nil. That is certain for a constant.
// For a variable it goes by the assignments in sight, if allowed to.
func (q *Query) Content(p *symbolic.Place, variables bool) *symbolic.Value {
	if object, _ := p.Root(); !object.IsStatic() || !flow.MayHoldPointer(p) || p.Volatile || !symbolic.AddressOf(p).IsFixed() {
		return nil
	}
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash { return symbolic.HashOf(q.unit.content(p, variables)) })
	return q.unit.content(p, variables)
}

// Exposes reports whether the unit gives away the address of one of its static objects.
func (q *Query) Exposes(object symbolic.Object) bool {
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash { return source.Hash(0).MixBool(q.unit.exposes(object)) })
	return q.unit.exposes(object)
}
