package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Copy says that a local pointer was taken from memory, or from a call. Unlike a fact, it may have gone stale, and
// that is its use: a pointer that was copied before its object moved is what dangles.
//
//	rows = t->rows;
//	rows[at] = append(t);
type Copy struct {
	Local *symbolic.Place
	// Of is the load that the pointer is, or with Offset is an offset from. It is nil if the pointer came from Call.
	Of     *symbolic.Value
	Offset bool
	Call   *Call
	// Fresh is set if nothing since the copy is likely to have changed its original.
	Fresh bool
}

// copied is the origin of a binding's pointer.
type copied struct {
	of     *symbolic.Value // as written, or the result of a call
	offset bool
	steps  int32 // how many came before
	exact  bool  // every path here has made this copy
}

// originOf returns where a pointer that is being assigned to a variable comes from, or nil:
//
//	p = &t->rows[i]; // an offset from t->rows
func (f *walk) originOf(target *symbolic.Place, stored *symbolic.Value) *copied {
	if !IsPointer(target) {
		return nil
	}
	base, offset := stored.Base(), stored.Kind == symbolic.ValueOffset
	if base.IsAddress() {
		if _, base = base.Place.Root(); base == nil {
			return nil
		}
		offset = true
	}
	meaning, known := f.meanings[base]
	if !known || !base.IsSmall() {
		return nil
	}
	if _, isResult := CallBehind(meaning.value); isResult && base.Kind != symbolic.ValueLoad {
		return &copied{meaning.value, offset, int32(len(f.Steps)), true}
	}
	switch {
	case base.Kind != symbolic.ValueLoad:
		return nil
	case meaning.from == nil:
		return &copied{base, offset, int32(len(f.Steps)), true}
	case meaning.from.copied == nil:
		return nil
	}
	earlier := *meaning.from.copied
	earlier.offset = earlier.offset || offset
	return &earlier
}

// joinCopies returns the origin after two paths join: that of either, since either may go stale.
func joinCopies(a, b *copied) *copied {
	if a == b {
		return a
	}
	if a == nil || b != nil && a.of.Kind != symbolic.ValueLoad {
		a = b
	}
	either := *a
	either.exact = false
	return &either
}

// maxCopies bounds Facts.Copies.
const maxCopies = 8

// copies returns the origins of the local pointers that the current expression reads.
func (f *walk) copies() (found []Copy) {
	for n := range f.expr.Nodes {
		node := &f.expr.Nodes[n]
		if node.Op != order.OpRead || node.Place.Kind != symbolic.PlaceObject || len(found) == maxCopies {
			continue
		}
		v := f.variableOf(node.Place)
		if v == nil || v.slot < 0 || f.bindings[v.slot] == nil || f.bindings[v.slot].copied == nil ||
			slices.ContainsFunc(found, func(c Copy) bool { return c.Local.Object == v.object }) {
			continue
		}
		origin := f.bindings[v.slot].copied
		c := Copy{Local: node.Place, Of: origin.of, Offset: origin.offset}
		if step, isResult := CallBehind(origin.of); isResult {
			c.Of, c.Call = nil, f.Steps[step].Call
		}
		c.Fresh = origin.exact && f.isUndisturbed(origin, c)
		found = append(found, c)
	}
	return found
}

// isUndisturbed reports whether the steps since a copy have left its original alone: none has written a member of
// its name, or passed on what it is reached from. A static object may be changed by any call.
func (f *walk) isUndisturbed(origin *copied, c Copy) bool {
	const maxSteps = 64
	since := f.Steps[origin.steps:]
	if len(since) > maxSteps {
		return false
	}
	if c.Call != nil {
		return len(c.Call.Arguments) == 0 || !slices.ContainsFunc(c.Call.Arguments, func(v *symbolic.Value) bool {
			return v.MentionsLocal() || v.Contains((*symbolic.Value).IsArgument)
		})
	}
	var root *symbolic.Value
	c.Of.Visit(func(part *symbolic.Value) bool {
		if part.Kind == symbolic.ValueLoad {
			root = part
		}
		return true
	})
	if v := f.variableOf(root.Place); v != nil && len(v.writtenAt) > 0 {
		return false
	}
	return !slices.ContainsFunc(since, func(s Step) bool {
		if s.Call == nil {
			return s.Writes() && c.Of.Contains(func(part *symbolic.Value) bool {
				return part.Kind == symbolic.ValueLoad && part.Place.Name == s.Place.Name && part.Place.Object == s.Place.Object
			})
		}
		return !root.IsArgument() || slices.ContainsFunc(s.Call.Arguments, func(v *symbolic.Value) bool { return v.Mentions(root.Place) })
	})
}
