package effects

import (
	"slices"

	"seqpoint/analysis/internal/derive"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/token"
	"seqpoint/analysis/internal/types"
)

// evaluation is the part of a flow that lasts for one full expression.
type evaluation struct {
	expr     *derive.FullExpr
	index    int32
	used     bool                   // its value is
	meanings map[*order.Value]input // of its loads, calls and statement expressions so far
	terms    translation            // applies them
	branches []branch               // the conditional operators that are under way
	operands []order.NodeID
}

// input is what a value in an expression turned out to be.
type input struct {
	written *order.Value
	value   *order.Value
	from    *binding // of the variable that it loads, if it does
	epoch   int32
}

type branch struct{ otherwise, after arrival }

// evaluate goes through a full expression from left to right. Where another order would do otherwise, the expression
// has a finding of its own.
func (f *flow) evaluate(index int32, used bool) {
	f.expr, f.index, f.used = &f.body.Exprs[index], index, used
	if len(f.meanings) > 64 || f.meanings == nil {
		f.meanings = map[*order.Value]input{}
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
		f.assign(nodes[last].Place, order.Unknown()) // before the list's elements, which say more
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
	f.values[index] = order.Unknown()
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
		span, value := f.span(node), order.Unknown()
		for inner >= 0 && f.body.Exprs[inner].Span.Start >= span.End {
			inner--
		}
		if inner >= 0 && f.body.Exprs[inner].Span.Start >= span.Start && f.values[inner] != nil {
			value = bounded(f.values[inner])
		}
		if !isConstant(node.Value) && node.Value != order.Unknown() {
			f.meanings[node.Value] = input{value: value}
		}
	}
}

func (f *flow) span(node *order.Node) token.Span {
	return token.Span{Start: node.Span.First, End: node.Span.End}.Shift(f.expr.Span.Start)
}

func (f *flow) meaningOf(v *order.Value) *order.Value {
	if meaning, known := f.meanings[v]; known {
		return meaning.value
	}
	if v.Kind == order.ValueLoad || v.Kind == order.ValueOpaque {
		return order.Unknown()
	}
	return nil
}

