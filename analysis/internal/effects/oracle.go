package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// Oracle answers package order's questions about one full expression. It is meant for one goroutine and one judgement.
type Oracle struct {
	unit       *Unit
	definition *Definition
	expr       *order.Expr
	facts      facts
	uses       Uses
	accesses   int     // how many it has handed out
	surveyed   *survey // nil until it is needed
	local      bool    // an answer has depended on the rest of the definition
}

var _ order.Oracle = (*Oracle)(nil)

// Oracle returns the oracle for the full expression with a given index in the body that a definition was made from.
// The definition may be nil, and need not be among the unit's.
func (u *Unit) Oracle(d *Definition, index int, expr *order.Expr) *Oracle {
	if d == nil {
		d = &Definition{}
	}
	return &Oracle{unit: u, definition: d, expr: expr, facts: d.facts[int32(index)]}
}

// Uses is what an Oracle's answers took from outside its own definition. It is empty if they took nothing.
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
func (o *Oracle) Uses() Uses { return o.uses }

// Portable reports whether the answers so far owe nothing to the rest of the function. Two portable oracles for equal
// expressions answer alike while their Uses hold.
func (o *Oracle) Portable() bool { return !o.local && o.facts.values == nil && o.facts.results == nil }

// Holds reports whether an Oracle of the unit would still answer as it did.
func (u *Unit) Holds(uses Uses) bool {
	defer u.program.lock()()
	return !slices.ContainsFunc(uses, func(use use) bool { return !use.holds(u) })
}

func (o *Oracle) ask(question func(*Unit) source.Hash) {
	o.uses = append(o.uses, use{question: question, answer: question(o.unit)})
}

func (o *Oracle) callee(function *symbolic.Value, arguments int) callee {
	object := functionOf(function)
	if object == nil {
		return callee{}
	}
	o.ask(func(u *Unit) source.Hash {
		if c := u.callee(function, arguments); c.summary != nil {
			return c.hash.MixHash(c.shift)
		}
		return 0
	})
	if o.unit.owner(object.Scope) == o.unit {
		if s := o.unit.symbol(object.Name); s.exporter == nil {
			last := &o.uses[len(o.uses)-1]
			last.symbol, last.epoch = s, s.epoch
		}
	}
	return o.unit.callee(function, arguments)
}

func (o *Oracle) content(p *symbolic.Place, variables bool) *symbolic.Value {
	o.ask(func(u *Unit) source.Hash { return hashOf(u.content(p, variables)) })
	return o.unit.content(p, variables)
}

// isStaticPointer reports whether a place is one that Unit.content may know.
func isStaticPointer(p *symbolic.Place) bool {
	object, _ := p.Root()
	return isStatic(object) && mayHoldPointer(p) && !p.Volatile && isFixed(symbolic.AddressOf(p))
}

// Known returns what a place holds when the expression starts, or nil.
func (o *Oracle) Known(p *symbolic.Place) *symbolic.Value {
	if c := o.callBehind(p); c != nil {
		if address := o.fixedResult(c); address != nil {
			return address
		}
	}
	if known := find(o.facts.values, p); known != nil || !isStaticPointer(p) {
		return known
	}
	defer o.unit.program.lock()()
	return o.content(p, false)
}

// callBehind returns the call whose result a variable holds, or nil.
func (o *Oracle) callBehind(p *symbolic.Place) *call {
	if at := slices.IndexFunc(o.facts.results, func(r result) bool { return r.place == p.Hash() }); at >= 0 {
		return o.facts.results[at].call
	}
	return nil
}

// fixedResult returns the address that an earlier call always returns, or nil.
func (o *Oracle) fixedResult(c *call) *symbolic.Value {
	defer o.unit.program.lock()()
	callee := o.callee(c.function, len(c.arguments))
	if callee.summary == nil || callee.result == nil {
		return nil
	}
	result := passing(callee.parameters, c.arguments, nil, callee.shift).value(callee.result)
	if objectBehind(result) == nil || !isAbsolute(result) {
		return nil
	}
	return result
}

// Reaches reports whether a pointer may point into an object.
func (o *Oracle) Reaches(pointer *symbolic.Value, object symbolic.Object) bool {
	if pointer.Kind == symbolic.ValueLoad {
		if c := o.callBehind(pointer.Place); c != nil && c.promise&types.Malloc != 0 {
			return false
		}
	}
	o.local = true
	switch object.Storage {
	case symbolic.Local, symbolic.Parameter:
		return o.definition.exposes(object) && !o.definition.isUnchangedParameter(pointer)
	case symbolic.StaticLocal, symbolic.Internal:
		defer o.unit.program.lock()()
		exposed := func(u *Unit) bool { return u.exposes(object) }
		o.ask(func(u *Unit) source.Hash { return source.Hash(0).MixBool(exposed(u)) })
		return exposed(o.unit) || o.definition.exposes(object)
	}
	return object.Storage == symbolic.External
}
