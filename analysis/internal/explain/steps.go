package explain

import (
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/order"
)

// Step is an event of an ordering, in words. Its Object is spelled as in the source.
type Step struct {
	order.Event
	Words string // such as "write i"
}

const (
	arrow  = " → "
	marker = "◀"
	// An ordering of more steps than these is cut to those within reach of the conflict.
	maxLineSteps, lineReach   = 8, 1
	maxTableSteps, tableReach = 12, 3
)

// Steps puts every event of an ordering into words.
func (e *Expression) Steps(o order.Ordering) []Step {
	steps := make([]Step, len(o))
	for i, event := range o {
		action, subject := e.describe(event)
		steps[i] = Step{event, action + " " + subject}
		steps[i].Object = clean(event.Object)
		if e.accessesLvalue(event) {
			steps[i].Object = subject
		}
	}
	return steps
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
		return "write", clean(event.Object) + " in " + clean(e.nodes[event.Node].Text.String())
	case event.Inside:
		return "read", clean(event.Object) + " in " + clean(e.nodes[event.Node].Text.String())
	case event.Kind == order.EventSequence:
		return "sequence point", "(" + clean(event.Object) + ")"
	case event.Kind == order.EventCall && op == order.OpBlock:
		return "run", clip(e.source(event.Node), maxCall)
	case event.Kind == order.EventCall:
		return "call", e.source(event.Node)
	case op == order.OpRaise:
		return "set", "flags in " + clip(e.source(event.Node), maxCall)
	case event.Kind == order.EventWrite:
		return "write", e.spellOr(event.Span, event.Object)
	}
	return "read", e.spellOr(event.Span, event.Object)
}

// OrderingLine returns one of a conflict's orderings in a line of words, cut to the steps around the conflict.
func (e *Expression) OrderingLine(c order.Conflict, o order.Ordering) string {
	return e.line(o, shown(len(o), maxLineSteps, lineReach, conflicting(o)), e.sides(c))
}

// labels tell events from others that read the same. Each follows its event's words.
type labels map[order.NodeID]string

func (e *Expression) words(event order.Event, labels labels) string {
	action, subject := e.describe(event)
	return action + " " + subject + labels[event.Node]
}

// sides returns labels for the two events of a conflict whose orderings would otherwise read the same.
func (e *Expression) sides(c order.Conflict) labels {
	left, right := inSourceOrder(c.First, c.Second)
	if c.Status == order.Undefined || left.Node == right.Node || left.Handler || right.Handler {
		return nil
	}
	a, _ := e.j.Event(left.Node)
	b, _ := e.j.Event(right.Node)
	if e.words(a, nil) != e.words(b, nil) {
		return nil
	}
	return labels{left.Node: " (left)", right.Node: " (right)"}
}

func (e *Expression) line(o order.Ordering, indices []int, labels labels) string {
	var words []string
	for _, i := range indices {
		if i == gap {
			words = append(words, "…")
			continue
		}
		words = append(words, e.words(o[i], labels))
	}
	if len(words) == 0 {
		return "no events"
	}
	return strings.Join(words, arrow)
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

// table returns the rows for one of a conflict's orderings: number, action, subject, source, remark.
func (e *Expression) table(c order.Conflict, o order.Ordering) [][]string {
	var rows [][]string
	indices, sides := shown(len(o), maxTableSteps, tableReach, conflicting(o)), e.sides(c)
	digits := len(strconv.Itoa(len(o)))
	for _, i := range indices {
		if i == gap {
			rows = append(rows, []string{strings.Repeat(" ", digits-1) + "…"})
			continue
		}
		action, subject := e.describe(o[i])
		subject += sides[o[i].Node]
		rows = append(rows, []string{ordinal(i, digits), action, subject, e.origin(o[i]), e.remark(c, o, i)})
	}
	return rows
}

// ordinal returns the number of the step at an index, padded to a width.
func ordinal(index, digits int) string {
	number := strconv.Itoa(index + 1)
	return strings.Repeat(" ", max(digits-len(number), 0)) + number
}

// origin returns the piece of source that a read or a write belongs to.
func (e *Expression) origin(event order.Event) string {
	n := event.Node
	if !e.accessesLvalue(event) {
		return ""
	}
	if read := &e.nodes[n]; read.Op == order.OpRead {
		n = e.user(n)
		if !read.Implied && (n == order.NoNode || e.nodes[n].Op.Writes() || width(e.source(n)) > maxOrigin) {
			return ""
		}
	}
	switch node := &e.nodes[n]; node.Op {
	case order.OpAssign, order.OpCompound:
		return clean(node.Text.String())
	case order.OpStore:
		return "initialisation"
	}
	return clip(e.source(n), maxCall)
}

func (e *Expression) remark(c order.Conflict, o order.Ordering, i int) string {
	if !o[i].Conflict {
		return ""
	}
	for _, p := range []order.Party{c.First, c.Second} {
		if p.Node == o[i].Node && p.Handler == o[i].Handler && (p.Guarded || p.Handler) {
			return marker + " " + verb(p) + "s " + e.designation(p)
		}
	}
	if first := conflicting(o)[0]; c.Status == order.Undefined && i != first {
		return marker + " no sequence point since step " + strconv.Itoa(first+1)
	}
	return marker
}
