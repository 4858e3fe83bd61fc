package machine

import (
	"fmt"
	"slices"

	"seqpoint/analysis/internal/core/order"
)

// explorer runs a machine down every path. It has its own idea of what may happen next, Krebbers's evaluation
// contexts, so that it shares nothing with the way in which package order finds orderings.
type explorer struct {
	Machine
	seen map[string]bool
}

// state says, for each node, whether it has been reduced to a value or discarded.
type state struct {
	reduced []bool
	locks   Locks
}

// getsStuck reports whether some path is undefined.
func getsStuck(m Machine) bool {
	e := explorer{m, map[string]bool{}}
	return e.explore(state{reduced: make([]bool, len(m.Judgement.Expr.Nodes))})
}

func (e *explorer) explore(s state) bool {
	key := fmt.Sprint(s.reduced)
	for _, lock := range s.locks {
		key += fmt.Sprint(" ", lock.Node)
	}
	if e.seen[key] {
		return false
	}
	e.seen[key] = true
	for _, n := range e.redexes(s, e.Judgement.Expr.Root()) {
		locks, violation := e.Perform(s.locks, n)
		if violation != nil {
			return true
		}
		for _, reduced := range e.reductions(s, n) {
			if e.explore(state{reduced, locks}) {
				return true
			}
		}
	}
	return false
}

// redexes returns the nodes below n whose event can happen next.
func (e *explorer) redexes(s state, n order.NodeID) []order.NodeID {
	expr := e.Judgement.Expr
	op, operands := expr.Nodes[n].Op, expr.Operands(n)
	if op.Sequences() && !s.reduced[n] {
		operands = operands[:1]
	}
	var found []order.NodeID
	for _, operand := range operands {
		below := e.redexes(s, operand)
		started := slices.Contains(s.reduced[expr.Nodes[operand].First:operand+1], true)
		if op == order.OpList && e.Judgement.Model.SequencedElements && started && len(below) > 0 {
			return below
		}
		found = append(found, below...)
	}
	if _, hasEvent := e.Judgement.Event(n); found == nil && hasEvent && !s.reduced[n] {
		return []order.NodeID{n}
	}
	return found
}

// reductions returns the outcomes of a node's event: a conditional keeps one arm, and && may drop its second operand.
func (e *explorer) reductions(s state, n order.NodeID) [][]bool {
	expr := e.Judgement.Expr
	discarding := func(arms ...order.NodeID) []bool {
		reduced := slices.Clone(s.reduced)
		reduced[n] = true
		for _, arm := range arms {
			for inner := expr.Nodes[arm].First; inner <= arm; inner++ {
				reduced[inner] = true
			}
		}
		return reduced
	}
	switch op, operands := expr.Nodes[n].Op, expr.Operands(n); {
	case op == order.OpConditional:
		return [][]bool{discarding(operands[1]), discarding(operands[2])}
	case op.Branches():
		return [][]bool{discarding(), discarding(operands[1])}
	}
	return [][]bool{discarding()}
}
