package example

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// Question asks for an example of one conflict.
type Question struct {
	Expr     *order.Expr
	Conflict order.Conflict
	// Orderings may leave out reads, which are then made when their values are needed. The first Leading ones show the conflict.
	Orderings []order.Ordering
	Leading   int
	// Dangles says that the conflict is over an address which may be freed or moved.
	Dangles bool
	// WantsTable asks for Example.Table.
	WantsTable bool
}

// Hash tells a question from others about the same expression.
func (q *Question) Hash() source.Hash {
	c := &q.Conflict
	h := source.Hash(c.Status).Mix(uint64(c.First.Node)).Mix(uint64(c.Second.Node)).MixBool(c.Ordered)
	h = h.Mix(uint64(q.Leading)).MixBool(q.Dangles).MixBool(q.WantsTable)
	for _, o := range q.Orderings {
		h = h.Mix(uint64(len(o)))
		for _, event := range o {
			h = h.Mix(uint64(event.Node))
		}
	}
	return h
}

// Example is a state, and what some orderings give in it. It is immutable.
type Example struct {
	// Given are the values that the outcomes rest on, and Assumed what else they do, in words.
	Given   []Binding
	Assumed []string
	// Scope is the part of the expression that has been run, before any other. Of a call, that may be only the arguments.
	Scope source.Span
	// Outcomes are two that differ.
	Outcomes []Outcome
	// Table has the same two outcomes and then one for each ordering of the question, all with their steps. It may be nil.
	Table *Example
}

// Binding is an object with its value, both as C.
type Binding struct{ Name, Value string }

// Outcome is what one ordering gives.
type Outcome struct {
	Ordering int // its index in the question
	// Late is the node whose write is completed only at the next sequence point, or NoNode.
	Late    order.NodeID
	Clauses []Clause
	Steps   []Step
}

// Clause is one thing that an ordering does. All outcomes that come to their end have clauses of the same kinds.
type Clause struct {
	Kind Kind
	Binding
	Span source.Span // in the expression
}

// Kind says what a Clause is about, and which of its fields are set.
type Kind uint8

// The kinds.
const (
	StoresInFreed Kind = iota // Value
	UsesFreed                 // Name: the function that does, if any
	FollowsNull               // likewise
	Prints                    // Value
	WritesFile                // Value
	Gives                     // Value, and Span unless that is the whole expression
	Calls                     // Span: the function; Value: the arguments
	Stores                    // Name and Value
	Leaves                    // Name and Value, and Span if more may be written after that part of the expression
)

// Step is what is known after one event.
type Step struct {
	Node order.NodeID // NoNode for the completion of a late write
	// Result is the value that the event has read, written or returned. It may be empty.
	Result string
	State  []Binding
	Output string // all that has been printed, quoted; empty if nothing has
}
