package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// side is one access of a conflict. One that the expression makes itself has no Call, and is described as if a call
// always made it.
type side struct {
	*oracle.Access
	Node order.NodeID // whose event makes it
	at   order.NodeID // the read, write or call; it differs from Node inside a statement expression
}

func (s side) direct() bool { return s.Call == nil }

func (r *Ranking) side(p order.Party) side {
	if traced, ok := p.Trace.(*oracle.Access); ok {
		if rarity := r.rarityInBlock(p); rarity != summary.Usual {
			inside := *traced
			inside.Rarity, traced = max(inside.Rarity, rarity), &inside
		}
		return side{traced, p.Node, p.Origin}
	}
	a, node := &oracle.Access{}, &r.nodes[p.Origin]
	a.Place, a.Always, a.Rarity = p.Place, true, r.rarityInBlock(p)
	switch {
	case !p.Write:
		a.Operand = r.maskOf(p.Origin)
	case node.Stored == nil:
		a.Op, a.DependsOnArgument = flow.Store, true
	default:
		a.Op, a.Operand = flow.OperationOf(node)
		a.DependsOnArgument = true
	}
	return side{a, p.Node, p.Origin}
}

// rarityInBlock returns the rarity of an access within a statement expression, as a summary would for a function. A
// call there that is made only sometimes is a complaint, if it is given a string literal or its result is not used.
func (r *Ranking) rarityInBlock(p order.Party) (rarity summary.Rarity) {
	for n := p.Origin; n != p.Node && rarity == summary.Usual; n = r.nodes[n].Parent {
		if parent := &r.nodes[r.nodes[n].Parent]; parent.Op.Branches() && parent.First != r.nodes[n].First {
			rarity = summary.Sometimes
		}
	}
	call := r.oracle.CallAt(p.Origin)
	if rarity != summary.Usual && call != nil &&
		(r.consumer(p.Origin) == nil || slices.ContainsFunc(call.Arguments, (*symbolic.Value).IsText)) {
		return summary.Cold
	}
	return rarity
}

// asMessage makes an access cold if it is part of a message that its operand prints only under a condition, as it would
// be in a function:
//
//	#define CELL(i) (i < n ? cells[i] : (fprintf(stderr, "bad index\n"), 0))
func (r *Ranking) asMessage(s side, meet order.NodeID) side {
	if s.direct() || !s.Call.IsMessage || r.consumer(s.at) != nil {
		return s
	}
	for n := s.at; n != meet && r.nodes[n].Parent != order.NoNode; n = r.nodes[n].Parent {
		if parent := &r.nodes[r.nodes[n].Parent]; parent.Op.Branches() && parent.First != r.nodes[n].First {
			cold := *s.Access
			cold.Rarity, s.Access = summary.Cold, &cold
			break
		}
	}
	return s
}

// onlyAccumulatesBeside reports whether a read is part of an update whose value is not used, and which commutes with a
// write in another operand: (ticks += 2, a) + counted(b)
func (r *Ranking) onlyAccumulatesBeside(read, writer side) bool {
	node := &r.nodes[read.at]
	if !read.direct() || !node.Implied || r.consumer(node.Parent) != nil || r.j.Expr.Contains(node.Parent, writer.at) {
		return false
	}
	op, _ := flow.OperationOf(&r.nodes[node.Parent])
	return op.Accumulates() && op == writer.Op
}

// maskOf returns the constant with which a value is masked, as in flags & 4, or nil.
func (r *Ranking) maskOf(n order.NodeID) *symbolic.Value {
	parent := r.nodes[n].Parent
	if parent == order.NoNode || r.nodes[parent].Op != order.OpOperator || r.nodes[parent].Text != symbolic.BitAnd {
		return nil
	}
	for _, operand := range r.j.Expr.Operands(parent) {
		if v := r.nodes[operand].Value; operand != n && v.IsConstant() {
			return v
		}
	}
	return nil
}

// consumer returns the node that uses a value, looking through casts. It returns nil if the value is thrown away,
// and the root if it is the value of the whole expression.
func (r *Ranking) consumer(n order.NodeID) *order.Node {
	for {
		switch user := r.j.Expr.Consumer(n); {
		case user == order.NoNode:
			return nil
		case user > r.j.Expr.Root():
			return &r.nodes[r.j.Expr.Root()]
		case r.nodes[user].Op == order.OpOperator && symbolic.IsConversion(r.nodes[user].Text) && user != n:
			n = user
		default:
			return &r.nodes[user]
		}
	}
}

// areSideBySide reports whether two values are, but for casts, operands of the node at which they meet.
func (r *Ranking) areSideBySide(a, b side, meet order.NodeID) bool {
	return r.isOperand(a, meet) && r.isOperand(b, meet)
}

func (r *Ranking) isOperand(s side, meet order.NodeID) bool {
	user := r.consumer(s.at)
	return user == &r.nodes[meet] || user != nil && user.Op == order.OpInitialize && user.Parent == meet
}

// isUsed reports whether anything depends on what a read gives or a call returns. Counting in a statement
// expression, as in ({ hits++; v; }), does not use the count.
func (r *Ranking) isUsed(s side) bool {
	node := &r.nodes[s.at]
	if node.Implied && s.at != s.Node {
		op, _ := flow.OperationOf(&r.nodes[node.Parent])
		return !op.Accumulates() || r.consumer(node.Parent) != nil
	}
	return r.consumer(s.at) != nil
}

// isFollowed reports whether the expression reads or writes at an address that a node gives or helps to compute.
func (r *Ranking) isFollowed(n order.NodeID) bool {
	const maxClimb = 8
	for range maxClimb {
		if n = r.nodes[n].Parent; n == order.NoNode {
			return false
		}
		switch node := &r.nodes[n]; {
		case node.Op == order.OpDeref:
			return true
		case node.Op != order.OpOperator:
			return false
		}
	}
	return false
}

// keepsAddress reports whether a pointer may be used as more than a truth value or a term of a comparison.
func (r *Ranking) keepsAddress(n order.NodeID) bool {
	user := r.consumer(n)
	return user != nil && (user.Op != order.OpOperator || user.Text != symbolic.Not && !symbolic.Compares(user.Text))
}

// callsBelow yields the calls from whose results the address of a direct access is computed.
func (r *Ranking) callsBelow(s side) func(func(*oracle.Call) bool) {
	return func(yield func(*oracle.Call) bool) {
		const maxNodes = 32
		for n := s.at - 1; s.direct() && n >= max(r.nodes[s.at].First, s.at-maxNodes); n-- {
			if call := r.oracle.CallAt(n); call != nil && !yield(call) {
				return
			}
		}
	}
}
