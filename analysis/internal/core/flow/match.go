package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// A trace fits if its inputs are what the walk has now, but for their numbers. The two are compared side by side, which
// pairs each old number with a new one. The pairing must be one to one, since all that a run does with such a number is
// to compare it with others and to store it.

// renumbering takes one kind of number from the walk that made a trace to the present one.
type renumbering struct {
	pairs  []numberPair // of the numbers from before the run
	shifts []numberPair // from each of these on, the run's own numbers follow each other in both walks
}

type numberPair struct{ was, is int32 }

// reset starts over, given the first number that the run makes in each walk.
func (n *renumbering) reset(was, is int32) {
	n.pairs, n.shifts = n.pairs[:0], append(n.shifts[:0], numberPair{was, is})
}

// resume says that the run's numbers go on from two others.
func (n *renumbering) resume(was, is int32) {
	if last := n.shifts[len(n.shifts)-1]; is-was != last.is-last.was {
		n.shifts = append(n.shifts, numberPair{was, is})
	}
}

func (n *renumbering) of(was int32) (is int32, known bool) {
	for _, from := range slices.Backward(n.shifts) {
		if was >= from.was {
			return was - from.was + from.is, true
		}
	}
	for _, p := range n.pairs {
		if p.was == was {
			return p.is, true
		}
	}
	return 0, false
}

// pair reports whether two numbers can stand for each other.
func (n *renumbering) pair(was, is int32) bool {
	if before, known := n.of(was); known {
		return before == is
	}
	taken := slices.ContainsFunc(n.pairs, func(p numberPair) bool { return p.is == is })
	n.pairs = append(n.pairs, numberPair{was, is})
	return !taken
}

// fits reports whether following a run now would give a trace with its code again. If so, copyRun may follow.
func (p *replay) fits(t *trace, r run, first int32) bool {
	p.begin(t, r, first)
	f, was := p.walk, &t.entry
	sameAddress := func(a, b *symbolic.Value) bool { return a.Hash() == b.Hash() }
	sameStore := func(a, b stored) bool { return p.samePlace(a.place, b.place) && p.sameValue(a.value, b.value) }
	return was.signals == f.signals && isEntry(was.segment) == isEntry(f.current) &&
		(was.when.length() == f.when.length() || max(was.when.length(), f.when.length())+t.tests < maxConditions) &&
		p.serials.pair(was.epoch, f.epoch) && p.defs.pair(0, 0) && slices.EqualFunc(t.addresses, f.Addresses, sameAddress) &&
		p.sameVariables() && slices.EqualFunc(was.memory, f.memory, sameStore) && p.sameValue(t.loopTest, f.when.loopTest()) &&
		p.sameValuesUsed() && p.sameReads() &&
		!slices.ContainsFunc(t.named, func(c *Call) bool { return c.Attributes != f.definition.Attributes(c.Function.Function().Name) })
}

func (p *replay) sameVariables() bool {
	t, f := p.trace, p.walk
	for _, object := range t.undeclared {
		if f.byObject[object] != nil {
			return false
		}
	}
	for i, was := range t.variables {
		is := f.byObject[was.object.Hash()]
		if is == nil || is.escapes != was.escapes || is.slot >= 0 != (was.slot >= 0) ||
			!p.sameBinding(t.entry.bindings[i], f.bindingOf(is)) {
			return false
		}
		p.variables, p.entry.bindings = append(p.variables, is), append(p.entry.bindings, f.bindingOf(is))
	}
	// A join makes its Defs in the order of the slots.
	return slices.IsSortedFunc(t.bySlot, func(a, b int) int { return p.variables[a].slot - p.variables[b].slot })
}

func (p *replay) sameBinding(was, is *binding) bool {
	if was == nil || is == nil {
		return was == is
	}
	return (was.written == nil) == (is.written == nil) && p.sameDef(was.def, is.def) && p.sameValue(was.value, is.value) &&
		p.sameOrigin(was.copied, is.copied)
}

func (p *replay) sameOrigin(was, is *copied) bool {
	if was == nil || is == nil {
		return was == is
	}
	p.origins[was] = is
	return was.offset == is.offset && was.exact == is.exact && p.counts.pair(was.steps, is.steps) && p.sameValue(was.of, is.of)
}

func (p *replay) sameValuesUsed() bool {
	return !slices.ContainsFunc(p.trace.valuesUsed, func(was tracedValue) bool {
		is := p.walk.values[p.first+was.expr]
		return !p.sameValue(was.value, is.value) || !p.sameDef(was.def, is.def)
	})
}

// sameReads needs the steps of all other inputs to be paired.
func (p *replay) sameReads() bool {
	f := p.walk
	return !slices.ContainsFunc(p.trace.readsKnown, func(was tracedRead) bool {
		is := f.lastRead[readKey(p.access(was.access))].holdingAt(&f.knowledge)
		return !p.sameDef(was.def, is.def) || !p.sameDef(was.address, is.address)
	})
}

func (p *replay) sameDef(was, is Def) bool { return p.defs.pair(int32(was), int32(is)) }

func (p *replay) sameValue(was, is *symbolic.Value) bool {
	if was == nil || is == nil || was == is && !was.Has(symbolic.Opaques) {
		return was == is
	}
	if step, isResult := CallBehind(was); isResult {
		now, stillIs := CallBehind(is)
		return stillIs && p.steps.pair(step, now)
	}
	if (was.Kind == symbolic.ValueOpaque || !was.Has(symbolic.Opaques)) && was.Hash() != is.Hash() {
		return false
	}
	return was.Kind == is.Kind && was.Text == is.Text && was.Int == is.Int &&
		p.samePlace(was.Place, is.Place) && p.sameValue(was.Left, is.Left) && p.sameValue(was.Right, is.Right)
}

func (p *replay) samePlace(was, is *symbolic.Place) bool {
	if was == nil || is == nil || was == is && !was.Has(symbolic.Opaques) {
		return was == is
	}
	return was.Kind == is.Kind && was.Field == is.Field && was.Object == is.Object &&
		p.samePlace(was.Parent, is.Parent) && p.sameValue(was.Pointer, is.Pointer)
}
