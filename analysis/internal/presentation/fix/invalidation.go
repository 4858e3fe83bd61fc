package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Invalidation is a call that frees, moves or overwrites an object on which another access relies.
type Invalidation struct {
	Actor, Holder source.Span
	UsesObject    bool // the holder must not come after the actor
	KeepsAddress  bool // an address that the holder obtains before the actor is bad afterwards
}

// isSafe reports whether a plan settles no invalidation the wrong way. There may be no safe plan:
//
//	printf("%s %s", inet_ntoa(a), inet_ntoa(b))
func (p *plan) isSafe() bool {
	for _, h := range p.Invalidations {
		actor, holder := p.lowestAround(h.Actor), p.lowestAround(h.Holder)
		actorTurn, holderTurn := p.turn(actor), p.turn(holder)
		if h.UsesObject && actorTurn < holderTurn || h.KeepsAddress && p.savesAddress(holder, actorTurn) {
			return p.refuse("%s may free, move or overwrite what %s relies on", p.quoteNode(actor), p.quoteNode(holder))
		}
	}
	return true
}

// turn returns the index of the innermost temporary that evaluates a node. What stays in the statement comes last.
func (p *plan) turn(id syntax.ID) int {
	if index := p.holder(id); index >= 0 {
		return index
	}
	return len(p.taken)
}

// savesAddress reports whether what has become of a node's value before some turn may be an address.
func (p *plan) savesAddress(id syntax.ID, turn int) bool {
	for _, t := range slices.Backward(p.taken[:turn]) {
		if p.holds(t.id, id) {
			inner := p.Tree.Unparen(t.id)
			if inner != id && p.isLvalue(inner) && p.isLvalue(id) && p.Info.Type(inner).Kind != types.Array {
				return false // names[i] is a copy of what the object held
			}
			saved := p.Info.ValueType(t.id)
			return saved.Kind == types.Pointer || saved.IsRecord()
		}
	}
	return false
}
