package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// Handlers returns the signal handlers that write an object which the expression names, except for those that it is a
// part of.
func (o *Oracle) Handlers() (handlers []order.Handler) {
	var names []source.Name
	for n := range o.expr.Nodes {
		if node := &o.expr.Nodes[n]; node.Op == order.OpObject {
			names = append(names, node.Place.Object.Name)
		}
	}
	found, exist := o.query.Handlers(names, o.definition)
	o.local = o.local || exist
	for _, h := range found {
		handler := order.Handler{Name: h.Name.String()}
		for _, e := range h.WritesTo(names) {
			if e.Place.OutlivesCall() {
				trace := &Access{Effect: e}
				handler.Accesses = append(handler.Accesses, order.Access{Place: e.Covered(), Write: true, Trace: trace})
			}
		}
		// Of two writes to one place, the likelier one speaks for the handler.
		slices.SortStableFunc(handler.Accesses, func(a, b order.Access) int {
			return int(a.Trace.(*Access).Rarity) - int(b.Trace.(*Access).Rarity)
		})
		handlers = append(handlers, handler)
	}
	return handlers
}

// Blocked reports whether the function has held signals or interrupts off when it comes to the expression.
func (o *Oracle) Blocked() bool { return o.facts.Signals.Blocked }

// InstallsLater reports whether the expression's own function installs a handler, and cannot have done so yet.
func (o *Oracle) InstallsLater(handler string) bool {
	return !o.facts.Signals.Installed && slices.ContainsFunc(o.definition.Registrations, func(r flow.Registration) bool {
		return r.Handler.String() == handler
	})
}
