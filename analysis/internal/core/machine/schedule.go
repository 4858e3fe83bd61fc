package machine

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
)

// Schedule returns a permitted ordering that evaluates some nodes as early as it can, one after the other, and then
// the rest from left to right. Of the arms of a conditional it takes the first that holds one of them, or the first.
func Schedule(j *order.Judgement, goals ...order.NodeID) order.Ordering {
	s := scheduler{j: j, goals: goals, done: make([]bool, len(j.Expr.Nodes))}
	for _, goal := range goals {
		s.reach(j.Expr.Root(), goal)
	}
	s.evaluate(j.Expr.Root())
	return s.ordering
}

type scheduler struct {
	j        *order.Judgement
	goals    []order.NodeID
	done     []bool // by node: its event has happened
	ordering order.Ordering
}

// reach evaluates a goal, and of the rest below n only what must come before it.
func (s *scheduler) reach(n, goal order.NodeID) {
	expr := s.j.Expr
	operands, op := s.operands(n), expr.Nodes[n].Op
	next := slices.IndexFunc(operands, func(operand order.NodeID) bool { return expr.Contains(operand, goal) })
	switch {
	case n == goal:
		s.evaluate(n)
	case next < 0:
	case op == order.OpList && s.j.Model.SequencedElements:
		s.evaluate(operands[next])
	case op.Sequences() && next > 0:
		s.evaluate(operands[0])
		s.fire(n)
		fallthrough
	default:
		s.reach(operands[next], goal)
	}
}

func (s *scheduler) evaluate(n order.NodeID) {
	for _, operand := range s.operands(n) {
		s.evaluate(operand)
		if s.j.Expr.Nodes[n].Op.Sequences() {
			s.fire(n)
		}
	}
	s.fire(n)
}

// operands returns those that are evaluated as events of their own on the chosen path.
func (s *scheduler) operands(n order.NodeID) []order.NodeID {
	expr := s.j.Expr
	operands := expr.Operands(n)
	switch expr.Nodes[n].Op {
	case order.OpBlock:
		return nil
	case order.OpConditional:
		wanted := func(arm order.NodeID) bool {
			return slices.ContainsFunc(s.goals, func(goal order.NodeID) bool { return expr.Contains(arm, goal) })
		}
		if wanted(operands[2]) && !wanted(operands[1]) {
			return slices.Delete(operands, 1, 2)
		}
		return operands[:2]
	}
	return operands
}

func (s *scheduler) fire(n order.NodeID) {
	if event, ok := s.j.Event(n); ok && !s.done[n] {
		s.done[n], s.ordering = true, append(s.ordering, event)
	}
}
