package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// The events of an expression, as the steps of its function and as changes to what is known.

func (f *flow) add(s step, node *order.Node) {
	s.when, s.span = f.when, f.span(node)
	f.steps = append(f.steps, s)
	f.segments[f.current].end++
}

// place puts a place into terms of the function's entry.
func (f *flow) place(p *symbolic.Place) *symbolic.Place {
	if p.Kind == symbolic.PlaceObject && p.Object == errnoVariable.Object {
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
		if !node.Implied && !f.isMasked(node) {
			f.addRead(access{place: p}, node)
		}
	}
	f.meanings[node.Value] = meaning
}

func (f *flow) readVariable(node *order.Node, p *symbolic.Place, o *symbolic.Object) (*symbolic.Value, *binding) {
	v := f.byObject[o.Hash()]
	tracked, whole := v != nil && v.slot >= 0, outermost(p).Kind == symbolic.PlaceObject
	if p.Volatile {
		return symbolic.Unknown(), nil
	}
	if tracked && p.Kind == symbolic.PlaceObject {
		b := f.bindings[v.slot]
		if b != nil && loads(b.value, symbolic.Variable(*o, symbolic.Shape{})) && b.written == nil {
			return withPlace(node.Value, p), b // the same, with its shape
		}
		return b.held(), b
	}
	switch recalled := f.recall(p); {
	case recalled != nil:
		return recalled, nil
	case tracked && whole:
		return memberOf(f.bindings[v.slot].held(), p), nil
	case o.Storage == symbolic.Parameter && whole:
		return fromOnward(symbolic.Load(p)), nil
	}
	return symbolic.Unknown(), nil
}

// isMasked reports whether a read is the left operand of &, so that only some of its bits matter. It is added as a step
// when the mask is known.
func (f *flow) isMasked(read *order.Node) bool {
	if read.Parent == order.NoNode {
		return false
	}
	v := f.expr.Nodes[read.Parent].Value
	return f.expr.Nodes[read.Parent].Op == order.OpOperator && isOperation(v, bitAnd) && v.Left == read.Value
}

func (f *flow) readMasked(node *order.Node) {
	if v := node.Value; isOperation(v, bitAnd) && v.Left.Kind == symbolic.ValueLoad {
		f.addRead(access{place: f.place(v.Left.Place), operand: bounded(f.terms.value(v.Right))}, node)
	}
}

// addRead adds a read, if callers could care about it and not every path here has made it before.
func (f *flow) addRead(a access, node *order.Node) {
	key := a.place.Hash().MixHash(hashOf(a.operand))
	if before, seen := f.lastRead[key]; (!seen || !f.when.within(before)) && isNameable(a.place) {
		f.lastRead[key] = f.when
		f.add(step{access: f.extended(a)}, node)
	}
}

func isNameable(p *symbolic.Place) bool { return outlivesCall(p) && isSmall(symbolic.AddressOf(p)) }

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
	if implied && (!a.manner.accumulates() || f.isUsed(node)) {
		f.addRead(access{place: p}, node)
	}
	f.add(step{access: a}, node)
}

// assign notes what a place holds from now on, and returns it in terms of the entry.
func (f *flow) assign(written *symbolic.Place, stored *symbolic.Value) *symbolic.Place {
	p, value := f.place(written), bounded(f.terms.value(stored))
	f.definition.noteAssignment(p, value)
	v := f.variableOf(p)
	if v == nil || v.slot < 0 {
		f.remember(p, value)
		return p
	}
	b := f.newBinding(v, symbolic.Unknown())
	if p.Kind == symbolic.PlaceObject {
		b.value = value
		b.written, b.inputs = f.repeatable(stored)
		f.forgetMemory(func(part *symbolic.Place) bool { return f.variableOf(part) == v })
	} else {
		f.remember(p, value)
	}
	f.bind(b)
	return p
}

// change says in what manner an assignment changes its place.
func (f *flow) change(node *order.Node) (manner, *symbolic.Value) {
	stored := node.Stored
	if stored.Right != nil && loads(stored.Left, node.Place) && !dependsOn(stored.Right, node.Place) {
		switch {
		case stored.Kind == symbolic.ValueOffset, stored.Text == plus, stored.Text == minus:
			return adds, bounded(f.terms.value(symbolic.Binary(minus, stored, stored.Left)))
		case stored.Text == bitOr:
			return setsBits, bounded(f.terms.value(stored.Right))
		case stored.Text == bitAnd:
			return clearsBits, bounded(unary(complement, f.terms.value(stored.Right)))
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
func resultSymbol(n int32) *symbolic.Value {
	return symbolic.Opaque(source.Hash(n).MixName(resultText), resultText)
}

func isResult(v *symbolic.Value) bool { return v.Kind == symbolic.ValueOpaque && v.Text == resultText }

func (f *flow) call(n order.NodeID) {
	f.operands = f.expr.AppendOperands(f.operands[:0], n)
	values := make([]*symbolic.Value, len(f.operands))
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
		passesIt := func(v *symbolic.Value) bool {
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
		f.forgetMemory(func(p *symbolic.Place) bool { return !f.isPrivate(p) })
		f.epoch = f.next()
	}
}

func (f *flow) noteCallee(name source.Name) {
	if !f.named[name] {
		f.named[name], f.callees = true, append(f.callees, name)
	}
}
