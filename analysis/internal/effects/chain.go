package effects

import "seqpoint/analysis/internal/token"

// Link is one step on the way from a call down to an access: a further call, or at last the access itself.
type Link struct {
	Path       string // of the unit
	Definition *Definition
	Span       token.Span // in the definition's item
	Function   string     // in which it stands
	// Callee is the function or the pointer that it calls, and is empty for an access. A chain that ends with a call
	// ends at a function of the library, or one that is declared.
	Callee string
	Object string // what an access reads or writes, in the terms of Function
	Write  bool   // the access at the end of the chain is a write
}

// trace is the Trace of the accesses that an Oracle hands out.
type trace struct {
	origins []*origin // one chain for each call through a pointer on the way, and one more
	write   bool
}

// maxLinks bounds a chain. The links that are left out are those before the last.
const maxLinks = 32

// Chain returns the way from a call in the expression down to the order.Access with a given Trace. It is empty for an
// access that the expression makes itself, or that a function it calls is declared to make.
func (o *Oracle) Chain(from any) (links []Link) {
	t, ok := from.(*trace)
	if !ok {
		return nil
	}
	defer o.unit.program.lock()()
	for _, at := range t.origins {
		for ; at != nil; at = at.next {
			d := at.function.definition
			if d == nil || int(at.step) >= len(d.function.steps) {
				return nil // the program has changed since
			}
			s := &d.function.steps[at.step]
			link := Link{
				Path: at.function.unit.path, Definition: d, Span: s.span,
				Function: d.function.name.String(), Write: t.write,
			}
			if s.call != nil {
				link.Callee = s.call.function.String()
			} else if at.place != nil {
				link.Object = at.place.String()
			}
			links = append(links[:min(len(links), maxLinks-1)], link)
		}
	}
	return links
}

// passes reports whether a chain goes through a definition.
func (o *origin) passes(d *Definition) bool {
	for ; o != nil; o = o.next {
		if o.function.definition == d {
			return true
		}
	}
	return false
}
