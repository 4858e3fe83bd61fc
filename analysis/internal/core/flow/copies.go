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
	// Fresh is set if nothing since the copy is likely to have changed its original, unless one of Since has.
	Fresh bool
	Since []*Call // those that were in a position to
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
		if origin.exact {
			c.Since, c.Fresh = f.callsSince(origin, c)
		}
		found = append(found, c)
	}
	return found
}

// Bounds on what is looked at between a copy and its use.
const (
	maxStepsSince = 256
	maxCallsSince = 24
)

// callsSince returns the different calls since a copy that could have changed its original: those that were given what
// it is reached from or, for a static object, all. It reports false if the function itself may have changed it, by
// writing a member of its name.
func (f *walk) callsSince(origin *copied, c Copy) (calls []*Call, fresh bool) {
	since := f.Steps[origin.steps:]
	if len(since) > maxStepsSince {
		return nil, false
	}
	if c.Call != nil {
		return nil, !slices.ContainsFunc(c.Call.Arguments, func(v *symbolic.Value) bool {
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
		return nil, false
	}
	leadsThere := func(v *symbolic.Value) bool { return v.Mentions(root.Place) }
	for i := range since {
		switch s := &since[i]; {
		case s.Call == nil:
			if s.Writes() && c.IsChangedBy(s.Place) {
				return nil, false
			}
		case root.IsArgument() && !slices.ContainsFunc(s.Call.Arguments, leadsThere), slices.ContainsFunc(calls, s.Call.repeats):
		case len(calls) == maxCallsSince:
			return nil, false
		default:
			calls = append(calls, s.Call)
		}
	}
	return calls, true
}

// IsChangedBy reports whether a write to a place may make the original of a copy another pointer.
func (c Copy) IsChangedBy(p *symbolic.Place) bool {
	return c.Of.Contains(func(part *symbolic.Value) bool {
		return part.Kind == symbolic.ValueLoad && part.Place.Name == p.Name && part.Place.Object == p.Object &&
			(p.Kind != symbolic.PlaceDeref || p.Class == part.Place.Class) && symbolic.Compare(part.Place, p) != symbolic.Apart
	})
}

// repeats reports whether two calls are of one function, with equal arguments as far as they are known.
func (c *Call) repeats(other *Call) bool {
	return symbolic.Same(c.Function, other.Function) &&
		slices.EqualFunc(c.Arguments, other.Arguments, func(a, b *symbolic.Value) bool { return a.Hash() == b.Hash() })
}
