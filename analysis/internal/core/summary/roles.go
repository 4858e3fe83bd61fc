package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// markWrites gives the writes of the summary their Roles, once it is known what the result depends on.
func (d *propagation) markWrites() {
	s := d.summary
	var consumed []*Effect
	for _, from := range s.Depends {
		if from.From == FromIndirect && from.How == ByData {
			s.Indirect[from.Index].Guards = min(s.Indirect[from.Index].Guards, MaxGuards) // its targets may consume
		}
		if from.From != FromRead || !from.Is(Consumed) {
			continue
		}
		// A dependence that was passed on from a callee may have no write here that advances it. Wrappers with checks of
		// their own do not weaken one that has.
		if write := d.advance(from); write != nil {
			consumed = append(consumed, write)
			write.Guards, s.Effects[from.Index].Guards = min(write.Guards, 1), min(s.Effects[from.Index].Guards, 1)
		}
	}
	handsOut := s.Depends.Has(FromFresh) || slices.ContainsFunc(s.Depends, func(s Dependence) bool { return s.How == ByIdentity })
	for i := range s.Effects {
		e := &s.Effects[i]
		if e.Roles &^= Consumes; slices.Contains(consumed, e) {
			e.Roles |= Consumes
		}
		if e.Depends.Has(FromMoved) && flow.MayHoldPointer(e.Place) {
			e.Roles |= Moves | Relocates
		}
		if handsOut && !prints(*e) {
			e.Roles &^= Appends // it registers the new object somewhere
		}
	}
	d.markFreed()
	if !handsOut {
		d.markAppends()
	}
	d.markDraws(consumed)
}

// markFreed finds the pointers that are replaced after their targets are freed: free(path); path = malloc(n);
func (d *propagation) markFreed() {
	for i := range d.summary.Effects {
		freed := &d.summary.Effects[i]
		if _, pointer := freed.Place.Root(); freed.Op == flow.Free && pointer != nil && pointer.Kind == symbolic.ValueLoad {
			for _, rarity := range [...]Rarity{Usual, Cold} {
				key := effectKey(&Effect{Access: flow.Access{Place: pointer.Place, Op: flow.Store}, Rarity: rarity})
				if at, ok := d.effectOf[key]; ok && d.summary.Effects[at].Changes() {
					d.summary.Effects[at].Roles |= Moves
				}
			}
		}
	}
}

// markAppends finds the cursors at which the function puts data that it does not read again:
//
//	buf[len++] = c;
func (d *propagation) markAppends() {
	for i := range d.occurrences {
		o := &d.occurrences[i]
		if o.Op != flow.Store || o.Has(ReadBack) || o.Latch != nil || o.value.Has(FromFresh) || d.rarity(o) > Sometimes ||
			o.cell != nil && o.cell.net != nil && o.cell.net.Op == flow.Restore {
			continue
		}
		for _, from := range d.defs[o.address] {
			if from.From != FromRead || from.How == ByControl || !from.Is(Direct) {
				continue
			}
			if use := d.cursors[from.Index]; from.How == ByData || !use.read && !use.kept {
				if cursor := d.advance(from); cursor != nil && cursor.Op == flow.Add {
					cursor.Roles |= Appends
				}
			}
		}
	}
}

// markDraws recognises a generator of random numbers. It consumes its state, and either its name says so, or it
// scrambles the state without mixing an argument in, as a hash would:
//
//	seed = seed * 1103515245 + 12345; return seed >> 16;
func (d *propagation) markDraws(consumed []*Effect) {
	s := d.summary
	s.Scrambles = d.Scrambles || slices.ContainsFunc(d.callees, func(c Callee) bool {
		return c.Summary != nil && c.Scrambles && len(c.Effects) == 0
	})
	named := kindOfName(d.Name)&generator != 0
	keepsState := named && slices.ContainsFunc(s.Depends, func(from Dependence) bool { return from.Is(Changed) })
	if len(consumed) == 0 && !keepsState || d.Returns.IsPointer() {
		return
	}
	takesInput := func(e *Effect) bool {
		return slices.ContainsFunc(e.Depends, func(s Dependence) bool {
			return s.From == FromArgument && s.How == ByData &&
				s.Is(Direct)
		})
	}
	if !named && (!s.Scrambles || slices.ContainsFunc(consumed, takesInput) || d.readsInput()) {
		return
	}
	for i := range s.Effects {
		if e := &s.Effects[i]; e.Writes() && (named || e.Depth <= 1) {
			e.Roles |= Draws
		}
	}
}

// readsInput reports whether the result is read through a cursor from data that the function does not write itself.
// A table of state that is refilled, as in the Mersenne Twister, is not input.
func (d *propagation) readsInput() bool {
	s := d.summary
	return slices.ContainsFunc(s.Depends, func(s Dependence) bool { return s.Is(Consumed | Loaded) }) &&
		!slices.ContainsFunc(s.Effects, func(e Effect) bool { return e.Writes() && e.Place.Kind == symbolic.PlaceDeref })
}
