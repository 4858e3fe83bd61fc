package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/run/example"
)

// Example is a state with values, and two orderings that give different results in it.
type Example struct {
	Orders []Order

	given phrase // empty if the results rest on no value
	// others has each ordering of the question by its key, if a table was asked for and could be made.
	others map[string]example.Outcome
}

// Given returns the state, as in "depth = 2, stack = {2, 9}". It may be empty.
func (x *Example) Given() string { return x.given.plain() }

// isLate reports whether an example, which may be nil, turns on a late write. The orderings then do not decide the result.
func (x *Example) isLate() bool { return x != nil && x.Orders[1].IsLate() }

// anythingElse follows the outcomes of an undefined expression.
const anythingElse phrase = "Being undefined, it may also do anything else."

// maxExampleSteps bounds a line that has to show all the steps of an ordering.
const maxExampleSteps = 8

// UseExamples lets the expression ask for examples. Without it there are none, and nothing is run.
func (e *Expression) UseExamples(find func(*example.Question) *example.Example) { e.findExample = find }

// Example returns one for a conflict, or nil.
func (e *Expression) Example(c order.Conflict) *Example { return e.example(c, false) }

func (e *Expression) example(c order.Conflict, wantsTable bool) *Example {
	if e.findExample == nil || e.j.Limit != "" || len(e.nodes) > maxViewNodes || c.First.Handler || c.Second.Handler || c.Inside() {
		return nil
	}
	v := e.verdictOn(c)
	if v.Consequence == codes.None {
		return nil
	}
	leading := e.Orders(c)
	q := &example.Question{
		Expr: e.j.Expr, Conflict: c, Leading: len(leading), Dangles: v.Consequence == codes.Dangling, WantsTable: wantsTable,
	}
	for _, o := range leading {
		q.Orderings = append(q.Orderings, o.Events)
	}
	q.Orderings = append(q.Orderings, e.j.EnumerateDistinct(keptOrderings, keptOrderings).Orderings...)
	found := e.findExample(q)
	if found == nil {
		return nil
	}
	if found.Table != nil {
		found = found.Table
	}
	x := &Example{given: given(found), Orders: e.exampleOrders(q, found)}
	if x.Orders == nil {
		return nil
	}
	if rest := found.Outcomes[2:]; len(rest) > 0 {
		x.others = map[string]example.Outcome{}
		for _, o := range slices.Backward(rest) {
			x.others[e.orderingKey(q.Orderings[o.Ordering], c)] = o
		}
	}
	return x
}

// orderingKey is equal for orderings that differ only in harmless reads.
func (e *Expression) orderingKey(o order.Ordering, c order.Conflict) string {
	var key []rune
	for _, event := range o {
		if event.Node == c.First.Node || event.Node == c.Second.Node || !e.j.IsHarmlessRead(event.Node) {
			key = append(key, rune(event.Node))
		}
	}
	return string(key)
}

func given(x *example.Example) phrase {
	var parts []phrase
	if len(x.Given) > 0 {
		parts = append(parts, verbatim(bindings(x.Given)))
	}
	for _, assumed := range x.Assumed {
		parts = append(parts, phrase(assumed))
	}
	return conjoined(parts)
}

func conjoined(parts []phrase) (all phrase) {
	for i, part := range parts {
		if i > 0 {
			all += " and "
		}
		all += part
	}
	return all
}

func bindings(all []example.Binding) string {
	texts := make([]string, len(all))
	for i, b := range all {
		texts[i] = b.Name + " = " + b.Value
	}
	return strings.Join(texts, ", ")
}

