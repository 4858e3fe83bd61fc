package interp

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/run/ir"
)

// Branch is a decision that an input had a part in: a comparison, a test against zero, or a switch.
type Branch struct {
	Node        *ir.Node
	Operator    token.Kind
	Holds       bool
	Type        ir.Type
	Left, Right Value
	// Mask is the other operand, if a test is of the result of &.
	Mask uint64
	// Cases are those of a switch on Left. Then Right is the index of the statement that it led to.
	Cases []ir.Case
}

// maxBranches bounds the record. Past it, each branch replaces one of the last few.
const maxBranches, lastBranches = 1024, 32

// Branches returns those since the last Reset, in order.
func (m *Machine) Branches() []Branch { return m.branches }

func (m *Machine) noteBranch(b Branch) {
	if b.Left.Input == 0 && b.Right.Input == 0 {
		return
	}
	if len(m.branches) == maxBranches {
		m.branches = append(m.branches[:maxBranches-2*lastBranches], m.branches[maxBranches-lastBranches:]...)
	}
	m.branches = append(m.branches, b)
}

func (m *Machine) isTrue(n *ir.Node, v Value, mask uint64) bool {
	holds := isNonzero(v, n.Type)
	m.noteBranch(Branch{Node: n, Operator: token.NotEqual, Type: n.Type, Left: v, Holds: holds, Mask: mask})
	return holds
}

// pick returns the statement that a switch leads to. A made-up tag that matches no case is most likely one that the program
// never has, so that stops the run, unless the world has chosen it.
func (m *Machine) pick(f *frame, s *ir.Statement) int {
	v := m.evaluate(f, s.Node)
	target, matches := s.Target, false
	m.spend(len(s.Cases) / 16)
	for _, c := range s.Cases {
		if v.Bits-uint64(c.Low) <= uint64(c.High-c.Low) {
			target, matches = c.Target, true
			break
		}
	}
	if len(s.Cases) == 0 {
		return target
	}
	m.noteBranch(Branch{Node: s.Node, Type: s.Node.Type, Left: v, Right: Int(int64(target)), Cases: s.Cases})
	if _, isChosen := m.world.Choices[m.inputs[v.Input].Key]; !matches && !s.HasDefault && v.Input != 0 && !isChosen {
		m.fault("a switch without a case for its value", Value{})
	}
	return target
}
