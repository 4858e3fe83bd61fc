package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// This file turns the events of an expression into the steps of its function, and into changes to what is known.

func (f *walk) add(s Step, node *order.Node) (index int32) {
	if node != nil {
		s.Span = f.span(node)
	}
	f.Steps = append(f.Steps, s)
	f.Blocks[f.current].End++
	return int32(len(f.Steps) - 1)
}

// place puts a place into terms of the function's entry.
func (f *walk) place(p *symbolic.Place) *symbolic.Place {
	if p.Kind == symbolic.PlaceObject && p.Object == ErrnoVariable.Object {
		return Errno
	}
	return f.terms.Place(p)
}

// hasSteps reports whether accesses to a place are steps: it is memory, and can be described.
func (f *walk) hasSteps(p *symbolic.Place) bool {
	if v := f.variableOf(p); v != nil {
		return v.escapes
	}
	return p.OutlivesCall() && p.IsSmall()
}

func (f *walk) read(n order.NodeID) Def {
	node, address := &f.expr.Nodes[n], f.defs[n-1]
	p := f.place(node.Place)
	meaning := input{written: node.Value, epoch: f.epoch}
	o, _ := p.Root()
	if o.IsAutomatic() {
		meaning.value, meaning.from = f.readVariable(node, p, o)
	} else if meaning.value = f.recall(p); meaning.value == nil {
		meaning.value = node.Value.WithPlace(p).OrUnknown()
	}
	f.meanings[node.Value] = meaning

	switch v := f.variableOf(p); {
	case v != nil && v.slot >= 0:
		return f.combine(f.bindings[v.slot].defined(), f.derive(LoadedDef, address))
	case o != nil && o.Storage == symbolic.Temporary:
		return address
	case !f.hasSteps(p):
		f.noteUnnamed(p, false)
		return f.derive(LoadedDef, address)
	case node.Implied && f.onlyAccumulates(node.Parent):
		return 0
	}
	return f.addRead(Access{Place: p, Operand: f.maskOf(node)}, address, node)
}

func (f *walk) readVariable(node *order.Node, p *symbolic.Place, o *symbolic.Object) (*symbolic.Value, *binding) {
	v := f.byObject[o.Hash()]
	tracked, whole := v != nil && v.slot >= 0, p.Outermost().Kind == symbolic.PlaceObject
	if p.Volatile {
		return symbolic.Unknown(), nil
	}
	if tracked && p.Kind == symbolic.PlaceObject {
		b := f.bindings[v.slot]
		if b != nil && b.value.Loads(symbolic.Variable(*o, symbolic.Shape{})) && b.written == nil {
			return node.Value.WithPlace(p), b // the same, with its shape
		}
		return b.held(), b
	}
	switch recalled := f.recall(p); {
	case recalled != nil:
		return recalled, nil
	case tracked && whole:
		return symbolic.MemberOf(f.bindings[v.slot].held(), p), nil
	case o.Storage == symbolic.Parameter && whole:
		return f.noteReassigned(inLoop(symbolic.Load(p))), nil
	}
	return symbolic.Unknown(), nil
}

// maskOf returns the other operand of & if a read is its left one, as in flags & 1 << bit, and else nil. The mask has
// not been evaluated yet, so it must be made of constants and variables.
func (f *walk) maskOf(read *order.Node) *symbolic.Value {
	if read.Parent == order.NoNode || f.expr.Nodes[read.Parent].Op != order.OpOperator {
		return nil
	}
	v := f.expr.Nodes[read.Parent].Value
	if !v.Is(symbolic.BitAnd) || v.Left != read.Value {
		return nil
	}
	variables := symbolic.Translation{Replace: func(part *symbolic.Value) *symbolic.Value {
		if part.Kind != symbolic.ValueLoad && part.Kind != symbolic.ValueOpaque {
			return nil
		}
		if part.Kind == symbolic.ValueLoad && part.Place.Kind == symbolic.PlaceObject {
			if v := f.variableOf(part.Place); v != nil && v.slot >= 0 {
				return f.bindings[v.slot].held()
			}
		}
		return symbolic.Unknown()
	}}
	return variables.Value(v.Right).OrUnknown()
}

// earlierRead is a read that can stand for a later one of the same place, until memory changes.
type earlierRead struct {
	when         *Condition
	epoch        int32
	address, def Def
}

// addRead adds a read, unless every path here has just made it.
func (f *walk) addRead(a Access, address Def, node *order.Node) Def {
	key := a.Place.Hash().MixHash(symbolic.HashOf(a.Operand))
	earlier, seen := f.lastRead[key]
	if seen && earlier.epoch == f.epoch && f.when.Within(earlier.when) && !a.Place.Volatile &&
		(earlier.address == address || !a.Place.Vague()) {
		return earlier.def
	}
	def := f.define(DefNode{Kind: StepDef, Index: f.add(Step{Access: f.extended(a), Address: address}, node)})
	f.lastRead[key] = earlierRead{f.when, f.epoch, address, def}
	return def
}

// write returns the Def of the assignment's own value.
func (f *walk) write(n order.NodeID) Def {
	node := &f.expr.Nodes[n]
	var address, old, operand Def
	switch node.Op {
	case order.OpInitialize:
		operand = f.defs[n-1]
	case order.OpIncrement:
		address, old = f.defs[n-2], f.defs[n-1]
	case order.OpCompound:
		read := f.expr.Nodes[n-1].First - 1
		address, old, operand = f.defs[read-1], f.defs[read], f.defs[n-1]
	default:
		address, operand = f.defs[f.expr.Nodes[n-1].First-1], f.defs[n-1]
	}
	f.Scrambles = f.Scrambles || node.Op == order.OpCompound && scrambles(node.Stored)
	stored := f.combine(old, operand)
	var a Access
	if a.Op, a.Operand = OperationOf(node); a.Operand != nil {
		a.Operand = f.terms.Value(a.Operand).OrUnknown()
	}
	a.Place = f.assign(node.Place, node.Stored, stored)
	// A write through a pointer that cannot be described still shows what the function does with that pointer.
	if object, _ := a.Place.Root(); f.hasSteps(a.Place) || object == nil && address != 0 {
		f.add(Step{Access: f.extended(a), Address: address, Stored: stored, ByAsm: node.Text == asmText &&
			object.IsStatic()}, node)
	} else {
		f.noteUnnamed(a.Place, true)
	}
	return stored
}

