package explain

import (
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/order"
)

// WordedEvent is an event of an ordering, in words. Its Object is spelled as in the source.
type WordedEvent struct {
	order.Event
	Words string // such as "write i"
	// Values says what is known after the event in an example, such as "returns 9; depth = 1".
	Values string

	completes bool // it completes a write that has started earlier
}

const (
	arrow  = " → "
	marker = "◀"
)

// Steps puts every event of an ordering into words.
func (e *Expression) Steps(o order.Ordering) []WordedEvent {
	steps := make([]WordedEvent, len(o))
	for i, event := range o {
		action, subject := e.describe(event)
		steps[i] = WordedEvent{Event: event, Words: action + " " + subject}
		steps[i].Object = clean(event.Object)
		if e.accessesLvalue(event) || action == locate {
			steps[i].Object = subject
		}
	}
	return steps
}

// DistinctSteps is Steps for orderings without harmless reads. It numbers the events that read alike.
func (e *Expression) DistinctSteps(orderings []order.Ordering) [][]WordedEvent {
	all := make([][]WordedEvent, len(orderings))
	if len(e.nodes) > maxViewNodes {
		return nil
	}
	labels := e.twins(e.j.IsHarmlessRead)
	for i, o := range orderings {
		all[i] = e.Steps(o)
		for at := range all[i] {
			all[i][at].Words += labels[o[at].Node]
		}
	}
	return all
}

func (e *Expression) accessesLvalue(event order.Event) bool {
	return !event.Inside &&
		(event.Kind == order.EventRead || event.Kind == order.EventWrite && e.nodes[event.Node].Op != order.OpRaise)
}

// describe returns an event's action and what it acts on.
func (e *Expression) describe(event order.Event) (action, subject string) {
	op := e.nodes[event.Node].Op
	switch {
	case event.Handler:
		return "run", "handler " + clean(event.Object)
	case event.Inside && event.Kind == order.EventWrite:
		return "write", clean(event.Object) + " in " + e.callee(event.Node)
	case event.Inside:
		return "read", clean(event.Object) + " in " + e.callee(event.Node)
	case event.Kind == order.EventSequence:
		return "sequence point", "(" + clean(event.Object) + ")"
	case event.Kind == order.EventCall && op == order.OpBlock:
		return "run", clip(e.source(event.Node), maxCall)
	case event.Kind == order.EventCall && e.locatedBy(event.Node) != "":
		return locate, e.locatedBy(event.Node)
	case event.Kind == order.EventCall:
		return "call", e.source(event.Node)
	case op == order.OpRaise:
		return "set", "flags in " + clip(e.source(event.Node), maxCall)
	}
	p := order.Party{Node: event.Node, Span: event.Span, Object: event.Object}
	p.Write = event.Kind == order.EventWrite
	return verb(p), e.designation(p)
}

// locate is the action of a call that only finds the object for which a macro stands.
const locate = "locate"

// locatedBy returns the name of the object whose address a call gives, as __errno_location() does for errno, or "".
func (e *Expression) locatedBy(call order.NodeID) string {
	user := e.nodes[call].Parent
	for user != order.NoNode && (e.nodes[user].Op == order.OpDeref || e.nodes[user].Op == order.OpMember) && !e.isWhole(e.nodes[user].Span) {
		user = e.nodes[user].Parent
	}
	if user == order.NoNode || e.nodes[user].Value != nil || e.isWhole(e.nodes[call].Span) {
		return ""
	}
	if name := e.written(e.nodes[user].Span, maxCall); isName(name) {
		return name
	}
	return ""
}

// labels tell events from others that read the same. Each follows its event's words.
type labels map[order.NodeID]string

func (e *Expression) words(event order.Event, labels labels) string {
	action, subject := e.describe(event)
	return action + " " + subject + labels[event.Node]
}

// line returns the words for some steps of an ordering.
func (e *Expression) line(o order.Ordering, indices []int, labels labels) (words []string) {
	for _, i := range indices {
		if i == gap {
			words = append(words, "…")
			continue
		}
		words = append(words, e.words(o[i], labels))
	}
	if len(words) == 0 {
		return []string{"no events"}
	}
	return words
}

// gap stands for steps that are left out.
const gap = -1

// shown returns the indices of the steps to show: all if there are few, and else those within reach of some.
func shown(steps, most, reach int, telling []int) []int {
	var indices []int
	for i := range steps {
		if steps <= most || slices.ContainsFunc(telling, func(t int) bool { return i >= t-reach && i <= t+reach }) {
			indices = append(indices, i)
		} else if len(indices) == 0 || indices[len(indices)-1] != gap {
			indices = append(indices, gap)
		}
	}
	return indices
}

// conflicting returns the indices of the marked events.
func conflicting(o order.Ordering) []int {
	var marked []int
	for i := range o {
		if o[i].Conflict {
			marked = append(marked, i)
		}
	}
	return marked
}

// ordinal returns the number of the step at an index, padded to a width.
func ordinal(index, digits int) string {
	number := strconv.Itoa(index + 1)
	return strings.Repeat(" ", max(digits-len(number), 0)) + number
}
