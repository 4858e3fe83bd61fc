package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// An enclosing call comes after all the events in its operands, and before all the others (N926 R.1). So what it does
// takes part in no conflict, and its summary, which may rest on half the program, need not be composed:
//
//	n = add(list, pop(), pop()); // add, but neither pop

// SkipEnclosingCalls has the oracle take such calls to do nothing. That changes no conflict, only what can be said of the
// calls themselves. It must precede the judgement.
func (o *Oracle) SkipEnclosingCalls() { o.enclosing = o.enclosingCalls() }

func (o *Oracle) enclosingCalls() (calls []order.NodeID) {
	nodes, isEvent := o.expr.Nodes, func(n *order.Node) bool {
		return n.Op == order.OpRead || n.Op == order.OpCall || n.Op == order.OpStore || n.Op == order.OpRaise || n.Op.Writes()
	}
	// In postorder, the events of a call's operands are all those before it, and each later one must lie around it.
	first := slices.IndexFunc(nodes, func(n order.Node) bool { return isEvent(&n) })
	for n := o.expr.Root(); int(n) >= first && n >= 0; n-- {
		switch node := &nodes[n]; {
		case node.Op == order.OpBlock, node.Op.Sequences():
			return calls
		case !isEvent(node):
		case int(node.First) > first:
			return calls
		case node.Op == order.OpCall:
			calls = append(calls, n)
		}
	}
	return calls
}

// isSkipped reports whether a call is an enclosing one whose arguments cannot make its body undefined.
func (o *Oracle) isSkipped(call *Call) bool {
	const maxCompared = 16
	if !slices.Contains(o.enclosing, call.Node) || len(call.Arguments) > maxCompared {
		return false
	}
	roots := make([]source.Hash, 0, maxCompared)
	for _, argument := range call.Arguments {
		if p := symbolic.Deref(argument, symbolic.Shape{}); isStorage(p) {
			root := rootOf(p)
			if slices.Contains(roots, root) {
				return false
			}
			roots = append(roots, root)
		}
	}
	return true
}

// rootOf is equal for two places if a callee could reach one object from both by offsets, or by the members of a
// structure that it is passed.
func rootOf(p *symbolic.Place) source.Hash {
	object, pointer := p.Root()
	switch {
	case object != nil:
		return object.Hash()
	case pointer.IsConstant():
		return 0
	case pointer.Kind == symbolic.ValueLoad && pointer.Place.Outermost().Kind == symbolic.PlaceObject:
		return pointer.Place.Outermost().Hash()
	}
	return pointer.Hash()
}