func (f *flow) node(n order.NodeID) {
	switch node := &f.expr.Nodes[n]; node.Op {
	case order.OpConstant:
		if node.Value.Kind == order.ValueOpaque && node.Value.Text != order.Unknown().Text {
			f.meanings[node.Value] = input{value: node.Value} // a string, for example
		}
	case order.OpRead:
		f.read(node)
	case order.OpAssign, order.OpCompound, order.OpIncrement, order.OpInitialize:
		f.write(node)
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

func (f *flow) add(s step, node *order.Node) {
	s.when, s.span = f.when, f.span(node)
	f.steps = append(f.steps, s)
	f.segments[f.current].end++
}

// place puts a place into terms of the function's entry.
func (f *flow) place(p *order.Place) *order.Place {
	if p.Kind == order.PlaceObject && p.Object == errnoVariable.Object {
		return errno
	}
	return f.terms.place(p)
}

func (f *flow) read(node *order.Node) {
	p := f.place(node.Place)
	meaning := input{written: node.Value, epoch: f.epoch}
	if o, _ := p.Root(); isAutomatic(o) {
		meaning.value, meaning.from = f.readVariable(node, p, o)
	} else {
		if meaning.value = f.recall(p); meaning.value == nil {
			meaning.value = bounded(withPlace(node.Value, p))
		}
		if !node.Implied && f.isNewRead(p) {
			f.add(step{access: f.extended(access{place: p})}, node)
		}
	}
	f.meanings[node.Value] = meaning
}

func (f *flow) readVariable(node *order.Node, p *order.Place, o *order.Object) (*order.Value, *binding) {
	v := f.byObject[o.Hash()]
	tracked, whole := v != nil && v.slot >= 0, outermost(p).Kind == order.PlaceObject
	if p.Volatile {
		return order.Unknown(), nil
	}
	if tracked && p.Kind == order.PlaceObject {
		b := f.bindings[v.slot]
		if b != nil && loads(b.value, order.Variable(*o, order.Shape{})) && b.written == nil {
			return withPlace(node.Value, p), b // the same, with its shape
		}
		return b.held(), b
	}
	switch recalled := f.recall(p); {
	case recalled != nil:
		return recalled, nil
	case tracked && whole:
		return memberOf(f.bindings[v.slot].held(), p), nil
	case o.Storage == order.Parameter && whole:
		return fromOnward(order.Load(p)), nil
	}
	return order.Unknown(), nil
}

// isNewRead reports whether callers could care about a read, and it is not one that every path here has made before.
func (f *flow) isNewRead(p *order.Place) bool {
	if before, seen := f.lastRead[p.Hash()]; seen && f.when.within(before) || !isNameable(p) {
		return false
	}
	f.lastRead[p.Hash()] = f.when
	return true
}

func isNameable(p *order.Place) bool { return outlivesCall(p) && isSmall(order.AddressOf(p)) }

func (f *flow) write(node *order.Node) {
	p := f.assign(node.Place, node.Stored)
	if !isNameable(p) {
		return
	}
	a := f.extended(access{place: p})
	a.manner, a.operand = f.change(node)
	if object, _ := p.Root(); node.Text == asmText && isStatic(object) {
		f.add(step{access: a, byAsm: true}, node)
		return
	}
	implied := node.Op == order.OpCompound || node.Op == order.OpIncrement
	if implied && (!a.manner.accumulates() || f.isUsed(node)) && f.isNewRead(p) {
		f.add(step{access: access{place: p, bytes: a.bytes}}, node)
	}
	f.add(step{access: a}, node)
}

// assign notes what a place holds from now on, and returns it in terms of the entry.
func (f *flow) assign(written *order.Place, stored *order.Value) *order.Place {
	p, value := f.place(written), bounded(f.terms.value(stored))
	f.definition.noteAssignment(p, value)
	v := f.variableOf(p)
	if v == nil || v.slot < 0 {
		f.remember(p, value)
		return p
	}
	b := f.newBinding(v, order.Unknown())
	if p.Kind == order.PlaceObject {
		b.value = value
		b.written, b.inputs = f.repeatable(stored)
		f.forgetMemory(func(part *order.Place) bool { return f.variableOf(part) == v })
	} else {
		f.remember(p, value)
	}
	f.bind(b)
	return p
}

// change says in what manner an assignment changes its place.
func (f *flow) change(node *order.Node) (manner, *order.Value) {
	stored := node.Stored
	if stored.Left != nil && stored.Right != nil && loads(stored.Left, node.Place) && !dependsOn(stored.Right, node.Place) {
		switch {
		case stored.Kind == order.ValueOffset, stored.Text == plus, stored.Text == minus:
			return adds, bounded(f.terms.value(order.Binary(minus, stored, stored.Left)))
		case stored.Text == bitOr:
			return setsBits, nil
		case stored.Text == bitAnd:
			return clearsBits, nil
		}
	}
	if node.Op == order.OpCompound || node.Op == order.OpIncrement {
		return modifies, nil
	}
	return overwrites, bounded(f.terms.value(stored))
}

// isUsed reports whether anything depends on a node's value.
func (f *flow) isUsed(node *order.Node) bool {
	const maxClimb = 8
	for range maxClimb {
		if node.Parent == order.NoNode {
			return f.used || f.endsBlock()
		}
		parent := &f.expr.Nodes[node.Parent]
		switch first := parent.First == node.First; {
		case parent.Op == order.OpComma && first:
			return false
		case parent.Op.Sequences() && !first, parent.Op == order.OpOperator && parent.Text == voidCast:
			node = parent
		default:
			return true
		}
	}
	return true
}

var voidCast, asmText = source.Intern("(void)"), source.Intern("asm")

// endsBlock reports whether the expression may give a statement expression its value: the next one lies around it.
func (f *flow) endsBlock() bool {
	next := int(f.index) + 1
	return next < len(f.body.Exprs) && f.body.Exprs[next].Span.Start < f.expr.Span.Start &&
		f.body.Exprs[next].Span.End > f.expr.Span.End
}

var resultText = source.Intern("(result)")

// resultSymbol stands for the result of a function's nth call until the callee is known.
func resultSymbol(n int32) *order.Value {
	return order.Opaque(source.Hash(n).MixName(resultText), resultText)
}

func isResult(v *order.Value) bool { return v.Kind == order.ValueOpaque && v.Text == resultText }

func (f *flow) call(n order.NodeID) {
	f.operands = f.expr.AppendOperands(f.operands[:0], n)
	values := make([]*order.Value, len(f.operands))
	for i, operand := range f.operands {
		values[i] = bounded(f.terms.value(f.expr.Nodes[operand].Value))
	}
	c := &call{index: f.calls, function: values[0], arguments: values[1:]}
	f.calls++
	if callee := functionOf(c.function); callee != nil {
		c.promise = f.definition.promises[callee.Name]
		f.noteCallee(callee.Name)
		f.definition.noteCall(callee.Name, c.arguments)
	}
	for _, s := range f.memory {
		o, _ := s.place.Root()
		passesIt := func(v *order.Value) bool {
			return objectBehind(v) != nil && *objectBehind(v) == *o
		}
		if isAutomatic(o) && !s.value.Vague() && slices.ContainsFunc(c.arguments, passesIt) {
			c.contents = append(c.contents, fact{s.place.Hash(), s.value})
		}
	}
	node, result := &f.expr.Nodes[n], resultSymbol(c.index)
	f.add(step{call: c}, node)
	f.meanings[node.Value], f.results[result.Hash()] = input{value: result}, c
	if c.promise&(types.Pure|types.ConstFunc) == 0 {
		f.forgetMemory(func(p *order.Place) bool { return !f.isPrivate(p) })
		f.epoch = f.next()
	}
}

func (f *flow) noteCallee(name source.Name) {
	if !f.named[name] {
		f.named[name], f.callees = true, append(f.callees, name)
	}
}
