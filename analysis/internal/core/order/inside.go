package order

import (
	"slices"

	"seqpoint/analysis/internal/codes"
)

// A call can be undefined by itself: its arguments make two unsequenced accesses in the function's body reach one
// object. Both parties of such a conflict have the call's node.

// Inside reports whether both accesses of the conflict lie in the body of one call.
func (c *Conflict) Inside() bool { return !c.First.Handler && c.First.Node == c.Second.Node }

func (j *Judgement) conflictsInside(pairs [][2]access) (conflicts []Conflict) {
	for i := range pairs {
		write, other := &pairs[i][0], &pairs[i][1]
		if i > 0 && pairs[i-1][0].node == write.node {
			continue
		}
		conflicts = append(conflicts, Conflict{
			Code: codes.Unsequenced, Status: Undefined, Object: j.objectName(write, other),
			First: j.party(write), Second: j.party(other), Meet: write.node, Earlier: NoNode,
		})
	}
	return conflicts
}

// orderingInside returns an ordering in which the call is followed by the two events in its body.
func (j *Judgement) orderingInside(c Conflict) Ordering {
	w := walk{Judgement: j, route: j.routeThrough(c.First.Origin)}
	sequence := w.events()
	inner := func(p Party) Event {
		event := Event{Kind: EventRead, Node: p.Node, Span: p.Span, Object: c.Object, Inside: true, Conflict: true}
		if p.Write {
			event.Kind = EventWrite
		}
		return event
	}
	return slices.Insert(j.ordering(sequence), slices.Index(sequence, c.First.Node)+1, inner(c.First), inner(c.Second))
}
