package order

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
	Span Span
	// Object is the lvalue, the function called, or the operator.
	Object   string
	Handler  bool // an F event for a signal handler, which interrupts the expression beside Node
	Conflict bool // it is one of the two events that offend
}

// Ordering is a permitted ordering of the events of one path through an expression's conditionals.
type Ordering []Event
