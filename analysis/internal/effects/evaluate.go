package effects

import (
	"slices"

	"seqpoint/analysis/internal/derive"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/token"
)

// evaluation is the part of a flow that lasts for one full expression.
type evaluation struct {
	expr     *derive.FullExpr
	index    int32
	used     bool                      // its value is
	meanings map[*symbolic.Value]input // of its loads, calls and statement expressions so far
	terms    translation               // applies them
	branches []branch                  // the conditional operators that are under way
	operands []order.NodeID
}

// input is what a value in an expression turned out to be.
type input struct {
	written *symbolic.Value
	value   *symbolic.Value
	from    *binding // of the variable that it loads, if it does
	epoch   int32
}

type branch struct{ otherwise, after arrival }

// evaluate goes through a full expression from left to right. Where another order would do otherwise, the expression
// has a finding of its own.
func (f *flow) evaluate(index int32, used bool) {
	f.expr, f.index, f.used = &f.body.Exprs[index], index, used
	if len(f.meanings) > 64 || f.meanings == nil {
		f.meanings = map[*symbolic.Value]input{}
	}
	clear(f.meanings)
	nodes := f.expr.Nodes
	blocks := outermostBlocks(nodes)
	if len(blocks) > 0 {
		f.takeBlockValues(index, blocks)
	} else if f.expr.Needs()&(order.NeedsJudging|order.NeedsCalls) != 0 {
		f.recordFacts(index)
	}
	if last := len(nodes) - 2; last >= 0 && nodes[last].Op == order.OpStore {
		f.assign(nodes[last].Place, symbolic.Unknown()) // before the list's elements, which say more
	}
	for n := order.NodeID(0); int(n) < len(nodes); n++ {
		if len(blocks) > 0 && nodes[blocks[0]].First == n {
			n, blocks = blocks[0], blocks[1:]
		}
		f.node(n)
		if parent := nodes[n].Parent; parent != order.NoNode && nodes[parent].Op.Branches() {
			f.afterOperand(n, parent)
		}
	}
	f.values[index] = symbolic.Unknown()
	if root := nodes[len(nodes)-1].Value; root != nil {
		f.values[index] = f.terms.value(root)
	}
}

// outermostBlocks returns the statement expressions, whose insides the flow has been through already.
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
func (f *flow) takeBlockValues(index int32, blocks []order.NodeID) {
	inner := index - 1
	for _, n := range slices.Backward(blocks) {
		node := &f.expr.Nodes[n]
		span, value := f.span(node), symbolic.Unknown()
		for inner >= 0 && f.body.Exprs[inner].Span.Start >= span.End {
			inner--
		}
		if inner >= 0 && f.body.Exprs[inner].Span.Start >= span.Start && f.values[inner] != nil {
			value = bounded(f.values[inner])
		}
		if !isConstant(node.Value) && node.Value != symbolic.Unknown() {
			f.meanings[node.Value] = input{value: value}
		}
	}
}

func (f *flow) span(node *order.Node) token.Span {
	return token.Span{Start: node.Span.First, End: node.Span.End}.Shift(f.expr.Span.Start)
}

func (f *flow) meaningOf(v *symbolic.Value) *symbolic.Value {
	if meaning, known := f.meanings[v]; known {
		return meaning.value
	}
	if v.Kind == symbolic.ValueLoad || v.Kind == symbolic.ValueOpaque {
		return symbolic.Unknown()
	}
	return nil
}

func (f *flow) node(n order.NodeID) {
	switch node := &f.expr.Nodes[n]; node.Op {
	case order.OpConstant:
		if node.Value.Kind == symbolic.ValueOpaque && node.Value.Text != symbolic.Unknown().Text {
			f.meanings[node.Value] = input{value: node.Value} // a string, for example
		}
	case order.OpRead:
		f.read(node)
	case order.OpAssign, order.OpCompound, order.OpIncrement, order.OpInitialize:
		f.write(node)
	case order.OpOperator:
		f.readMasked(node)
	case order.OpCall:
		f.call(n)
	}
}

// afterOperand follows the ways through &&, || and ?:, each time that one of their operands is complete.
func (f *flow) afterOperand(n, parent order.NodeID) {
	operator := &f.expr.Nodes[parent]
	if f.expr.Nodes[n].First == operator.First {
		var b branch
		var first arrival
		switch test := f.terms.value(f.expr.Nodes[n].Value); operator.Op {
		case order.OpAnd:
			f.split(test, &first, &b.after)
		case order.OpOr:
			f.split(test, &b.after, &first)
		default:
			f.split(test, &first, &b.otherwise)
		}
		f.branches = append(f.branches, b)
		f.start(&first)
		return
	}
	b := &f.branches[len(f.branches)-1]
	f.lead(&b.after, way{})
	if n+1 != parent {
		f.start(&b.otherwise)
		return
	}
	f.start(&b.after)
	f.branches = f.branches[:len(f.branches)-1]
}
