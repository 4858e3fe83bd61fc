package oracle

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Summaries are cut to what may be evidence of harm, so they cannot show that there is no conflict. Footprints can, but
// cost more. So they are consulted only on request, and only where summaries have shown no conflict.

// Judge judges the expression. If it is thorough, the conflicts of its calls do not depend on what summaries leave out,
// and Doubt can be asked.
func (o *Oracle) Judge(model order.Model, thorough bool) *order.Judgement {
	j := order.Judge(o.expr, model, o)
	isOfCall := func(c order.Conflict) bool { return c.Code == codes.CallOrder || c.Code == codes.InitializerOrder }
	if !thorough || len(o.calls) == 0 || slices.ContainsFunc(j.Conflicts, isOfCall) {
		return j
	}
	o.footprints, o.calls, o.accesses, o.truncated = map[order.NodeID]*effect.Footprint{}, nil, 0, false
	return order.Judge(o.expr, model, o)
}

// Footprint returns all that the call at a node may do, or nil if it has not been judged.
func (o *Oracle) Footprint(node order.NodeID) *effect.Footprint {
	call := o.calls[node]
	if call == nil || o.footprints[node] != nil {
		return o.footprints[node]
	}
	return o.footprintOf(call)
}

func (o *Oracle) footprintOf(call *Call) *effect.Footprint {
	c := effect.Call{Function: call.Function, Arguments: call.Arguments, Signature: o.expr.Nodes[call.Node].Signature}
	if f := call.Function.Function(); f != nil {
		c.Attributes = o.definition.Attributes(f.Name)
	}
	return new(effect.Of(c, o.query, o.allTargets))
}

// maxFootprints bounds the calls of one expression that get a footprint. The others get a gap.
const maxFootprints = 64

// addFootprint gives a call the accesses of its footprint that its summary lacks.
func (o *Oracle) addFootprint(call *Call) {
	if len(o.footprints) >= maxFootprints {
		o.footprints[call.Node] = &effect.Footprint{Gaps: []effect.Gap{{Kind: effect.TooLarge, Subject: call.Function.String()}}}
		return
	}
	footprint := o.footprintOf(call)
	o.footprints[call.Node] = footprint
	key := func(p *symbolic.Place, write bool) source.Hash { return p.Hash().MixBool(write) }
	known := make(map[source.Hash]bool, len(call.Accesses))
	for _, a := range call.Accesses {
		known[key(a.Covered(), a.Writes())] = true
	}
	for i := range footprint.Accesses {
		from := &footprint.Accesses[i]
		if from.Place != nil && !known[key(from.Place, from.Op != flow.Read)] {
			a := &Access{Call: call, Bare: true}
			a.Place, a.Op, a.Always, a.Site, a.Origin = from.Place, from.Op, from.Always, from.Function, from.Origin()
			call.Accesses, known[key(a.Place, a.Writes())] = append(call.Accesses, a), true
		}
	}
	switch result := footprint.Result; {
	case !result.Vague():
		call.Result = result
	case result.Base().IsAddress() && (!effect.IsPrivate(result) || !o.sequences()):
		call.Result = result
	default:
		call.Result = nil
	}
}

// sequences reports whether the expression orders some operands, so that one new object may be passed to two calls.
func (o *Oracle) sequences() bool {
	return slices.ContainsFunc(o.expr.Nodes, func(n order.Node) bool { return n.Op.Sequences() || n.Op == order.OpBlock })
}
