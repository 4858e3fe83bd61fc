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
	function := o.resolve(call.Function, true)
	if function.Function() != nil {
		return link.Targets{Functions: []*symbolic.Value{function}}, true
	}
	// Slots have many targets, and on a rare path none of them could give evidence.
	if call.Rarity >= summary.Seldom || call.Guards > summary.MaxGuards {
		return link.Targets{Open: true}, false
	}
	found = o.slotTargets(function)
	found.Functions = found.Functions[:min(len(found.Functions), maxEvidenceTargets)]
	return found, false
}

// maxEvidenceTargets bounds the targets of one pointer in which evidence is sought. A footprint follows them all.
const maxEvidenceTargets = 256

// slotTargets returns the functions that the program stores in pointers like one.
func (o *Oracle) slotTargets(pointer *symbolic.Value) link.Targets {
	if slot := o.definition.SlotBehind(pointer); slot.Kind != flow.NoSlot {
		o.local = o.local || slot.Kind == flow.ParameterSlot
		// A named object has one function of its own, so many that others have are no guide to it.
		found := o.query.Targets(slot)
		if slot.Kind != flow.MemberSlot || !pointer.Place.IsFixed() || len(found.Functions) <= fewTargets {
			return found
		}
	}
	return link.Targets{Open: true}
}

// allTargets is an effect.Targets. Only a constant is certain to hold no other function than those in sight.
func (o *Oracle) allTargets(pointer *symbolic.Value) (functions []*symbolic.Value, complete bool) {
	certain := o.resolve(pointer, false)
	if certain.Function() != nil {
		return []*symbolic.Value{certain}, true
	}
	if certain.Kind == symbolic.ValueLoad {
		if functions, isConstant := o.query.Table(certain.Place.EveryPass()); isConstant {
			return functions, true
		}
	}
	likely := o.resolve(pointer, true)
	if likely.Function() != nil {
		return []*symbolic.Value{likely}, false
	}
	return o.slotTargets(likely).Functions, false
}

// resolve returns the function that a pointer leads to, if the static objects on the way only ever hold one address.
// With variables, it goes by the assignments in sight, and otherwise only by constants.
func (o *Oracle) resolve(function *symbolic.Value, variables bool) *symbolic.Value {
	var t symbolic.Translation
	t.Replace = func(v *symbolic.Value) *symbolic.Value {
		if v.Kind != symbolic.ValueLoad {
			return nil
		}
		p := t.Place(v.Place)
		if held := symbolic.Find(o.facts.Values, p); held != nil {
			return held
		}
		if held := o.query.Content(p, variables); held != nil {
			return held
		}
		if copied := o.copyIn(p); copied != nil && p.Callable && variables {
			return copied.Of
		}
		return v
	}
	return t.Value(function)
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
