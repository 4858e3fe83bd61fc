package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
)

// Order is one of the permitted orderings that show a conflict.
type Order struct {
	Events order.Ordering // all of them
	// Steps are the events that matter, in words that tell them apart.
	Steps []WordedEvent

	outcome phrase
	late    phrase // the write that is completed last, if any
}

// Line returns the steps that matter, as in "right pop() → left pop()".
func (o Order) Line() string {
	if o.late != "" {
		return o.lateLine().plain()
	}
	words := make([]string, len(o.Steps))
	for i, step := range o.Steps {
		words[i] = step.Words
	}
	return strings.Join(words, arrow)
}

func (o Order) lateLine() phrase { return o.late + " is completed last" }

// IsLate reports whether the ordering differs from the first only in when a write is completed.
func (o Order) IsLate() bool { return o.late != "" }

// Outcome says what the ordering gives.
func (o Order) Outcome() string { return o.outcome.plain() }

// orderLabels introduce the first ordering of a conflict, and the second.
var orderLabels = [...]phrase{"Permitted ordering: ", "Also permitted: "}

// orderLines returns a sentence for each ordering of a conflict: its steps, and what it gives.
func (e *Expression) orderLines(c order.Conflict, withExample bool) (lines []phrase) {
	if withExample {
		if x := e.Example(c); x != nil {
			return x.lines(c)
		}
	}
	for i, o := range e.Orders(c) {
		lines = append(lines, orderLabels[i]+verbatim(o.Line())+": "+o.outcome+".")
	}
	return lines
}

// maxLineSteps is the number of steps up to which a line shows every access that takes part in a conflict.
const maxLineSteps = 4

// Orders returns one ordering for an undefined conflict. For an unspecified one it returns two, with the conflicting
// events in each order, and first the one that a reader would not expect.
func (e *Expression) Orders(c order.Conflict) []Order {
	v, orderings := e.verdictOn(c), e.j.Orderings(c)
	if len(orderings) == 2 && !c.First.Handler {
		first := e.surprise(v)
		if orderings[0][conflicting(orderings[0])[0]].Node != first.Node {
			slices.Reverse(orderings)
		}
		if v.Evidence == consequence.Moved || v.Evidence == consequence.Stale {
			orderings[0] = e.j.CutIn(c, first)
		}
	}
	orders := make([]Order, len(orderings))
	for i, events := range orderings {
		orders[i] = e.order(c, events, nil)
		orders[i].outcome = e.outcome(v, events)
	}
	return orders
}

// order returns an ordering with the steps that matter to a conflict, whose events are marked in it, and those of some more nodes.
func (e *Expression) order(c order.Conflict, events order.Ordering, more []order.NodeID) Order {
	o, extra := Order{Events: events}, append(e.supporting(e.verdictOn(c)), more...)
	shown := []order.Party{c.First, c.Second}
	if crowd := e.crowd(c); len(crowd) > 2 && (more != nil || c.Status == order.Unspecified && len(crowd)+len(extra) <= maxLineSteps) {
		shown = crowd
		for _, p := range crowd {
			extra = append(extra, p.Node)
		}
	}
	for _, event := range events {
		if !event.Conflict && !slices.Contains(extra, event.Node) {
			continue
		}
		step := e.Steps(order.Ordering{event})[0]
		step.Words = e.stepWords(c, shown, event)
		if slices.ContainsFunc(o.Steps, func(earlier WordedEvent) bool { return earlier.Words == step.Words }) {
			step.Words += " again"
		}
		o.Steps = append(o.Steps, step)
	}
	return o
}

// surprise returns the access that a reader would not expect to come first. That is the one that leads to harm, if
// only one does. Otherwise people read from left to right, except that they take the value of an assignment first.
func (e *Expression) surprise(v consequence.Verdict) order.Party {
	actor, other := roles(v)
	switch op := e.nodes[v.Meet].Op; {
	case v.Evidence == consequence.Freed:
		return actor
	case v.Evidence == consequence.Moved, v.Evidence == consequence.Stale, v.Evidence == consequence.Collected,
		v.Evidence == consequence.Overwritten && !v.SameResult:
		return other
	case op == order.OpAssign || op == order.OpCompound:
		return slices.MinFunc([]order.Party{actor, other}, func(a, b order.Party) int { return int(a.Node - b.Node) })
	}
	_, right := e.inSourceOrder(actor, other)
	return right
}

