package link

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Body is what is known of one call, with the function's definition if that is in sight.
type Body struct {
	summary.Callee
	// Definition is nil for a function that is declared, or of which nothing is known.
	Definition *flow.Definition
	Owner      summary.Owner
	// Partial says that a declared function may do more than its declaration says.
	Partial bool
}

// seenSymbol is a symbol as a question has found it.
type seenSymbol struct {
	*symbol
	epoch uint64
	body  source.Hash
}

func (s *symbol) asSeen() seenSymbol {
	seen := seenSymbol{symbol: s, epoch: s.epoch}
	if s.definition != nil {
		seen.body = s.definition.Function.Hash
	}
	return seen
}

// Body is Callee with the definition. A Watched query depends from then on upon the body, and not only on its summary.
func (q *Query) Body(function *symbolic.Value, arguments int, signature order.Signature) Body {
	defer q.unit.program.lock()()
	var body Body
	var symbols [2]*symbol
	q.answer(func(q *Query) source.Hash {
		body.Callee, symbols = q.callee(function, arguments, signature)
		return 0
	})
	name, defined := symbols[0], symbols[1]
	switch {
	case body.Summary == nil:
	case name.declaration != nil && body.Summary == name.declaration.Summary:
		body.Decide, body.Partial = library.MayHold, name.declaration.Partial
	default:
		body.Definition, body.Owner = defined.definition, defined
	}
	if q.mode == Watched {
		q.watchBodies(symbols)
	}
	return body
}

// watchBodies adds to the one use that stands for all the bodies, of which a query may see hundreds.
func (q *Query) watchBodies(symbols [2]*symbol) {
	if q.bodies == nil {
		bodies := new([]seenSymbol)
		q.bodies, q.uses = bodies, append(q.uses, use{question: func(*Query) source.Hash {
			if slices.ContainsFunc(*bodies, func(then seenSymbol) bool { return then != then.asSeen() }) {
				return 1
			}
			return 0
		}})
	}
	for _, s := range symbols {
		if s != nil {
			s.bodyWatched, *q.bodies = true, append(*q.bodies, s.asSeen())
		}
	}
}

// ExposedBy reports whether the unit that defines a function gives away the address of one of its static objects, which is
// in that unit's terms.
func (q *Query) ExposedBy(b Body, object symbolic.Object) bool {
	unit := b.Owner.(*symbol).unit
	defer unit.program.lock()()
	q.ask(func(*Query) source.Hash { return source.Hash(0).MixBool(unit.exposes(object)) })
	return unit.exposes(object) || b.Definition.Exposes(object)
}
