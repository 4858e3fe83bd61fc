package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Swapping two equal terms of a commutative operator changes neither the value nor the state.
//
//	2 + roll(6) + roll(6);     // none
//	pop() - pop();             // value
var symmetricRule = &Rule{"symmetric", "the operands are equal terms of a commutative operator, so swapping them changes nothing"}

// maxTerm is the size in nodes up to which terms are compared, and the length of the chains that are followed.
const maxTerm = 256

func (r *Ranking) isSymmetric(a, b side, meet order.NodeID) bool {
	if a.direct() != b.direct() || a.Writes() && a.direct() {
		return false
	}
	termA, termB, ok := r.termsOf(a.at, b.at, meet)
	return ok && termA-a.at == termB-b.at && r.areEqual(termA, termB)
}

// termsOf returns the terms that hold two nodes, in the chain of one commutative operator at which they meet. It
// reports false if there is no such chain, or one term is added and the other subtracted.
func (r *Ranking) termsOf(a, b, meet order.NodeID) (termA, termB order.NodeID, ok bool) {
	operator := r.chainOperator(meet)
	if !symbolic.Commutes(operator) {
		return 0, 0, false
	}
	termA, negativeA := r.termOf(a, meet, operator)
	termB, negativeB := r.termOf(b, meet, operator)
	return termA, termB, negativeA == negativeB && termA != meet && termB != meet
}

// chainOperator returns the binary operator of a node, with + for -, or zero.
func (r *Ranking) chainOperator(n order.NodeID) source.Name {
	switch node := &r.nodes[n]; {
	case node.Op != order.OpOperator || r.nodes[n-1].First == node.First:
		return 0
	case node.Text == symbolic.Minus:
		return symbolic.Plus
	default:
		return node.Text
	}
}

func (r *Ranking) termOf(n, meet order.NodeID, operator source.Name) (term order.NodeID, negative bool) {
	term = n
	for climbed := 0; n != meet; n, climbed = r.nodes[n].Parent, climbed+1 {
		switch parent := r.nodes[n].Parent; {
		case climbed == maxTerm && r.chainOperator(parent) == operator:
			return term, negative
		case climbed == maxTerm:
			return meet, false
		case parent != meet && (r.chainOperator(parent) != operator || !symbolic.Associates(operator)):
			term, negative = parent, false
		case r.nodes[parent].Text == symbolic.Minus && n == parent-1:
			negative = !negative
		}
	}
	return term, negative
}

// areEqual reports whether two subexpressions are written alike.
func (r *Ranking) areEqual(a, b order.NodeID) bool {
	x, y := r.nodes[r.nodes[a].First:a+1], r.nodes[r.nodes[b].First:b+1]
	return len(x) <= maxTerm && slices.EqualFunc(x, y, func(p, q order.Node) bool {
		switch {
		case p.Op != q.Op:
			return false
		case p.Op == order.OpConstant:
			return symbolic.Same(p.Value, q.Value)
		case p.Op == order.OpObject:
			return p.Place.Object == q.Place.Object
		}
		return p.Text == q.Text
	})
}
