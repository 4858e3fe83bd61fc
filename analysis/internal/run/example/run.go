package example

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// schedule is an ordering of the question, by its index.
type schedule struct {
	ordering int
	late     order.NodeID // or NoNode
}

// run is the evaluation of the scope by one schedule. Each event evaluates what it needs and has not been evaluated yet.
type run struct {
	*Question
	*scope
	schedule
	*trace

	values map[*ir.Node]interp.Value
	old    map[*ir.Node]interp.Value // what each update has read
	// stores are those that the expression itself has started. Pending is one that is not complete.
	stores  []store
	pending *store
	// fault is what has ended the run early, if that is the order's doing.
	fault *Clause
	// watched are the cells that steps show. Without any, no steps are noted.
	watched []watch
	steps   []Step
}

// watch is a cell that steps show.
type watch struct {
	cell
	name string
}

type store struct {
	cell
	node  *ir.Node
	value interp.Value
}

// run returns a stop unless the run has come to its end, or to a fault that is worth showing.
func (k *maker) run(from *interp.State, s schedule, watched []watch, holders map[interp.ObjectID]holder) (*run, *interp.Stop) {
	r := &run{
		Question: k.Question, scope: k.scope, schedule: s, trace: k.newTrace(from.Fork(), holders), watched: watched,
		values: map[*ir.Node]interp.Value{}, old: map[*ir.Node]interp.Value{},
	}
	stop := r.try(func() {
		for _, event := range k.Orderings[s.ordering] {
			r.perform(event.Node)
		}
		r.value(k.top)
		r.complete()
	})
	switch {
	case stop == nil || r.fault != nil:
		return r, nil
	case stop.Detail == interp.FreedObject:
		r.fault = &Clause{Kind: UsesFreed}
	case stop.Detail == interp.NullPointer && k.atStart && stop.Culprit.Input == 0:
		r.fault = &Clause{Kind: FollowsNull}
	default:
		return r, stop
	}
	if len(stop.Entries) > 0 {
		r.fault.Name = stop.Function.String()
	} else {
		r.fault.Name = r.lastCall
	}
	return r, nil
}

func (r *run) perform(id order.NodeID) {
	n := r.nodes[id]
	if !r.holds(n) || !r.reaches(n) {
		return
	}
	var result interp.Value
	t := n.Type
	switch {
	case n.Sequences():
		r.condition(n)
		t = ir.Type{}
	case r.Expr.Nodes[id].Implied && n.Op == ir.Update:
		result = r.readTarget(n)
	default:
		if result = r.value(n); n.Op == ir.Update && len(r.stores) > 0 {
			result = r.stores[len(r.stores)-1].value
		}
	}
	if n == r.top && r.skipsCall {
		t = ir.Type{}
	}
	r.noteStep(id, result, t)
}

// reaches evaluates the conditions that a node lies under, and reports whether they lead to it.
func (r *run) reaches(n *ir.Node) bool {
	parent := r.parents[n]
	if parent == nil {
		return true
	}
	if !r.reaches(parent) || parent.Op == ir.Block {
		return false
	}
	return !parent.Sequences() || n == parent.Args[0] || n == r.arm(parent)
}

// condition evaluates the first operand of a sequencing operator, up to the sequence point.
func (r *run) condition(n *ir.Node) interp.Value {
	_, isDone := r.values[n.Args[0]]
	v := r.value(n.Args[0])
	if !isDone || r.pending != nil && pathTo(n.Args[0], r.pending.node) != nil {
		r.complete()
	}
	return v
}

// arm returns the operand that a sequencing operator evaluates after its first, or nil.
func (r *run) arm(n *ir.Node) *ir.Node {
	v := r.condition(n)
	if n.Op == ir.Comma {
		return n.Args[1]
	}
	switch holds := r.machine.IsTrue(n.Args[0], v); {
	case n.Op == ir.Conditional && !holds:
		return n.Args[2]
	case holds != (n.Op == ir.Or):
		return n.Args[1]
	}
	return nil
}

func (r *run) value(n *ir.Node) interp.Value {
	v, ok := r.values[n]
	if !ok {
		v = r.evaluate(n)
		r.values[n] = v
	}
	return v
}

func (r *run) evaluate(n *ir.Node) interp.Value {
	m := r.machine
	switch n.Op {
	case ir.Load:
		return m.Read(r.value(n.Args[0]), n)
	case ir.Store:
		return r.store(n, r.value(n.Args[0]), r.value(n.Args[1]))
	case ir.Update:
		operand, old := r.value(n.Args[1]), r.readTarget(n)
		if now := r.store(n, r.value(n.Args[0]), m.Apply(n, old, operand)); !n.Postfix {
			return now
		}
		return old
	case ir.Binary, ir.Compare, ir.Offset, ir.Difference:
		return m.Apply(n, r.value(n.Args[0]), r.value(n.Args[1]))
	case ir.Member, ir.Convert, ir.Unary, ir.Not:
		return m.ApplyUnary(n, r.value(n.Args[0]))
	case ir.And, ir.Or, ir.Conditional, ir.Comma:
		return r.choose(n)
	case ir.Call:
		return r.call(n)
	case ir.Initialize:
		return r.initialize(n)
	case ir.Block:
		r.complete()
	}
	return m.Evaluate(n)
}

