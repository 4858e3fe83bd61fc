package link

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// A call through a pointer may reach any function that the program ever stores in the pointer's slot, directly or by
// way of other slots. This is a field-based analysis: it tells members apart, but not the objects that they are in.

// Targets is the functions that a slot may hold.
type Targets struct {
	Functions []*symbolic.Value // in the terms of the unit that asked
	// Open is set if they all come from files that define main, and the asking unit does not: it is a library, and its
	// users have others.
	Open bool
}

// maxSlots bounds the search for targets. Past it, none is known.
const maxSlots = 32

// slotKey is a slot, and for a local one the unit that it belongs to.
type slotKey struct {
	flow.Slot
	unit *Unit
}

func (u *Unit) keyOf(slot flow.Slot) slotKey {
	if slot.Local {
		return slotKey{slot, u.file}
	}
	return slotKey{slot, nil}
}

type boundIn struct {
	*flow.Binding
	unit *Unit
}

// indexBindings enters a definition's bindings into the program, or takes them out.
func (u *Unit) indexBindings(d *flow.Definition, sign int) {
	for i := range d.Bindings {
		p, key := u.program, u.keyOf(d.Bindings[i].To)
		if p.bindings[key] = edit(p.bindings[key], boundIn{&d.Bindings[i], u}, sign); len(p.bindings[key]) == 0 {
			delete(p.bindings, key)
		}
	}
}

// Targets returns the functions that a slot, named in the unit's terms, may hold.
func (q *Query) Targets(slot flow.Slot) Targets {
	defer q.unit.program.lock()()
	q.ask(func(q *Query) source.Hash { return q.unit.targets(slot).hash() })
	return q.unit.targets(slot)
}

func (t Targets) hash() source.Hash {
	h := source.Hash(0).MixBool(t.Open)
	for _, f := range t.Functions {
		h = h.MixHash(f.Hash())
	}
	return h
}

func (u *Unit) targets(slot flow.Slot) Targets {
	cache := u.cached()
	found, known := cache.targets[slot]
	if !known {
		if found = u.findTargets(slot); cache.targets == nil {
			cache.targets = map[flow.Slot]Targets{}
		}
		cache.targets[slot] = found
	}
	return found
}

func (u *Unit) findTargets(slot flow.Slot) Targets {
	u.program.askedForTargets = true
	start := u.keyOf(slot)
	if owner := u.owner(slot.Scope); slot.Local && owner != nil {
		start.unit, start.Scope = owner.file, slot.Scope^owner.shiftTo(u)
	}
	var bound []boundIn
	seen := []slotKey{start}
	for i := 0; i < len(seen); i++ {
		bindings := u.program.bindings[seen[i]]
		near := u.neighbours(len(bindings))
		for _, b := range bindings {
			switch from := b.unit.keyOf(b.From); {
			case near != nil && !near[b.unit.file], !u.mayLinkWith(b.unit):
			case b.Function != nil:
				bound = append(bound, b)
			case len(seen) == maxSlots:
				return Targets{} // what is left out would depend on the order of the edits
			case !slices.Contains(seen, from):
				seen = append(seen, from)
			}
		}
	}
	slices.SortFunc(bound, func(a, b boundIn) int {
		return cmp.Or(cmp.Compare(a.Function.Function().Name.String(), b.Function.Function().Name.String()),
			cmp.Compare(a.unit.path, b.unit.path))
	})
	found := Targets{Open: u.exports[mainName] == 0}
	for i, b := range bound {
		found.Open = found.Open && b.unit.exports[mainName] > 0
		f := b.Function.Function()
		isRepeat := i > 0 && bound[i-1].Function.Function().Name == f.Name && (bound[i-1].unit == b.unit || f.Scope == 0)
		if !isRepeat {
			found.Functions = append(found.Functions, (&symbolic.Translation{Shift: b.unit.shiftTo(u)}).Value(b.Function))
		}
	}
	return found
}
