package order

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/symbolic"
)

// interruptions returns the conflicts of N908 S.4.2. A handler may run anywhere, so also between two of the
// expression's own accesses to an object that it writes:
//
//	pending = pending - 1
func (j *Judgement) interruptions(taken []Status) (conflicts []Conflict) {
	if j.Expr.needs&NeedsHandlers == 0 {
		return nil
	}
	handlers := j.oracle.Handlers()
	for i := range j.cells {
		c := &j.cells[i]
		if len(c.accesses) < 2 || taken[i] != WellDefined {
			continue
		}
		handler, ok := handlerWriting(handlers, c.place)
		if !ok {
			continue
		}
		if p, ok := j.interruptiblePair(c); ok {
			second := j.party(p.b)
			handler.Node, handler.Origin, handler.Span = second.Node, second.Node, second.Span
			conflicts = append(conflicts, Conflict{
				Code: codes.SignalOrder, Status: Unspecified, Object: c.place.String(),
				First: handler, Second: second, Meet: p.meet, Earlier: p.a.node,
			})
		}
	}
	return conflicts
}

func handlerWriting(handlers []Handler, p *symbolic.Place) (Party, bool) {
	for _, handler := range handlers {
		for _, a := range handler.Accesses {
			if a.Write && symbolic.Compare(a.Place, p) == symbolic.Certain {
				party := Party{Access: a, Object: p.String(), Guarded: true, Function: handler.Name, Handler: true}
				return party, true
			}
		}
	}
	return Party{}, false
}

// interruptiblePair returns two unguarded accesses to a cell that one evaluation makes in separate steps.
func (j *Judgement) interruptiblePair(c *cell) (pair, bool) {
	var earlier []*access
	for _, b := range c.accesses {
		if b.guarded || b.Place.Atomic && j.isImplied(b) {
			continue
		}
		for i := len(earlier) - 1; i >= 0 && j.spend(); i-- {
			if a := earlier[i]; j.together(a.node, b.node) {
				return j.pair(a, b, sameStorage), true
			}
		}
		earlier = append(earlier, b)
	}
	return pair{}, false
}