// exampleOrders puts two outcomes into words. It returns nil if no short line tells their orderings apart.
func (e *Expression) exampleOrders(q *example.Question, found *example.Example) []Order {
	c, outcomes, orders := q.Conflict, found.Outcomes[:2], make([]Order, 2)
	for i, o := range outcomes {
		var events order.Ordering
		for _, event := range q.Orderings[o.Ordering] {
			if span := e.nodes[event.Node].Span; span.Start >= found.Scope.Start && span.End <= found.Scope.End {
				event.Conflict = event.Node == c.First.Node || event.Node == c.Second.Node
				events = append(events, event)
			}
		}
		orders[i] = e.order(c, events, nil)
	}
	readAlike := func() bool { return outcomes[1].Late == order.NoNode && orders[0].Line() == orders[1].Line() }
	if readAlike() || e.hidesSteps(c, orders[0]) || e.hidesSteps(c, orders[1]) {
		for i, o := range orders {
			if nodes := e.tellingNodes(c, o.Events); len(nodes) <= maxExampleSteps {
				orders[i] = e.order(c, o.Events, append(nodes, e.impliedReads(c)...))
			}
		}
	}
	if readAlike() {
		return nil
	}
	for i, o := range outcomes {
		orders[i].outcome = e.does(o)
		if o.Late != order.NoNode {
			e.completeLate(&orders[i], o.Late)
		}
		e.addValues(orders[i].Steps, o)
	}
	return orders
}

// tellingNodes returns those with an event whose place in an ordering may decide what that gives.
func (e *Expression) tellingNodes(c order.Conflict, events order.Ordering) (nodes []order.NodeID) {
	for _, event := range events {
		isTied := func(p order.Party) bool {
			return e.j.Expr.Contains(event.Node, p.Node) || e.j.Expr.Contains(e.acting(p), event.Node)
		}
		if event.Conflict || !isTied(c.First) && !isTied(c.Second) && e.isContested(c, event) {
			nodes = append(nodes, event.Node)
		}
	}
	return nodes
}

// impliedReads returns the reads of the updates that the parties of a conflict belong to, if both do. Beside a plain read,
// that of an update would only be taken for it.
func (e *Expression) impliedReads(c order.Conflict) (nodes []order.NodeID) {
	for _, p := range []order.Party{c.First, c.Second} {
		update := e.acting(p)
		if op := e.nodes[update].Op; op != order.OpIncrement && op != order.OpCompound {
			return nil
		}
		nodes = append(nodes, e.j.Expr.Operands(update)[0])
	}
	return nodes
}

// isContested reports whether an event is, or uses the value of, an access to something over which there is a conflict.
func (e *Expression) isContested(c order.Conflict, event order.Event) bool {
	parties := slices.Clone(e.crowd(c))
	for _, other := range e.j.Conflicts {
		parties = append(parties, other.First, other.Second)
	}
	return event.Kind != order.EventSequence && slices.ContainsFunc(parties, func(p order.Party) bool {
		place := e.nodes[event.Node].Place
		return e.j.Expr.Contains(event.Node, p.Node) || place != nil && symbolic.Compare(place, p.Place) == symbolic.Certain
	})
}

// hidesSteps reports whether a line leaves out such an event before its last step. A reader takes the rest to follow.
func (e *Expression) hidesSteps(c order.Conflict, o Order) bool {
	last := stepOf(o.Events, o.Steps[len(o.Steps)-1].Node)
	return slices.ContainsFunc(e.tellingNodes(c, o.Events[:last]), func(n order.NodeID) bool {
		return !slices.ContainsFunc(o.Steps, func(step WordedEvent) bool { return step.Node == n })
	})
}

// completeLate adds the step by which a write is completed.
func (e *Expression) completeLate(o *Order, write order.NodeID) {
	node := &e.nodes[write]
	switch operator := node.Text.String(); {
	case operator == "++" && e.hasOnlyOne(operator):
		o.late = "the increment"
	case operator == "--" && e.hasOnlyOne(operator):
		o.late = "the decrement"
	default:
		o.late = "the write by " + verbatim(clip(e.source(write), maxCall))
	}
	event, _ := e.j.Event(write)
	step := e.Steps(order.Ordering{event})[0]
	step.Words, step.completes = "complete "+o.late.plain(), true
	o.Steps = append(o.Steps, step)
}

func (e *Expression) hasOnlyOne(operator string) bool {
	count := 0
	for i := range e.nodes {
		if e.nodes[i].Op == order.OpIncrement && e.nodes[i].Text.String() == operator {
			count++
		}
	}
	return count == 1
}

