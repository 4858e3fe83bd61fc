package order

import "seqpoint/analysis/internal/source"

// EventKind is the type of an event (N908 S.2.1). Its value is its letter.
type EventKind byte

// The types of event. Dummies and designations occur only in a Table.
const (
	EventRead      EventKind = 'R'
	EventWrite     EventKind = 'W'
	EventSequence  EventKind = 'S'
	EventCall      EventKind = 'F'
	EventDesignate EventKind = 'L'
	EventDummy     EventKind = 'D'
)

func (k EventKind) String() string { return string(rune(k)) }

// Event is one step of an evaluation. It covers a whole place, where N908 has one event for each byte.
type Event struct {
	Kind EventKind
	Node NodeID // no two events of an ordering have the same node, except for a handler's
	// Span is the lvalue for R and W, the call for F, and the operator for S and for setting floating-point flags.
	Span source.Span
	// Object is the lvalue, the function called, or the operator.
	Object   string
	Handler  bool // an F event for a signal handler, which interrupts the expression beside Node
	Inside   bool // an R or W event in the body of the function that Node calls
	Conflict bool // it is one of the two events that offend
}

// Ordering is a permitted ordering of the events of one path through an expression's conditionals.
type Ordering []Event

// blockName stands for the function in the F event of a statement expression.
const blockName = "({…})"

// Event returns a node's event, if it has one. Those inside a statement expression are not events of their own.
func (j *Judgement) Event(n NodeID) (Event, bool) {
	node := &j.Expr.Nodes[n]
	event := Event{Kind: j.kindOf(n), Node: n, Span: source.Span{Start: node.At, End: node.At + 1}}
	switch {
	case event.Kind == 0:
		return Event{}, false
	case event.Kind == EventSequence:
		event.Object = node.Text.String()
	case node.Op == OpCall:
		event.Span, event.Object = node.Span, node.Text.String()
	case node.Op == OpBlock:
		event.Span, event.Object = node.Span, blockName
	case node.Op == OpRaise:
		event.Object = node.Place.String()
	default:
		event.Span, event.Object = j.Expr.Nodes[j.lvalueOf(n)].Span, node.Place.String()
	}
	return event, true
}

// kindOf returns the type of a node's event, or 0.
func (j *Judgement) kindOf(n NodeID) EventKind {
	switch node := &j.Expr.Nodes[n]; {
	case j.tree.at[n].block != NoNode:
		return 0
	case node.Op == OpRead:
		return EventRead
	case node.writes():
		return EventWrite
	case node.Op.guards():
		return EventCall
	case node.Op.Sequences():
		return EventSequence
	}
	return 0
}

// lvalueOf returns the operand that designates what a node reads or writes, or the node itself if it has none.
func (j *Judgement) lvalueOf(n NodeID) NodeID {
	switch op := j.Expr.Nodes[n].Op; {
	case op == OpRead, op == OpAssign:
		return j.Expr.firstOperand(n)
	case op.Writes():
		return j.Expr.firstOperand(n) - 1
	}
	return n
}
