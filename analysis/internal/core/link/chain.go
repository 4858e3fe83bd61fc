package link

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Hop is one step on the way from a call down to an access: a further call, or at last the access itself.
type Hop struct {
	Path       string // of the unit
	Definition *flow.Definition
	Span       source.Span // in the definition's item
	Function   string      // in which it stands
	// Callee is the function or the pointer that it calls, and is empty for an access. A chain that ends with a call
	// ends at a function of the library, or one that is declared.
	Callee string
	Place  *symbolic.Place // what an access reads or writes, in the terms of Function; it may be nil
}

// maxHops bounds a chain. The hops that are left out are those before the last.
const maxHops = 32

// Chain returns the hops of some chains of origins, of which each but the last ends in a call through a pointer.
func (q *Query) Chain(origins []*summary.Origin) (hops []Hop) {
	defer q.unit.program.lock()()
	for _, at := range origins {
		for ; at != nil; at = at.Next {
			d := at.Function.Definition()
			if d == nil || int(at.Step) >= d.Function.Size {
				return nil // the program has changed since
			}
			s := &d.Function.Unpack().Steps[at.Step]
			hop := Hop{Path: at.Function.Path(), Definition: d, Span: s.Span, Function: d.Function.Name.String()}
			if s.Call != nil {
				hop.Callee = s.Call.Function.String()
			} else {
				hop.Place = at.Place
			}
			hops = append(hops[:min(len(hops), maxHops-1)], hop)
		}
	}
	return hops
}