// addValues tells, for each of some steps, what is known after it.
func (e *Expression) addValues(steps []WordedEvent, o example.Outcome) {
	for i, step := range steps {
		at := slices.IndexFunc(o.Steps, func(s example.Step) bool {
			return step.completes && s.Node == order.NoNode || !step.completes && s.Node == step.Node
		})
		if at < 0 {
			continue
		}
		var parts []string
		switch result := o.Steps[at].Result; {
		case result == "":
		case step.Node == o.Late && !step.completes:
			parts = append(parts, "starts to write "+result)
		case step.Kind == order.EventCall:
			parts = append(parts, "returns "+result)
		case step.Kind == order.EventRead:
			parts = append(parts, "reads "+result)
		default:
			parts = append(parts, "writes "+result)
		}
		if state := o.Steps[at].State; len(state) > 0 {
			parts = append(parts, bindings(state))
		}
		if output := o.Steps[at].Output; output != "" {
			parts = append(parts, "printed "+clip(output, maxSpelling))
		}
		steps[i].Values = clean(strings.Join(parts, "; "))
	}
}

// does says what an ordering does, as in "gives -7" or "leaves x = 4".
func (e *Expression) does(o example.Outcome) phrase {
	var parts []phrase
	var left []example.Binding
	var after phrase
	for _, c := range o.Clauses {
		if c.Kind == example.Leaves {
			left = append(left, c.Binding)
			if c.Span.End > c.Span.Start {
				after = " by the end of " + verbatim(clip(e.lvalue(c.Span), maxCall))
			}
		} else {
			parts = append(parts, e.clauseWords(c))
		}
	}
	if left != nil {
		parts = append(parts, "leaves "+verbatim(bindings(left))+after)
	}
	return conjoined(parts)
}

func (e *Expression) clauseWords(c example.Clause) phrase {
	var within phrase
	if c.Name != "" {
		within = " in " + verbatim(c.Name)
	}
	switch value := verbatim(c.Value); {
	case c.Kind == example.StoresInFreed && c.Value == "":
		return "stores into the freed block"
	case c.Kind == example.StoresInFreed:
		return "stores " + value + " in the freed block"
	case c.Kind == example.UsesFreed:
		return "uses freed memory" + within
	case c.Kind == example.FollowsNull:
		return "follows a null pointer" + within
	case c.Kind == example.Prints:
		return "prints " + value
	case c.Kind == example.WritesFile:
		return "writes " + value + " to the file"
	case c.Kind == example.Calls:
		return "calls " + verbatim(e.lvalue(c.Span)+"("+c.Value+")")
	case c.Kind == example.Stores && c.Value == "":
		return "stores" + within
	case c.Kind == example.Stores:
		return "stores " + value + within
	case c.Span.End > c.Span.Start:
		return "gives " + value + " for " + verbatim(clip(e.lvalue(c.Span), maxCall))
	default:
		return "gives " + value
	}
}

// heading introduces the orderings of an example. It is empty if nothing is given.
func (x *Example) heading() phrase {
	if x.given == "" {
		return ""
	}
	return "With " + x.given + ":"
}

// lines returns an example as sentences.
func (x *Example) lines(c order.Conflict) (lines []phrase) {
	if x.given != "" {
		lines = append(lines, x.heading())
	}
	for i, o := range x.Orders {
		ordering := orderLabels[i] + verbatim(o.Line())
		if o.late != "" {
			ordering = "Or " + o.lateLine()
		}
		lines = append(lines, ordering+", which "+o.outcome+".")
	}
	if c.Status == order.Undefined {
		lines = append(lines, anythingElse)
	}
	return lines
}

// outcomeOf returns what one of an explanation's orderings does in its example.
func (e *Expression) outcomeOf(x Explanation, o order.Ordering) (example.Outcome, bool) {
	if x.Example == nil {
		return example.Outcome{}, false
	}
	outcome, ok := x.Example.others[e.orderingKey(o, *x.Worst)]
	return outcome, ok
}
