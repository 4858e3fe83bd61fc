package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Witness is an access that a run has seen a call make, and that its summary does not show.
type Witness struct {
	Call  order.NodeID
	Place *symbolic.Place
	Write bool
}

// AddWitnesses makes the oracle ready for a new judgement, in which some calls make further accesses.
func (o *Oracle) AddWitnesses(all []Witness) { o.witnesses, o.calls, o.accesses = all, nil, 0 }

// DependOnFunction notes that a judgement rests on the other statements of the function.
func (o *Oracle) DependOnFunction() { o.local = true }

// addWitnessed takes the chain of each access from one of the same name in the call's footprint.
func (o *Oracle) addWitnessed(call *Call) {
	for _, w := range o.witnesses {
		if w.Call != call.Node {
			continue
		}
		a := &Access{Call: call, Witnessed: true}
		if a.Place = w.Place; w.Write {
			a.Op = flow.Modify
		}
		footprint := o.footprintOf(call, effect.MaxSteps).Accesses
		at := slices.IndexFunc(footprint, func(from effect.Access) bool {
			return (from.Op == flow.Modify) == w.Write && summary.NameOf(from.Region) == summary.NameOf(w.Place)
		})
		if at >= 0 {
			a.Site, a.Origin = footprint[at].Function, footprint[at].Origin()
		}
		call.Accesses = append(call.Accesses, a)
	}
}
