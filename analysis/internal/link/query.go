package link

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/summary"
	"seqpoint/analysis/internal/symbolic"
)

// Query asks a unit questions, and records what the answers rest on. It is for one goroutine.
type Query struct {
	unit *Unit
	uses Uses
}

// Query returns a new query.
func (u *Unit) Query() *Query { return &Query{unit: u} }

// Uses is the questions of a Query with their answers.
type Uses []use

type use struct {
	question func(*Unit) source.Hash
	answer   source.Hash
	// If the answer depends on one symbol alone, it holds without asking while that symbol's epoch is this one.
	symbol *symbol
	epoch  uint64
}

func (u use) holds(in *Unit) bool {
	return u.symbol != nil && u.symbol.epoch == u.epoch || u.question(in) == u.answer
}

// Uses returns what the answers so far depend on.
func (q *Query) Uses() Uses { return q.uses }

// Holds reports whether the unit would still answer a query as it did.
func (u *Unit) Holds(uses Uses) bool {
	defer u.program.lock()()
	return !slices.ContainsFunc(uses, func(use use) bool { return !use.holds(u) })
}

func (q *Query) ask(question func(*Unit) source.Hash) {
	q.uses = append(q.uses, use{question: question, answer: question(q.unit)})
}

// Callee returns what is known of a call, with so many arguments, to the function at an address.
func (q *Query) Callee(function *symbolic.Value, arguments int, signature order.Signature) summary.Callee {
	object := function.Function()
	if object == nil {
		return summary.Callee{}
	}
	defer q.unit.program.lock()()
	q.ask(func(u *Unit) source.Hash {
		if c := u.callee(function, arguments, signature); c.Summary != nil {
			return c.Hash.MixHash(c.Shift)
		}
		return 0
	})
	if q.unit.owner(object.Scope) == q.unit {
		if s := q.unit.symbol(object.Name); s.exporter == nil {
			last := &q.uses[len(q.uses)-1]
			last.symbol, last.epoch = s, s.epoch
		}
	}
	return q.unit.callee(function, arguments, signature)
}

// Content returns the one address that a part of a static object ever holds, or nil. That is certain for a constant.
// For a variable it goes by the assignments in sight, if allowed to.
func (q *Query) Content(p *symbolic.Place, variables bool) *symbolic.Value {
	if object, _ := p.Root(); !object.IsStatic() || !flow.MayHoldPointer(p) || p.Volatile || !symbolic.AddressOf(p).IsFixed() {
		return nil
	}
	defer q.unit.program.lock()()
	q.ask(func(u *Unit) source.Hash { return symbolic.HashOf(u.content(p, variables)) })
	return q.unit.content(p, variables)
}

// Exposes reports whether the unit gives away the address of one of its static objects.
func (q *Query) Exposes(object symbolic.Object) bool {
	defer q.unit.program.lock()()
	q.ask(func(u *Unit) source.Hash { return source.Hash(0).MixBool(u.exposes(object)) })
	return q.unit.exposes(object)
}
