package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/source"
)

// evaluation is the part of a walk that lasts for one full expression.
type evaluation struct {
	expr     *derive.FullExpr
	index    int32
	used     bool                      // its value is
	meanings map[*symbolic.Value]input // of its loads, calls and statement expressions so far
	terms    symbolic.Translation      // applies them
	branches []branch                  // the conditional operators that are under way
	operands []order.NodeID
	defs     []Def // by node
}

// input is what a value in an expression turned out to be.
type input struct {
	written *symbolic.Value
	value   *symbolic.Value
	from    *binding // of the variable that it loads, if it does
	epoch   int32
	def     Def // of a whole expression
}

type branch struct{ otherwise, after joinPoint }

// evaluate goes through a full expression from left to right. Where another order would do otherwise, the expression
// has a finding of its own.
func (f *walk) evaluate(index int32, used bool) {
	f.expr, f.index, f.used = &f.body.Exprs[index], index, used
	if len(f.meanings) > 64 || f.meanings == nil {
		f.meanings = map[*symbolic.Value]input{}
	}
	clear(f.meanings)
	nodes := f.expr.Nodes
	f.defs = append(f.defs[:0], make([]Def, len(nodes))...)
	f.recordSignals(index)
	blocks := outermostBlocks(nodes)
	switch needs := f.expr.NeedsGiven(f.isBeyondCalls); {
	case len(blocks) > 0:
		f.takeBlockValues(index, blocks)
	case needs&(order.NeedsJudging|order.NeedsCalls) != 0:
		f.recordFacts(index, needs)
	case needs == 0 && f.expr.Needs() != 0:
		f.definition.quiet[index] = true
	}
	if last := len(nodes) - 2; last >= 0 && nodes[last].Op == order.OpStore {
		f.assign(nodes[last].Place, symbolic.Unknown(), 0) // before the list's elements, which say more
	}
	first := int32(len(f.Steps))
	for n := order.NodeID(0); int(n) < len(nodes); n++ {
		if len(blocks) > 0 && nodes[blocks[0]].First == n {
			n, blocks = blocks[0], blocks[1:]
		}
		f.defs[n] = f.node(n)
		if parent := nodes[n].Parent; parent != order.NoNode && nodes[parent].Op.Branches() {
			f.afterOperand(n, parent)
		}
	}
	f.noteHazards(first)
	f.noteLoans(first)
	f.values[index] = input{value: symbolic.Unknown(), def: f.defs[len(nodes)-1]}
	if root := nodes[len(nodes)-1].Value; root != nil {
		f.values[index].value = f.terms.Value(root)
	}
}

// isBeyondCalls reports whether no call can affect a read of a place. That holds for a local whose address is not
// taken, unless it is a copied pointer that the expression follows: a call may move its target.
func (f *walk) isBeyondCalls(p *symbolic.Place) bool {
	v := f.variableOf(p)
	if v == nil || v.escapes {
		return false
	}
	return v.slot < 0 || f.bindings[v.slot] == nil || f.bindings[v.slot].copied == nil || !f.followsLocal(p)
}

// followsLocal reports whether the current expression reads or writes through a local pointer.
func (f *walk) followsLocal(p *symbolic.Place) bool {
	const maxNodes = 256
	return len(f.expr.Nodes) <= maxNodes && slices.ContainsFunc(f.expr.Nodes, func(n order.Node) bool {
		return n.Op == order.OpDeref && n.Place.Outermost().Pointer != nil && n.Place.Outermost().Pointer.Base().Loads(p)
	})
}

// outermostBlocks returns the statement expressions, whose insides the walk has been through already.
func outermostBlocks(nodes []order.Node) (blocks []order.NodeID) {
	for n := order.NodeID(len(nodes)) - 1; n >= 0; n-- {
		if nodes[n].Op == order.OpBlock {
			blocks, n = append(blocks, n), nodes[n].First
		}
	}
	slices.Reverse(blocks)
	return blocks
}

// takeBlockValues gives each statement expression the value of its last statement.
func (f *walk) takeBlockValues(index int32, blocks []order.NodeID) {
	inner := index - 1
	for _, n := range slices.Backward(blocks) {
		node := &f.expr.Nodes[n]
		span, value := f.span(node), symbolic.Unknown()
		for inner >= 0 && f.body.Exprs[inner].Span.Start >= span.End {
			inner--
		}
		if inner >= 0 && f.body.Exprs[inner].Span.Start >= span.Start && f.values[inner].value != nil {
			value, f.defs[n] = f.values[inner].value.OrUnknown(), f.values[inner].def
		}
		if !node.Value.IsConstant() && node.Value != symbolic.Unknown() {
			f.meanings[node.Value] = input{value: value}
		}
	}
}

func (f *walk) span(node *order.Node) source.Span {
	return node.Shift(f.expr.Span.Start)
}

func (f *walk) meaningOf(v *symbolic.Value) *symbolic.Value {
	if meaning, known := f.meanings[v]; known {
		return meaning.value
	}
	if v.Kind == symbolic.ValueLoad || v.Kind == symbolic.ValueOpaque {
		return symbolic.Unknown()
	}
	return nil
}

// node follows one node, and returns the Def of its value or, for an lvalue, of its address.
func (f *walk) node(n order.NodeID) Def {
	switch node := &f.expr.Nodes[n]; node.Op {
	case order.OpConstant:
		if node.Value.Kind == symbolic.ValueOpaque && node.Value.Text != symbolic.Unknown().Text {
			f.meanings[node.Value] = input{value: node.Value} // a string, for example
		}
		return 0
	case order.OpRead:
		return f.read(n)
	case order.OpAssign, order.OpCompound, order.OpIncrement, order.OpInitialize:
		return f.write(n)
	case order.OpAddress:
		return f.combine(f.defs[n-1], f.addressDef(node.Value))
	case order.OpOperator:
		return f.operatorDef(n)
	case order.OpCall:
		return f.call(n)
	case order.OpAnd, order.OpOr, order.OpConditional:
		return f.branchDef(n)
	case order.OpComma:
		return f.defs[n-1]
	case order.OpBlock:
		return f.defs[n] // from takeBlockValues
	}
	return f.operandDefs(n)
}

// afterOperand follows the ways through &&, || and ?:, each time that one of their operands is complete.
func (f *walk) afterOperand(n, parent order.NodeID) {
	operator := &f.expr.Nodes[parent]
	if f.expr.Nodes[n].First == operator.First {
		var b branch
		var first joinPoint
		switch test := f.terms.Value(f.expr.Nodes[n].Value); operator.Op {
		case order.OpAnd:
			f.split(test, f.defs[n], &first, &b.after)
		case order.OpOr:
			f.split(test, f.defs[n], &b.after, &first)
		default:
			f.split(test, f.defs[n], &first, &b.otherwise)
		}
		f.branches = append(f.branches, b)
		f.start(&first)
		return
	}
	b := &f.branches[len(f.branches)-1]
	f.lead(&b.after, edge{})
	if n+1 != parent {
		f.start(&b.otherwise)
		return
	}
	f.start(&b.after)
	f.branches = f.branches[:len(f.branches)-1]
}
