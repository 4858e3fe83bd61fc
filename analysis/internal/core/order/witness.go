package order

import "slices"

// Orderings returns a permitted ordering that shows a conflict, with its two events marked. For one that is
// unspecified because they can come in either order, it returns a second with the two the other way round.
func (j *Judgement) Orderings(c Conflict) []Ordering {
	if c.First.Handler {
		return j.interrupted(c)
	}
	if c.Inside() {
		return []Ordering{j.orderingInside(c)}
	}
	a, b := min(c.First.Node, c.Second.Node), max(c.First.Node, c.Second.Node)
	w := walk{Judgement: j, route: j.routeThrough(c.First.Origin, c.Second.Origin), fixed: []NodeID{a, b}}
	var sequences [][]NodeID
	switch {
	case c.Ordered:
		// Whatever can come before a does, and that includes every sequence point.
		w.late = map[NodeID]bool{}
		for n := a; n != b; n = j.Expr.Nodes[n].Parent {
			w.late[n] = true
		}
		sequences = append(sequences, w.events())
	case c.Status == Undefined:
		sequences = append(sequences, j.sideBySide(w.events(), c))
	default:
		sequences = append(sequences, w.events())
		w.late = map[NodeID]bool{j.tree.operandHolding(c.Meet, a): true}
		sequences = append(sequences, w.events())
	}
	orderings := make([]Ordering, len(sequences))
	for i, sequence := range sequences {
		orderings[i] = j.ordering(sequence, a, b)
	}
	return orderings
}

// CutIn returns a permitted ordering of an unspecified conflict in which the other party's whole operand is evaluated
// right after the first party. In p[0] + grow(), that puts the call between the reads of p and of p[0].
func (j *Judgement) CutIn(c Conflict, first Party) Ordering {
	other := c.First.Node + c.Second.Node - first.Node
	operand := j.tree.operandHolding(c.Meet, other)
	w := walk{
		Judgement: j, route: j.routeThrough(c.First.Origin, c.Second.Origin),
		fixed: []NodeID{first.Node, other}, late: map[NodeID]bool{operand: true},
	}
	sequence := w.events()
	// Neither the elements of a list nor the two halves of an update may be torn apart.
	if j.Expr.Nodes[first.Node].Implied || j.inListBelow(c.Meet, first.Node) {
		return j.ordering(sequence, first.Node, other)
	}
	inOperand := func(n NodeID) bool { return j.Expr.Contains(operand, n) }
	moved := slices.DeleteFunc(slices.Clone(sequence), func(n NodeID) bool { return !inOperand(n) })
	sequence = slices.DeleteFunc(sequence, inOperand)
	return j.ordering(slices.Insert(sequence, slices.Index(sequence, first.Node)+1, moved...), first.Node, other)
}

// inListBelow reports whether an initializer list lies on the way from a node up to one above it.
func (j *Judgement) inListBelow(top, n NodeID) bool {
	for n != top {
		if n = j.Expr.Nodes[n].Parent; j.Expr.Nodes[n].Op == OpList {
			return true
		}
	}
	return false
}

// interrupted returns the orderings with a handler between two accesses, and after both.
func (j *Judgement) interrupted(c Conflict) []Ordering {
	later := c.Second.Node
	w := walk{Judgement: j, route: j.routeThrough(c.Earlier, later), fixed: []NodeID{c.Earlier, later}}
	sequence := w.events()
	ordering, at := j.ordering(sequence, later), slices.Index(sequence, later)
	handler := Event{
		Kind: EventCall, Node: later, Span: c.First.Span, Object: c.First.Function, Handler: true, Conflict: true,
	}
	return []Ordering{slices.Insert(slices.Clone(ordering), at, handler), slices.Insert(ordering, at+1, handler)}
}

func (j *Judgement) ordering(sequence []NodeID, marked ...NodeID) Ordering {
	ordering := make(Ordering, len(sequence))
	for i, n := range sequence {
		ordering[i], _ = j.Event(n)
		ordering[i].Conflict = slices.Contains(marked, n)
	}
	return ordering
}

// sideBySide interleaves two operands (N926 12.3): it stops the left one just short of its access, runs the right one
// up to its own, makes both accesses, and lets the two finish.
func (j *Judgement) sideBySide(sequence []NodeID, c Conflict) []NodeID {
	a, b := min(c.First.Node, c.Second.Node), max(c.First.Node, c.Second.Node)
	right := j.tree.operandHolding(c.Meet, b)
	atA, atB := slices.Index(sequence, a), slices.Index(sequence, b)
	startRight := slices.IndexFunc(sequence, func(n NodeID) bool { return j.Expr.Contains(right, n) })
	startA, startB := j.startOfUpdate(sequence, atA), j.startOfUpdate(sequence, atB)
	return slices.Concat(
		sequence[:startA], sequence[startRight:startB], sequence[startA:atA], sequence[startB:atB],
		[]NodeID{c.First.Node, c.Second.Node}, sequence[atA+1:startRight], sequence[atB+1:])
}

// startOfUpdate returns the index of the implied read that belongs with a write, or else the index given.
func (j *Judgement) startOfUpdate(sequence []NodeID, at int) int {
	if at > 0 {
		if read := &j.Expr.Nodes[sequence[at-1]]; read.Implied && read.Parent == sequence[at] {
			return at - 1
		}
	}
	return at
}

// walk is a traversal of the tree (N926 12.2) that finishes each operand before it starts the next. It leaves an
// implied read until just before its write, so that no call comes between them.
type walk struct {
	*Judgement
	route route
	late  map[NodeID]bool // operands to evaluate after those they are unordered with
	fixed []NodeID        // events that stay in their place, even if they are implied reads
}

// events returns the nodes that have events, in the order of the walk.
func (w *walk) events() (sequence []NodeID) {
	// The stack holds subtrees to enter and, complemented, nodes whose event is due.
	stack := []NodeID{w.Expr.Root()}
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case n < 0 && w.kindOf(^n) != 0:
			sequence = append(sequence, ^n)
		case n >= 0 && w.route[n]:
			start := len(stack)
			stack = w.appendSteps(stack, n)
			slices.Reverse(stack[start:])
		}
	}
	return sequence
}

// appendSteps appends a node's operands and its own event, in the order of their evaluation.
func (w *walk) appendSteps(steps []NodeID, n NodeID) []NodeID {
	start := len(steps)
	steps = w.Expr.AppendOperands(steps, n)
	if w.Expr.Nodes[n].Op.Sequences() {
		return slices.Insert(steps, start+1, ^n)
	}
	if w.postponed(n) {
		return steps
	}
	operands := steps[start:]
	if len(operands) > 0 && w.postponed(operands[0]) {
		steps = append(steps, ^operands[0])
		operands = steps[start : len(steps)-1]
	}
	if i := slices.IndexFunc(operands, func(operand NodeID) bool { return w.late[operand] }); i >= 0 {
		late := operands[i]
		copy(operands[i:], operands[i+1:])
		operands[len(operands)-1] = late
	}
	return append(steps, ^n)
}

func (w *walk) postponed(n NodeID) bool {
	return w.Expr.Nodes[n].Implied && !slices.Contains(w.fixed, n)
}
