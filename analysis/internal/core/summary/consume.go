package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// delivered returns the input that the function consumes into an out-parameter, which is as good as a result:
//
//	int fetch(struct in *s, int *into) { *into = *s->at++; return 0; }
func (c *composition) delivered() (all Dependences) {
	for i := range c.summary.Effects {
		e := &c.summary.Effects[i]
		if pointer := e.Place.Pointer; e.Op == flow.Store && e.Rarity <= Sometimes && pointer != nil && pointer.IsArgument() {
			all = all.union(c.consume(e.Depends).filtered(func(s Dependence) bool {
				return s.Is(Consumed|Loaded) && !symbolic.SameRoot(c.summary.Effects[s.Index].Place, e.Place)
			}).through(asOperand))
		}
	}
	return all
}

// advance returns the write that computes the new value of a source's place from the old one, or nil:
//
//	n = s->at; s->at = n + 2;
func (c *composition) advance(s Dependence) *Effect {
	read := &c.summary.Effects[s.Index]
	at, ok := c.effectOf[effectKey(&Effect{Access: flow.Access{Place: read.Place, Op: flow.Modify}})]
	if !ok || c.summary.Effects[at].Has(Relocates) {
		return nil
	}
	write := &c.summary.Effects[at]
	isOld := func(from Dependence) bool {
		return from.From == FromRead && from.Index == s.Index && from.How != ByControl
	}
	if write.Op == flow.Add || write.Changes() && !write.Op.Masks() &&
		(write.Has(Consumes) || slices.ContainsFunc(write.Depends, isOld)) {
		return write
	}
	return nil
}

// consume marks the sources of a result as Consumed if the function advances them about as often as it returns them:
//
//	return buf[pos++]; // consumed
//	if (full) pos++; return buf[pos]; // perhaps not: see advancesOnPath
func (c *composition) consume(result Dependences) Dependences {
	return result.mapped(func(s Dependence) (Dependence, bool) {
		if s.From != FromRead || s.How != ByData {
			return s, true
		}
		write := c.advance(s)
		if write != nil && (s.Is(Consumed) && write.Has(Consumes) || c.advancesOnPath(s, write)) {
			s.Traits |= Consumed
		} else {
			s.Traits &^= Consumed
		}
		return s, true
	})
}

// advancesOnPath reports whether a write is about as likely as the path on which the result is read from its place.
func (c *composition) advancesOnPath(s Dependence, write *Effect) bool {
	if max(s.Rarity, write.Rarity) > Sometimes {
		return false
	}
	cell := c.cellOf[write.Covered().Hash()]
	return cell == nil || slices.ContainsFunc(cell.writes, func(w *occurrence) bool {
		return w.Rarity == Usual || w.Depth <= 1
	})
}
