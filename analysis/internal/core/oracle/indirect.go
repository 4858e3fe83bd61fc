package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

const fewTargets = 4

// targets returns the functions that a call may reach, and whether it certainly reaches the only one.
func (o *Oracle) targets(call *summary.IndirectCall) (found link.Targets, certain bool) {
	function := o.resolve(call.Function)
	if function.Function() != nil {
		return link.Targets{Functions: []*symbolic.Value{function}}, true
	}
	// Slots have many targets, and on a rare path none of them could give evidence.
	if slot := o.definition.SlotBehind(function); slot.Kind != flow.NoSlot && call.Rarity <= summary.RarestDependence {
		o.local = o.local || slot.Kind == flow.ParameterSlot
		// A named object has one function of its own, so many that others have are no guide to it.
		found = o.query.Targets(slot)
		if slot.Kind != flow.MemberSlot || !function.Place.IsFixed() || len(found.Functions) <= fewTargets {
			return found, false
		}
	}
	return link.Targets{Open: true}, false
}

// resolve returns the function that a pointer leads to, if the static objects on the way only ever hold one address.
func (o *Oracle) resolve(function *symbolic.Value) *symbolic.Value {
	var t symbolic.Translation
	t.Replace = func(v *symbolic.Value) *symbolic.Value {
		if v.Kind != symbolic.ValueLoad {
			return nil
		}
		p := t.Place(v.Place)
		if held := symbolic.Find(o.facts.Values, p); held != nil {
			return held
		}
		if held := o.query.Content(p, true); held != nil {
			return held
		}
		if copied := o.copyIn(p); copied != nil && p.Callable {
			return copied.Of
		}
		return v
	}
	return t.Value(function)
}

// rarityAmong returns the rarity of each target of a call through a pointer that has so many.
func rarityAmong(targets int) summary.Rarity {
	switch {
	case targets == 1:
		return 0
	case targets <= fewTargets:
		return 1
	}
	return 2
}

// markFirstUse marks a target's writes as work on first use, if one of them fills the place whose being null caused the
// call:
//
//	if (!o->text) o->type->make_text(o);
func markFirstUse(accesses []*Access, nullGuard *symbolic.Value) {
	fills := func(a *Access) bool { return a.Op == flow.Store && nullGuard.Loads(a.Place) }
	if nullGuard == nil || !slices.ContainsFunc(accesses, fills) {
		return
	}
	for _, a := range accesses {
		if a.Writes() && a.Latch == nil {
			a.Latch = nullGuard.Place
		}
	}
}
