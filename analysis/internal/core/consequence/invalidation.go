package consequence

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// Invalidation is a call that frees, moves or overwrites an object, beside an access that relies on the object. Whoever
// picks an order for the two must pick a safe one.
type Invalidation struct {
	Actor, Holder order.NodeID
	// UsesObject is set if the holder must not come after the actor: f(release(p), p->id).
	UsesObject bool
	// KeepsAddress is set if an address that the holder obtains before the actor is bad afterwards: a[i] = grow().
	KeepsAddress bool
}

// Invalidations returns those of all the conflicts of the expression, whether they are reported or not.
func (r *Ranking) Invalidations() (invalidations []Invalidation) {
	for c := range r.j.Pairs {
		for _, pair := range [...][2]order.Party{{c.First, c.Second}, {c.Second, c.First}} {
			actor, holder := r.side(pair[0]), r.side(pair[1])
			v := r.dangling(actor, holder)
			if summary.IsUnprotectedObjects(actor.Place) {
				v = r.collected(actor, holder, c.Meet)
			}
			switch v.Evidence {
			case Moved, Stale, Collected, Overwritten:
				invalidations = append(invalidations, Invalidation{Actor: actor.Node, Holder: holder.Node, KeepsAddress: true})
			case Freed:
				invalidations = append(invalidations, Invalidation{actor.Node, holder.Node, true, !holder.direct() || freesTarget(actor, holder)})
			default:
				// A call that replaces a pointer may free its target out of sight: table = unseen_realloc(table, n).
				if !actor.direct() && actor.Changes() && !actor.Op.Accumulates() &&
					holder.direct() && !holder.Writes() && r.isFollowed(holder.at) {
					invalidations = append(invalidations, Invalidation{Actor: actor.Node, Holder: holder.Node, KeepsAddress: true})
				}
			}
		}
	}
	// Pairs leaves out the objects whose accesses are undefined, as top is in f(top++, top, grow()).
	for _, c := range r.j.Conflicts {
		for write := range r.CallWrites(c.First.Place) {
			if c.Status == order.Undefined && write.Has(summary.Moves) {
				for _, holder := range [...]order.NodeID{c.First.Node, c.Second.Node} {
					invalidations = append(invalidations, Invalidation{Actor: write.Call.Node, Holder: holder, KeepsAddress: true})
				}
			}
		}
	}
	return invalidations
}

// CallWrites yields the writes that the calls of the expression may make to a place.
func (r *Ranking) CallWrites(p *symbolic.Place) iter.Seq[*oracle.Access] {
	return func(yield func(*oracle.Access) bool) {
		for node := range order.NodeID(len(r.nodes)) {
			if call := r.oracle.CallAt(node); call != nil {
				for _, a := range call.Accesses {
					if a.Writes() && symbolic.MayShare(a.Place, p) && !yield(a) {
						return
					}
				}
			}
		}
	}
}

// freesTarget reports whether a call frees what the pointer points to that another operand reads.
func freesTarget(call, read side) bool {
	return slices.ContainsFunc(call.Call.Accesses, func(a *oracle.Access) bool {
		_, pointer := a.Place.Root()
		return a.Op == flow.Free && pointer != nil && pointer.Loads(read.Place)
	})
}
