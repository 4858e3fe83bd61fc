package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Summaries are cut to what may be evidence of harm, so they cannot show that there is no conflict. Footprints can, but
// cost more. So they are consulted only on request.

// Deepen makes the oracle ready for a new judgement, whose conflicts come from footprints. So they do not depend on what
// summaries leave out. The first time it follows each call a short way, and the second time as far as it ever does. It
// reports false if that would change nothing, and then Doubt can be asked.
func (o *Oracle) Deepen() bool {
	isCutShort := false
	for node, footprint := range o.footprints {
		isCutShort = isCutShort || o.stepsFor(node) > 0 &&
			slices.ContainsFunc(footprint.Gaps, func(g effect.Gap) bool { return g.Kind == effect.TooLarge })
	}
	switch {
	case o.steps == 0 && len(o.calls) > 0:
		o.steps = effect.NearSteps
	case o.steps == effect.NearSteps && isCutShort:
		o.steps = effect.MaxSteps
	default:
		return false
	}
	o.footprints, o.calls, o.accesses, o.truncated = map[order.NodeID]*effect.Footprint{}, nil, 0, false
	return true
}

// Footprint returns all that the call at a node may do, or nil if it has not been judged.
func (o *Oracle) Footprint(node order.NodeID) *effect.Footprint {
	if call := o.calls[node]; call != nil {
		return o.footprintOf(call, effect.MaxSteps)
	}
	return nil
}

func (o *Oracle) footprintOf(call *Call, steps int) *effect.Footprint {
	c := effect.Call{Function: call.Function, Arguments: call.Arguments, Signature: o.expr.Nodes[call.Node].Signature}
	if f := call.Function.Function(); f != nil {
		c.Attributes = o.definition.Attributes(f.Name)
	}
	return new(effect.Of(c, o.query, o.allTargets, steps))
}

// maxFootprints bounds the calls of one expression that get a footprint. The others get a gap.
const maxFootprints = 64

// accessesByFootprint returns the accesses that a call's footprint names, and those that are assumed of an unseen
// function. Each has its evidence if the summary has it too. It also takes the call's result from the footprint.
func (o *Oracle) accessesByFootprint(call *Call) (accesses []*Access) {
	footprint := &effect.Footprint{
		Gaps: []effect.Gap{{Kind: effect.TooLarge, Subject: call.Function.String()}}, Result: symbolic.Unknown(),
	}
	if len(o.footprints) < maxFootprints {
		footprint = o.footprintOf(call, o.stepsFor(call.Node))
	}
	o.footprints[call.Node], call.Result = footprint, nil
	if result := footprint.Result; !result.Vague() || result.Base().IsAddress() && (!effect.IsPrivate(result) || !o.sequences()) {
		call.Result = result
	}

	key := func(a *Access) source.Hash { return a.Covered().Hash().MixBool(a.Writes()) }
	withEvidence := make(map[source.Hash][]*Access, len(call.Accesses))
	for _, a := range call.Accesses {
		if a.Assumed != Known || a.Witnessed {
			accesses = append(accesses, a)
		} else {
			withEvidence[key(a)] = append(withEvidence[key(a)], a)
		}
	}
	seen := map[source.Hash]bool{}
	for _, a := range o.bareAccesses(call, footprint) {
		switch k := key(a); {
		case seen[k]:
		case withEvidence[k] != nil:
			accesses, seen[k] = append(accesses, withEvidence[k]...), true
		default:
			accesses, seen[k] = append(accesses, a), true
		}
	}
	return accesses
}

// stepsFor returns how far to follow a call. An enclosing one can be in no conflict, so only its result matters.
func (o *Oracle) stepsFor(call order.NodeID) int {
	if slices.Contains(o.enclosingCalls(), call) {
		return 0
	}
	return o.steps
}

// bareAccesses returns those that a footprint names, with their aliases.
func (o *Oracle) bareAccesses(call *Call, footprint *effect.Footprint) []*Access {
	var named Call
	for i := range footprint.Accesses {
		if from := &footprint.Accesses[i]; from.Place != nil {
			a := &Access{Call: call, Bare: true}
			a.Place, a.Op, a.Always, a.Site, a.Origin = from.Place, from.Op, from.Always, from.Function, from.Origin()
			named.Accesses = append(named.Accesses, a)
		}
	}
	o.addAliases(&named)
	return named.Accesses
}

// sequences reports whether the expression orders some operands, so that one new object may be passed to two calls.
func (o *Oracle) sequences() bool {
	return slices.ContainsFunc(o.expr.Nodes, func(n order.Node) bool { return n.Op.Sequences() || n.Op == order.OpBlock })
}
