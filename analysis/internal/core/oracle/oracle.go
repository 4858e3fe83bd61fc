package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Oracle is meant for one goroutine and one judgement.
type Oracle struct {
	query      *link.Query
	definition *flow.Definition
	expr       *order.Expr
	facts      flow.Facts

	calls      map[order.NodeID]*Call
	called     map[source.Name]int // how often each function is called, by how it is written; nil until it is needed
	enclosing  []order.NodeID      // the calls that may be skipped
	cut        []source.Name
	witnesses  []Witness
	footprints map[order.NodeID]*effect.Footprint // nil before Deepen
	steps      int                                // for each footprint
	accesses   int                                // how many it has handed out
	truncated  bool
	memo       *symbolic.Memo // nil until a call has many effects
	local      bool           // an answer has depended on the rest of the definition
}

var _ order.Oracle = (*Oracle)(nil)

// New returns the oracle for the full expression with a given index in the body that a definition was made from.
// The definition may be nil, and need not be among those of the query's unit.
func New(q *link.Query, d *flow.Definition, index int, expr *order.Expr) *Oracle {
	if d == nil {
		d = &flow.Definition{}
	}
	return &Oracle{query: q, definition: d, expr: expr, facts: d.Facts(index)}
}

// Uses returns what the answers so far took from outside the expression's own definition.
func (o *Oracle) Uses() link.Uses { return o.query.Uses() }

// Portable reports whether the answers so far are independent of the other statements of the function. Two portable
// oracles for equal expressions answer alike while their Uses hold.
func (o *Oracle) Portable() bool {
	return !o.local && o.facts.Values == nil && o.facts.Results == nil && o.facts.Copies == nil
}

// Cut returns the called functions whose summaries a bound has cut short.
func (o *Oracle) Cut() []source.Name { return o.cut }

// Truncated reports whether MaxAccesses has kept some accesses out of an answer.
func (o *Oracle) Truncated() bool { return o.truncated }

// Chain returns the way from a call in the expression down to the order.Access with a given Trace. It is empty for an
// access that the expression makes itself, or that a function it calls is declared to make.
func (o *Oracle) Chain(trace any) []link.Hop {
	if a, ok := trace.(*Access); ok {
		return o.query.Chain(append(slices.Clip(a.through), a.Origin))
	}
	return nil
}

// Known returns what a place holds when the expression starts, or nil.
func (o *Oracle) Known(p *symbolic.Place) *symbolic.Value {
	if c := o.callBehind(p); c != nil {
		if address := o.fixedResult(c); address != nil {
			return address
		}
	}
	if known := symbolic.Find(o.facts.Values, p); known != nil {
		return known
	}
	return o.query.Content(p, false)
}

// callBehind returns the call whose result a variable holds, or nil.
func (o *Oracle) callBehind(p *symbolic.Place) *flow.Call {
	if at := slices.IndexFunc(o.facts.Results, func(r flow.Result) bool { return r.Place == p.Hash() }); at >= 0 {
		return o.facts.Results[at].Call
	}
	return nil
}

// fixedResult returns the address that an earlier call always returns, or nil.
func (o *Oracle) fixedResult(c *flow.Call) *symbolic.Value {
	callee := o.query.Callee(c.Function, len(c.Arguments), c.Signature)
	if callee.Summary == nil || callee.Result == nil {
		return nil
	}
	result := callee.Passing(c.Arguments, nil).Value(callee.Result)
	if result.Pointee() == nil || !flow.IsAbsolute(result) {
		return nil
	}
	return result
}

// Reaches reports whether a pointer may point into an object.
func (o *Oracle) Reaches(pointer *symbolic.Value, object symbolic.Object) bool {
	if pointer.Kind == symbolic.ValueLoad {
		if c := o.callBehind(pointer.Place); c != nil && c.Attributes&types.Malloc != 0 {
			return false
		}
	}
	o.local = true
	switch object.Storage {
	case symbolic.Local, symbolic.Parameter:
		return o.definition.Exposes(object) && !o.definition.IsUnchangedParameter(pointer)
	case symbolic.StaticLocal, symbolic.Internal:
		return o.query.Exposes(object) || o.definition.Exposes(object)
	}
	return object.Storage == symbolic.External
}
