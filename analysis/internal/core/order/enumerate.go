package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// Enumeration is the outcome of listing permitted orderings.
type Enumeration struct {
	// Orderings are the first ones. In an undefined one, the first two events that offend are marked.
	Orderings []Ordering
	// Count is the number of permitted orderings over all paths through the conditionals.
	Count   int
	AtLeast bool // Count is only a lower bound
}

// Enumerate stops early, with a lower bound, at a path of more than maxEnumeratedEvents events or after looking at
// maxEnumerationSteps events.
const (
	maxEnumeratedEvents = 1000
	maxEnumerationSteps = 1 << 25
)

// Enumerate lists up to keep permitted orderings (N908 S.3.3), and counts them up to bound.
func (j *Judgement) Enumerate(keep, bound int) Enumeration {
	return j.enumerate(keep, bound, func(NodeID) bool { return false })
}

// EnumerateDistinct is Enumerate without the harmless reads, so that orderings which differ only in those are one.
func (j *Judgement) EnumerateDistinct(keep, bound int) Enumeration {
	return j.enumerate(keep, bound, j.IsHarmlessRead)
}

// IsHarmlessRead reports whether a node reads what nothing in the expression changes.
func (j *Judgement) IsHarmlessRead(n NodeID) bool {
	if j.kindOf(n) != EventRead || j.Expr.Nodes[n].Implied {
		return false
	}
	read := j.accessesOf(n)
	return len(read) == 0 || !read[0].Place.Volatile && !slices.ContainsFunc(j.cells, func(c cell) bool {
		return c.written && symbolic.Compare(c.place, read[0].Place) == symbolic.Certain
	})
}

func (j *Judgement) enumerate(keep, bound int, omit func(NodeID) bool) Enumeration {
	e := enumerator{Judgement: j, keep: keep, bound: bound}
	j.work = 0
	for route := range j.routes {
		w := walk{Judgement: j, route: route}
		sequence := w.events()
		if len(sequence) > maxEnumeratedEvents {
			e.found(sequence)
			e.result.AtLeast = true
			break
		}
		if e.prepare(slices.DeleteFunc(sequence, omit)); !e.extend() {
			e.result.AtLeast = true
			break
		}
	}
	e.result.AtLeast = e.result.AtLeast || j.work > MaxWork
	return e.result
}

// pendingEvent is an event of the path being enumerated, with the rules that hold it back.
type pendingEvent struct {
	node    NodeID
	done    bool
	waiting int             // the number of events that come before it by a rule of their own, and are not done
	frees   []*pendingEvent // the events that wait for it
	// elements are the initializer elements around it, which do not interleave with others of their lists.
	elements []*element
	// splits are the compound assignments, as read and write, that this call must not come between.
	splits [][2]*pendingEvent
}

type element struct {
	current      **element // the element of its list that has been started and not finished
	events, done int
}

type enumerator struct {
	*Judgement
	result      Enumeration
	keep, bound int
	effort      int
	steps       []pendingEvent
	sequence    []NodeID
}

// prepare sets up the rules between the events of one path.
func (e *enumerator) prepare(sequence []NodeID) {
	e.steps = make([]pendingEvent, len(sequence))
	byNode := make(map[NodeID]*pendingEvent, len(sequence))
	for i, n := range sequence {
		e.steps[i].node, byNode[n] = n, &e.steps[i]
	}
	elements, current := map[NodeID]*element{}, map[NodeID]**element{}
	for i := range e.steps {
		s := &e.steps[i]
		for n := s.node; n != e.Expr.Root(); n = e.Expr.Nodes[n].Parent {
			e.work++
			parent := e.Expr.Nodes[n].Parent
			switch above, op := byNode[parent], e.Expr.Nodes[parent].Op; {
			case op.Sequences() && !e.Expr.isFirstOperand(n): // N908 S.3.2.10
				above.precede(s)
			case above != nil: // S.3.2.4 to S.3.2.11: an operator's event follows those of its operands
				s.precede(above)
			case op == OpList && e.Model.SequencedElements: // C11 6.7.9p23
				if current[parent] == nil {
					current[parent] = new(*element)
				}
				if elements[n] == nil {
					elements[n] = &element{current: current[parent]}
				}
				elements[n].events++
				s.elements = append(s.elements, elements[n])
			}
		}
		if e.Model.SingleEvaluation && e.Expr.Nodes[s.node].Implied {
			e.keepWhole(s, byNode[e.Expr.Nodes[s.node].Parent])
		}
	}
}