// assign notes what a place holds from now on, and returns it in terms of the entry.
func (f *walk) assign(written *symbolic.Place, stored *symbolic.Value, def Def) *symbolic.Place {
	p, value := f.place(written), f.terms.Value(stored).OrUnknown()
	f.noteAssignment(p, value)
	v := f.variableOf(p)
	if v == nil || v.slot < 0 {
		f.remember(p, value)
		return p
	}
	b := f.newBinding(v, symbolic.Unknown(), f.assigned(def))
	if p.Kind == symbolic.PlaceObject {
		b.value, b.copied = value, f.originOf(written, stored)
		b.written, b.inputs = f.repeatable(stored)
		f.forgetMemory(func(part *symbolic.Place) bool { return f.variableOf(part) == v })
	} else {
		b.def = f.combine(f.bindings[v.slot].defined(), b.def)
		f.remember(p, value)
	}
	f.bind(b)
	return p
}

// OperationOf says what kind of write an assignment is, and with what operand. x = x + 1 is the same as x += 1.
func OperationOf(node *order.Node) (Op, *symbolic.Value) {
	stored := node.Stored
	if stored.Right != nil && symbolic.Associates(stored.Text) && stored.Right.Loads(node.Place) {
		stored = symbolic.Binary(stored.Text, stored.Right, stored.Left)
	}
	if stored.Right != nil && stored.Left.Loads(node.Place) && !stored.Right.Mentions(node.Place) {
		switch {
		case stored.Kind == symbolic.ValueOffset:
			return Add, symbolic.Binary(symbolic.Times, stored.Right, symbolic.Constant(stored.Int))
		case stored.Text == symbolic.Plus:
			return Add, stored.Right
		case stored.Text == symbolic.Minus:
			return Add, symbolic.Unary(symbolic.Minus, stored.Right)
		case stored.Text == symbolic.BitOr:
			return SetBits, stored.Right
		case stored.Text == symbolic.BitAnd:
			return ClearBits, symbolic.FoldUnary(symbolic.Complement, stored.Right)
		}
	}
	if node.Op == order.OpCompound || node.Op == order.OpIncrement {
		return Modify, nil
	}
	return Store, stored
}

// onlyAccumulates reports whether a node is like n++ or flags |= 4, with its value unused.
func (f *walk) onlyAccumulates(n order.NodeID) bool {
	op, _ := OperationOf(&f.expr.Nodes[n])
	return op.Accumulates() && !f.isUsed(n)
}

// isUsed reports whether anything depends on a node's value.
func (f *walk) isUsed(n order.NodeID) bool {
	consumer := f.expr.Consumer(n)
	return consumer != order.NoNode && (consumer != f.expr.Root()+1 || f.used || f.endsBlock())
}

var asmText = source.Intern("asm")

// endsBlock reports whether the expression may give a statement expression its value: the next one lies around it.
func (f *walk) endsBlock() bool {
	next := int(f.index) + 1
	return next < len(f.body.Exprs) && f.body.Exprs[next].Span.Start < f.expr.Span.Start &&
		f.body.Exprs[next].Span.End > f.expr.Span.End
}

func (f *walk) call(n order.NodeID) Def {
	f.operands = f.expr.AppendOperands(f.operands[:0], n)
	values, defs := make([]*symbolic.Value, len(f.operands)), make([]Def, len(f.operands))
	for i, operand := range f.operands {
		values[i], defs[i] = f.terms.Value(f.expr.Nodes[operand].Value).OrUnknown(), f.defs[operand]
	}
	c := &Call{Function: values[0], Arguments: values[1:], Defs: defs[1:], Discarded: !f.isUsed(n)}
	c.Signature = f.expr.Nodes[n].Signature
	if callee := c.Function.Function(); callee != nil {
		c.Attributes = f.definition.Attributes(callee.Name)
		if !f.named[callee.Name] {
			f.named[callee.Name], f.Callees = true, append(f.Callees, callee.Name)
		}
		f.noteCall(callee.Name, c.Arguments)
		for i, argument := range c.Arguments {
			f.definition.bind(ParameterOf(callee.Name, callee.Scope != 0, i), argument)
		}
	}
	for _, s := range f.memory {
		o, _ := s.place.Root()
		passesIt := func(v *symbolic.Value) bool { return v.Pointee() != nil && *v.Pointee() == *o }
		if o.IsAutomatic() && !s.value.Vague() && slices.ContainsFunc(c.Arguments, passesIt) {
			c.Contents = append(c.Contents, symbolic.Fact{Place: s.place.Hash(), Value: s.value})
		}
	}
	node := &f.expr.Nodes[n]
	step := f.add(Step{Call: c}, node)
	f.meanings[node.Value] = input{value: ResultOf(step)}
	if c.Attributes&(types.Pure|types.ConstFunc) == 0 {
		f.forgetMemory(func(p *symbolic.Place) bool { return !f.isPrivate(p) })
		f.epoch = f.next()
	}
	return f.define(DefNode{Kind: StepDef, Index: step})
}
