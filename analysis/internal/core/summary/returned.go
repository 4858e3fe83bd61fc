package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// value returns the one value that the function returns, or nil. A null pointer beside an address is taken for a
// failure, and ignored:
//
//	if (bad) return NULL; return &table;
func (c *composition) value() (result *symbolic.Value) {
	null := false
	for _, exit := range c.Exits {
		if !c.graph.alive[exit.Block] {
			continue
		}
		switch v := forCallers(c.results.Value(exit.Value)); {
		case v.IsZero():
			null = true
		case v.Vague(), v.Contains((*symbolic.Value).IsInLoop), result != nil && !symbolic.Same(result, v):
			return nil
		default:
			result = v
		}
	}
	switch {
	case result == nil && null:
		return symbolic.Constant(0)
	case result == nil, null && !result.IsAddress(), c.changes(result):
		return nil
	case result.Kind == symbolic.ValueOperation && !c.Returns.IsPointer():
		return nil // arithmetic seldom names a place, and would make most edits change the summary
	}
	return result
}

// changes reports whether the function writes something that v loads. Then v, which is in terms of the entry, may not
// be what is returned. Work on first use does not count:
//
//	top = top->next; return top;
func (c *composition) changes(v *symbolic.Value) bool {
	return v.Contains(func(part *symbolic.Value) bool {
		if part.Kind != symbolic.ValueLoad {
			return false
		}
		cell := c.cellOf[part.Place.Hash()]
		return cell != nil && slices.ContainsFunc(cell.writes, func(w *occurrence) bool { return w.Latch == nil })
	})
}

// returnPrecondition returns the precondition under which the function can return at all.
func (c *composition) returnPrecondition() *symbolic.Value {
	leaving := c.graph.previous[c.graph.exit()]
	if !slices.Contains(c.graph.alive, false) {
		return nil
	}
	precondition := c.Blocks[leaving[0]].When.Precondition()
	for _, at := range leaving[1:] {
		precondition = symbolic.Either(precondition, c.Blocks[at].When.Precondition())
	}
	return precondition
}

// addTarget returns the index of a pointer among the summary's targets, or -1 if callers cannot know it.
func (c *composition) addTarget(pointer *symbolic.Value) int32 {
	const maxCandidates = 32
	s := c.summary
	if pointer = forCallers(pointer).Base(); pointer.Vague() || pointer.Place == nil || pointer.IsArgument() {
		return -1
	}
	at := slices.IndexFunc(s.Targets, func(v *symbolic.Value) bool { return v.Hash() == pointer.Hash() })
	if at < 0 && len(s.Targets) < maxCandidates {
		at, s.Targets = len(s.Targets), append(s.Targets, pointer)
	}
	return int32(at)
}

// heldTargets returns the pointers in memory that the result is an offset from, and the member that it lies in:
//
//	return &m->values[i];
func (c *composition) heldTargets() (all Dependences) {
	var add func(v *symbolic.Value)
	add = func(v *symbolic.Value) {
		switch v = v.Base(); {
		case v.Is(symbolic.Question):
			add(v.Right)
		case v.Is(symbolic.Colon):
			add(v.Left)
			add(v.Right)
		case v.IsAddress():
			if _, pointer := v.Place.Root(); pointer != nil {
				add(pointer)
				all = all.union(targetSource(c.addTarget(v)))
			}
		case v.Kind == symbolic.ValueLoad:
			// The pointers in a result buffer of the library, such as pw_name, lead into that buffer too.
			buffer, _ := v.Place.Root()
			if buffer != nil && buffer.Storage == symbolic.Library && v.Place.Kind == symbolic.PlaceMember {
				v = symbolic.AddressOf(symbolic.Variable(*buffer, symbolic.Shape{}))
			}
			all = all.union(targetSource(c.addTarget(v)))
		}
	}
	for _, exit := range c.Exits {
		if c.graph.alive[exit.Block] {
			add(c.results.Value(exit.Value).FirstPass())
		}
	}
	return all
}

// keepResultTargets drops the targets that are not the result's.
func (c *composition) keepResultTargets() {
	s := c.summary
	position := slices.Repeat([]int32{-1}, len(s.Targets))
	var kept []*symbolic.Value
	for _, from := range s.Depends {
		if from.From == FromTarget && c.Returns.IsPointer() && len(kept) < maxTargets {
			position[from.Index], kept = int32(len(kept)), append(kept, s.Targets[from.Index])
		}
	}
	s.Targets = kept
	s.renumber(FromTarget, position)
}

// optionalArgument returns the pointer for lack of which the function returns a buffer of its own, or nil:
//
//	if (pool) return copy(pool, buf); return buf;
func (c *composition) optionalArgument() (argument *symbolic.Value) {
	for _, exit := range c.Exits {
		if !c.graph.alive[exit.Block] || !exit.Value.IsAddress() {
			continue
		}
		if argument = foundNull(c.Blocks[exit.Block].When.Innermost()); argument == nil || !argument.IsArgument() {
			return nil
		}
	}
	return argument
}

// TargetsFor returns the Targets, with Unknown for the buffers that the arguments of a call rule out.
func (s *Summary) TargetsFor(t *symbolic.Translation) []*symbolic.Value {
	if s.Optional == nil || t.Value(s.Optional).IsZero() {
		return s.Targets
	}
	targets := slices.Clone(s.Targets)
	for i, target := range targets {
		if target.IsAddress() {
			targets[i] = symbolic.Unknown()
		}
	}
	return targets
}
