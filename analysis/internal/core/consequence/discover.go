package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/run/trial"
)

// Summaries have no conflict between operands that meet in a place which they cannot name, or under two names:
//
//	bump(0) - bump(0); // ++find(key)->count
//	f(symbol_for(u->code), symbol_for(u->data)); // p->owner->symbols++
//
// So two operands are run whenever one writes a member or a variable of a name that the other reads.

// maxNeighbours bounds the earlier operands that one is tried with, and maxSearched the size of the expression.
const maxNeighbours, maxSearched = 3, 2048

// discover returns the two accesses of a conflict that only a run shows, or nil. Those of the expression itself are left out.
func (r *Ranking) discover() []oracle.Witness {
	if r.j.Status == order.Undefined || r.j.Expr.Needs()&order.NeedsCalls == 0 || len(r.nodes) > maxSearched {
		return nil
	}
	names := r.namesBelow()
	for operator := range order.NodeID(len(r.nodes)) {
		if op := r.nodes[operator].Op; op.Sequences() || op == order.OpBlock {
			continue
		}
		operands := r.j.Expr.Operands(operator)
		for i, second := range operands {
			for _, first := range operands[max(0, i-maxNeighbours):i] {
				a, b := &names[first], &names[second]
				if !a.hasCall && !b.hasCall || !a.Written.Meets(&b.Read) && !b.Written.Meets(&a.Read) {
					continue
				}
				if found := r.witnesses(first, second); found != nil {
					return found
				}
			}
		}
	}
	return nil
}

// accessed is what a subexpression reads and writes.
type accessed struct {
	summary.Names
	hasCall bool
}

// namesBelow returns what each node accesses, with all below it.
func (r *Ranking) namesBelow() []accessed {
	names := make([]accessed, len(r.nodes))
	for n := range order.NodeID(len(r.nodes)) {
		node := &r.nodes[n]
		if call := r.oracle.CallAt(n); call != nil {
			names[n].AddAll(&call.Names)
			names[n].hasCall = true
		} else if node.Op == order.OpRead || node.Op.Writes() {
			names[n].Add(node.Place, node.Op.Writes())
		}
		if node.Parent != order.NoNode {
			names[node.Parent].AddAll(&names[n].Names)
			names[node.Parent].hasCall = names[node.Parent].hasCall || names[n].hasCall
		}
	}
	return names
}

func (r *Ranking) witnesses(first, second order.NodeID) []oracle.Witness {
	effort := trial.Thorough
	for effort > trial.Glance && r.runs.outcomes[r.operands(first, second, effort)] == nil { // any run that has been made will do
		effort--
	}
	outcome := r.run(first, second, effort)
	if shown := r.shownBy(outcome, first, second); shown == codes.None || shown == codes.Random || r.isJudged(outcome, first, second) {
		return nil
	}
	for _, w := range outcome.Writes {
		writer, reader := second, first
		if w.ByFirst {
			writer, reader = first, second
		}
		place := placeOf(w)
		write, read := r.accessTo(place, writer, true), r.accessTo(place, reader, false)
		if w.Name == 0 || write == order.NoNode || read == order.NoNode {
			continue
		}
		var found []oracle.Witness
		for _, n := range [...]order.NodeID{write, read} {
			if r.nodes[n].Op != order.OpCall {
				place = r.nodes[n].Place
			}
		}
		for _, n := range [...]order.NodeID{write, read} {
			if r.nodes[n].Op == order.OpCall {
				found = append(found, oracle.Witness{Call: n, Place: place, Write: n == write})
			}
		}
		return found
	}
	return nil
}

// isJudged reports whether summaries have a conflict over one of the writes that a run has seen, which a rule has then set aside.
func (r *Ranking) isJudged(outcome *trial.Outcome, first, second order.NodeID) bool {
	operator := r.nodes[first].Parent
	for c := range r.j.Pairs {
		writer, other := r.side(c.First), r.side(c.Second)
		if !writer.Writes() {
			writer, other = other, writer
		}
		if c.Meet == operator && !other.Writes() && r.operandOf(operator, max(writer.at, other.at)) == second &&
			slices.ContainsFunc(outcome.Writes, func(w trial.Write) bool { return isSameWrite(w, writer) }) {
			return true
		}
	}
	return false
}

// placeOf returns a place that stands for what a run has written. A member is shown after the name of its structure.
func placeOf(w trial.Write) *symbolic.Place {
	if w.Record == 0 {
		return symbolic.Variable(symbolic.Object{Name: w.Name, Storage: symbolic.External}, symbolic.Shape{})
	}
	whole := symbolic.Variable(symbolic.Object{Name: w.Record, Storage: symbolic.External}, symbolic.Shape{})
	return symbolic.Member(whole, symbolic.Field{Name: w.Name, Record: w.Record})
}

// accessTo returns the first call, read or write in an operand that has the name of a place, or NoNode.
func (r *Ranking) accessTo(p *symbolic.Place, operand order.NodeID, write bool) order.NodeID {
	var wanted summary.NameSet
	wanted.Add(p)
	for n := r.nodes[operand].First; n <= operand; n++ {
		switch node, call := &r.nodes[n], r.oracle.CallAt(n); {
		case call != nil && (write && call.Names.Written.Meets(&wanted) || !write && call.Names.Read.Meets(&wanted)):
			return n
		case (write && node.Op.Writes() || !write && node.Op == order.OpRead) && summary.NameOf(node.Place) == summary.NameOf(p):
			return n
		}
	}
	return order.NoNode
}