// roles returns the access that does the harm, and the one that suffers it.
func roles(v consequence.Verdict) (actor, other order.Party) {
	if v.Evidence == consequence.NoEvidence {
		return v.Blamed()
	}
	if v.Actor != v.First.Node {
		return v.Second, v.First
	}
	return v.First, v.Second
}

// supporting returns the events, beside the two that conflict, without which an ordering does not show the harm.
func (e *Expression) supporting(v consequence.Verdict) (nodes []order.NodeID) {
	_, holder := roles(v)
	switch {
	case v.First.Handler:
		return []order.NodeID{v.Earlier}
	case v.Inside():
		return nil
	case v.Evidence == consequence.Moved, v.Evidence == consequence.Stale, v.Evidence == consequence.Collected,
		v.Evidence == consequence.Overwritten:
		return []order.NodeID{e.nextUse(holder.Node)}
	}
	for _, p := range []order.Party{v.First, v.Second} {
		switch node := &e.nodes[p.Node]; {
		case node.Implied:
			nodes = append(nodes, node.Parent)
		case v.Status == order.Undefined && !v.Ordered && v.Second.Write && (node.Op == order.OpIncrement || node.Op == order.OpCompound):
			nodes = append(nodes, e.j.Expr.Operands(p.Node)[0]) // both updates start from the old value
		}
	}
	return nodes
}

// nextUse returns the first read, write or call that takes a node's value, or NoNode.
func (e *Expression) nextUse(n order.NodeID) order.NodeID {
	for n = e.nodes[n].Parent; n != order.NoNode; n = e.nodes[n].Parent {
		if event, ok := e.j.Event(n); ok && event.Kind != order.EventSequence {
			break
		}
	}
	return n
}

// stepWords puts an event that matters to a conflict into few words. It may belong to one of the accesses shown.
func (e *Expression) stepWords(c order.Conflict, shown []order.Party, event order.Event) string {
	action, subject := e.describe(event)
	subject = strings.TrimPrefix(subject, registerIn)
	p, other, own := c.First, c.Second, order.Party{Node: event.Node, Span: event.Span}
	if event.Node == other.Node || e.acting(other) == e.acting(own) {
		p, other = other, p
	}
	if at := slices.IndexFunc(shown, func(p order.Party) bool { return e.acting(p) == e.acting(own) }); at >= 0 && len(shown) > 2 {
		p, other = shown[at], e.counterpart(shown[at], shown)
	}
	belongs := e.acting(p) == e.acting(own)
	switch {
	case event.Handler || event.Inside || c.First.Handler:
		return action + " " + subject
	case !belongs && event.Kind != order.EventCall && !e.isPlainRead(own) && e.areAlike(own, p):
		return action + " " + e.side(own, p) + " " + subject
	case !belongs && event.Kind == order.EventCall:
		return clip(e.callee(event.Node), maxCall) + "(…)"
	case !belongs:
		return action + " " + subject
	case event.Kind == order.EventCall && e.areAlike(p, other):
		return e.side(p, other) + " " + e.actorText(p, other)
	case event.Kind == order.EventCall:
		return e.actorText(p, other)
	case e.areAlike(p, other) || e.isPlainRead(p) && e.isPlainRead(other) && e.designation(p) == e.designation(other):
		return action + " " + e.side(p, other) + " " + subject
	}
	return action + " " + subject + e.stepOrigin(p, other, c)
}

// stepOrigin says which part of the expression a read or a write belongs to, if that helps.
func (e *Expression) stepOrigin(p, other order.Party, c order.Conflict) string {
	node := &e.nodes[e.acting(p)]
	switch {
	case e.isPlainRead(p):
		if context := e.context(p, other, c.Meet); context != "" && width(context) <= maxOrigin && !e.isAddressIn(p, c) {
			return " in " + context
		}
	case node.Op == order.OpStore || node.Op == order.OpRaise:
	case other.Guarded || !other.Write || e.designation(p) != e.designation(other):
	case node.Op != order.OpIncrement && e.macroAt(node.At) == "" && node.Text != e.nodes[e.acting(other)].Text:
		return " by " + clean(node.Text.String())
	default:
		return " by " + clip(e.actorText(p, other), maxCall)
	}
	return ""
}

// isAddressIn reports whether a later step of the line shows what a read is for.
func (e *Expression) isAddressIn(read order.Party, c order.Conflict) bool {
	return slices.Contains(e.supporting(e.ranking.Of(c)), e.nextUse(read.Node)) && c.Status == order.Unspecified
}
