package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Unnamed is an access that is no step, since its address cannot be put into terms of the function's entry. Its place
// keeps the members and the type, and the object if that is known:
//
//	for (p = first(); p; p = next(p)) p->seen = 1; // writes (…)->seen
type Unnamed struct {
	Place *symbolic.Place
	Write bool
	// Block is where it is made, or the entry if it is made in several.
	Block int32
}

// noteUnnamed records an access for which hasSteps is false, unless only the function itself can reach the place.
func (f *walk) noteUnnamed(p *symbolic.Place, write bool) {
	object, pointer := p.Root()
	if object != nil && !object.IsStatic() && object.Storage != symbolic.Library || object == nil && pointer.IsZero() {
		return
	}
	p = p.Widened()
	key := p.Spelling().MixBool(write)
	if at, seen := f.unnamedAt[key]; seen {
		if f.Unnamed[at].Block != f.current {
			f.Unnamed[at].Block = 0
		}
		return
	}
	if f.unnamedAt == nil {
		f.unnamedAt = map[source.Hash]int{}
	}
	f.unnamedAt[key], f.Unnamed = len(f.Unnamed), append(f.Unnamed, Unnamed{p, write, f.current})
}

// noteReassigned records that a value at the head of a loop may be anything, and not only an offset from its first.
func (f *walk) noteReassigned(v *symbolic.Value) *symbolic.Value {
	if v.IsInLoop() && !slices.Contains(f.Reassigned, v.Hash()) {
		f.Reassigned = append(f.Reassigned, v.Hash())
	}
	return v
}