func (r *run) readTarget(update *ir.Node) interp.Value {
	v, ok := r.old[update]
	if !ok {
		v = r.machine.Read(r.value(update.Args[0]), update)
		r.old[update] = v
	}
	return v
}

func (r *run) choose(n *ir.Node) interp.Value {
	arm, isLogical := r.arm(n), n.Op == ir.And || n.Op == ir.Or
	switch {
	case !isLogical && arm != nil:
		return r.value(arm)
	case !isLogical: // a ?: b
		return r.machine.ApplyUnary(&ir.Node{Op: ir.Convert, Type: n.Type, Args: n.Args}, r.value(n.Args[0]))
	case arm == nil && n.Op == ir.Or, arm != nil && r.machine.IsTrue(arm, r.value(arm)):
		return interp.Int(1)
	}
	return interp.Int(0)
}

func (r *run) call(n *ir.Node) interp.Value {
	operands := make([]interp.Value, len(n.Args))
	for i, operand := range n.Args {
		if i > 0 || n != r.top || !r.skipsCall {
			operands[i] = r.value(operand)
		}
	}
	if r.complete(); n == r.top && r.skipsCall {
		return interp.Value{}
	}
	callee := r.machine.Describe(operands[0].Object)
	if r.lastCall = callee.Name.String(); n.Args[0].Unconverted().Op == ir.Static && n.Args[0].Unconverted().Symbol.Abnormal {
		panic(&interp.Stop{Reason: interp.Abnormal, Detail: "a call of " + r.lastCall})
	}
	v := r.machine.Call(n, operands[0], operands[1:])
	r.lastCall = ""
	return v
}

// initialize fills the object once all the elements have their values, as the one event of a list does.
func (r *run) initialize(n *ir.Node) interp.Value {
	for _, element := range n.Children() {
		if element != nil {
			r.value(element)
		}
	}
	address := r.value(n.Args[0])
	r.machine.Fill(address, n.Value)
	for _, e := range n.Elements {
		for i, b := range e.Text {
			r.machine.Write(address.Plus(e.Offset+int64(i)), byteType, nil, interp.Int(int64(b)))
		}
		if e.Value != nil {
			at := r.cellAt(address.Plus(e.Offset), e.Value.Type, e.Field)
			r.stores = append(r.stores, store{at, n, r.write(at, r.value(e.Value))})
		}
	}
	return address
}

func (r *run) store(n *ir.Node, address, v interp.Value) interp.Value {
	if address.Object == 0 {
		return r.machine.Write(address, n.Type, nil, v) // which stops the run, unless an integer serves as an address
	}
	s := store{r.cellAt(address, n.Type, n.Args[0].Field), n, v}
	if r.machine.IsFreed(address, r.layer) {
		r.fault = &Clause{Kind: StoresInFreed, Binding: Binding{Value: r.scalar(v, n.Type)}}
	}
	r.stores = append(r.stores, s)
	if r.late != order.NoNode && r.nodes[r.late] == n && s.field == nil {
		r.pending = &s
		return v
	}
	v = r.write(s.cell, v)
	r.stores[len(r.stores)-1].value = v
	return v
}

// complete is a sequence point.
func (r *run) complete() {
	if s := r.pending; s != nil {
		r.pending = nil
		r.noteStep(order.NoNode, r.write(s.cell, s.value), s.t)
	}
}

func (r *run) noteStep(id order.NodeID, result interp.Value, t ir.Type) {
	if r.watched == nil {
		return
	}
	step := Step{Node: id, Result: r.scalar(result, t)}
	for _, w := range r.watched {
		// An object that is yet to be initialized has no value to show.
		if r.isKnown(w.cell) && !r.machine.IsFreed(r.address(w.cell), r.layer) {
			if value := r.scalar(r.load(w.cell), w.t); value != "" {
				step.State = append(step.State, Binding{w.name, value})
			}
		}
	}
	if len(r.layer.Output) > 0 {
		step.Output = quote(r.layer.Output)
	}
	r.steps = append(r.steps, step)
}

func (r *run) isKnown(c cell) bool {
	_, isWritten := r.changed[c.place]
	return isWritten || r.isGiven[c.place]
}

// clashes reports whether the expression itself has written one object twice.
func (r *run) clashes() bool {
	for i, s := range r.stores {
		if slices.ContainsFunc(r.stores[:i], func(earlier store) bool { return earlier.cell == s.cell }) {
			return true
		}
	}
	return false
}