func (s *pendingEvent) precede(later *pendingEvent) {
	s.frees = append(s.frees, later)
	later.waiting++
}

// keepWhole keeps the calls that access an object from between the read and write of it (C11 6.5.16.2p3).
func (e *enumerator) keepWhole(read, write *pendingEvent) {
	place := e.accessesOf(read.node)[0].Place
	touches := func(a access) bool { return a.guarded && symbolic.Compare(a.Place, place) == symbolic.Certain }
	for i := range e.steps {
		switch call := &e.steps[i]; {
		case e.kindOf(call.node) != EventCall || !slices.ContainsFunc(e.accessesOf(call.node), touches):
		case e.Expr.Contains(write.node, call.node):
			call.precede(read)
		default:
			call.splits = append(call.splits, [2]*pendingEvent{read, write})
		}
	}
}

// extend finds every way to finish the sequence, and reports whether it did so within the bounds.
func (e *enumerator) extend() bool {
	if len(e.sequence) == len(e.steps) {
		return e.found(e.sequence)
	}
	if e.effort += len(e.steps); e.effort > maxEnumerationSteps {
		return false
	}
	for i := range e.steps {
		s := &e.steps[i]
		if !s.ready() {
			continue
		}
		s.advance(1)
		e.sequence = append(e.sequence, s.node)
		finished := e.extend()
		e.sequence = e.sequence[:len(e.sequence)-1]
		s.advance(-1)
		if !finished {
			return false
		}
	}
	return true
}

func (s *pendingEvent) ready() bool {
	return !s.done && s.waiting == 0 &&
		!slices.ContainsFunc(s.elements, func(e *element) bool { return *e.current != nil && *e.current != e }) &&
		!slices.ContainsFunc(s.splits, func(update [2]*pendingEvent) bool { return update[0].done && !update[1].done })
}

// advance does the event if by is 1, and undoes it if by is -1.
func (s *pendingEvent) advance(by int) {
	s.done = by > 0
	for _, later := range s.frees {
		later.waiting -= by
	}
	for _, e := range s.elements {
		e.done += by
		*e.current = nil
		if 0 < e.done && e.done < e.events {
			*e.current = e
		}
	}
}

// found counts an ordering, unless that would pass the bound.
func (e *enumerator) found(sequence []NodeID) bool {
	if e.result.Count >= e.bound {
		return false
	}
	if e.result.Count++; len(e.result.Orderings) < e.keep {
		e.result.Orderings = append(e.result.Orderings, e.ordering(sequence, e.offenders(sequence)...))
	}
	return true
}

// offenders returns the first two events of a sequence that make it undefined (N908 S.3.3), or nil.
func (j *Judgement) offenders(sequence []NodeID) []NodeID {
	if j.Status != Undefined || len(sequence) > maxEnumeratedEvents {
		return nil
	}
	var pending []*access // since the last sequence point
	for _, n := range sequence {
		if kind := j.kindOf(n); kind == EventCall || kind == EventSequence {
			pending = pending[:0]
			continue
		}
		accesses := j.accessesOf(n)
		if len(accesses) == 0 {
			continue
		}
		b := &accesses[0]
		for _, a := range slices.Backward(pending) {
			if j.offend(a, b) {
				return []NodeID{a.node, b.node}
			}
		}
		if b.Write || b.Place.Volatile {
			pending = append(pending, b)
		}
	}
	return nil
}

// offend reports whether it is undefined for b to follow a with no sequence point between.
func (j *Judgement) offend(a, b *access) bool {
	if a.Write && related(a, b) {
		return j.examine(a, b).status == Undefined
	}
	blackBox := a.Place.Volatile && b.Place.Volatile && j.Model.SameVolatile == Undefined
	return blackBox && j.examine(a, b).status == Undefined
}
