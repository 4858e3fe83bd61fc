package interp

import (
	"slices"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// frame is a call under way.
type frame struct {
	function *ir.Function
	unit     Unit
	cold     []source.Span
	caller   *frame
	depth    int
	// isOutermost is set for the function in which the run starts. Its locals are all in memory, and are inputs.
	isOutermost bool
	// locals has the value of each register, and the address of each other local once that has been used.
	locals         []Value
	objects        []ObjectID // that end with the call
	variadic       Value      // points to the further arguments
	branchesBefore int
	// inner is kept for the next call that this one makes.
	inner *frame
}

// reuse clears a frame for another call, and keeps its storage.
func (f *frame) reuse(function *ir.Function, unit Unit) *frame {
	*f = frame{function: function, unit: unit, locals: f.locals[:0], objects: f.objects[:0], inner: f.inner}
	f.locals = append(f.locals, make([]Value, len(function.Locals))...)
	return f
}

// exit says how some statements were left. It is thrown by a jump out of a statement expression.
type exit struct {
	next     int
	returned bool
	result   Value
}

// firstLabel is the address of a function's first statement, which must not be null.
const firstLabel = 1

// execute runs the statements from start until control leaves those before end.
func (m *Machine) execute(f *frame, start, end int) exit {
	e := exit{next: start}
	for !e.returned && e.next >= start && e.next < end {
		if f.function.Escapes {
			e = m.stepCatching(f, e.next)
		} else {
			e = m.step(f, e.next)
		}
	}
	return e
}

func (m *Machine) stepCatching(f *frame, at int) (e exit) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case exit:
			e = cause
		default:
			panic(cause)
		}
	}()
	return m.step(f, at)
}

func (m *Machine) step(f *frame, at int) exit {
	m.spend(1)
	switch s := &f.function.Statements[at]; s.Action {
	case ir.Evaluate:
		m.evaluate(f, s.Node)
	case ir.Jump:
		return exit{next: s.Target}
	case ir.Branch:
		if !m.test(f, s.Node) {
			return exit{next: s.Target}
		}
	case ir.Switch:
		return exit{next: m.pick(f, s)}
	case ir.JumpTo:
		label := m.evaluate(f, s.Node)
		next := label.Bits - firstLabel
		if next >= uint64(len(f.function.Statements)) || !f.function.Statements[next].IsTarget {
			m.fault("a jump to no label", label)
		}
		return exit{next: int(next)}
	case ir.Return:
		e := exit{returned: true}
		if s.Node != nil {
			e.result = m.evaluate(f, s.Node)
		}
		return e
	}
	return exit{next: at + 1}
}

func (m *Machine) block(f *frame, n *ir.Node) Value {
	if e := m.execute(f, int(n.Value), int(n.End)); e.returned || e.next != int(n.End) {
		panic(e)
	}
	if len(n.Args) == 0 {
		return Value{}
	}
	return m.evaluate(f, n.Args[0])
}

// requireUsual stops a run that makes a call or a write on a cold path.
func (m *Machine) requireUsual(f *frame, n *ir.Node) {
	if f.cold != nil && slices.Contains(f.cold, n.Span) {
		m.stop(Abnormal, "a path that is taken after a failure")
	}
}

func (m *Machine) call(f *frame, n *ir.Node) Value {
	m.requireUsual(f, n)
	if direct := n.Args[0].Unconverted(); direct.Op == ir.Static && direct.Symbol.Abnormal {
		m.stop(Abnormal, "a call of "+direct.Symbol.Name.String())
	}
	function := m.evaluate(f, n.Args[0])
	first := len(m.arguments)
	for i, argument := range n.Args[1:] {
		v := m.evaluate(f, argument)
		m.arguments = append(m.arguments[:first+i], v)
	}
	result := m.Call(n, function, m.arguments[first:])
	m.arguments = m.arguments[:first]
	return result
}

// Call makes the call that a node is, with the values of its operands. It is for use inside Try.
func (m *Machine) Call(n *ir.Node, pointer Value, arguments []Value) Value {
	if m.object(pointer.Object).kind != function {
		m.fault("a call of no function", pointer)
	}
	name, callee := m.object(pointer.Object).name, m.object(pointer.Object).callee
	if callee == nil {
		callee = new(m.program.Function(m.object(pointer.Object).unit, name))
		m.object(pointer.Object).callee = callee
	}
	if callee.Abnormal {
		m.stop(Abnormal, "a call of "+name.String())
	}
	if callee.Function != nil {
		return m.convert(m.enter(callee, n, arguments), callee.Function.Result, n.Type)
	}
	if v, ok := m.callLibrary(name, n, arguments); ok {
		return v
	}
	if callee.HasEffects || m.RefusesUnseen {
		m.stop(Unsupported, "a call of "+name.String())
	}
	return m.callUnseen(m.object(pointer.Object).key, n, arguments)
}

func (m *Machine) enter(callee *Callee, n *ir.Node, arguments []Value) Value {
	caller, function := m.frame, callee.Function
	if caller.depth == m.Depth {
		m.stop(Exhausted, "calls that are nested too deeply")
	}
	if len(arguments) < function.Parameters || n.Type.Class == ir.Aggregate && function.Result.Size != n.Type.Size {
		m.stop(Unsupported, "a call that does not fit its function")
	}
	m.spend(2 + len(function.Locals)/16)
	if caller.inner == nil {
		caller.inner = new(frame)
	}
	f := caller.inner.reuse(function, callee.Unit)
	f.caller, f.depth, f.branchesBefore, f.cold = caller, caller.depth+1, len(m.branches), callee.Cold
	for i, parameter := range function.Locals[:function.Parameters] {
		v := m.convert(arguments[i], n.Args[1+i].Type, parameter.Type)
		if parameter.InMemory {
			m.write(m.localAddress(f, i), parameter.Type, nil, v, false)
		} else {
			f.locals[i] = v
		}
	}
	f.variadic = m.argumentList(f, arguments[function.Parameters:])
	m.frame = f
	result := m.execute(f, 0, len(function.Statements)).result
	m.frame = caller
	if function.Result.Class == ir.Aggregate {
		returned := result
		result = m.temporary(caller, function.Result.Size)
		if !returned.IsNull() { // it may have returned nothing
			m.copyBytes(result, returned, function.Result.Size)
		}
	} else if function.Result.Pointee == ir.ToVoid {
		result.Marks |= Untyped
	}
	m.release(f)
	return result
}

// release ends the objects of a call.
func (m *Machine) release(f *frame) {
	for _, id := range f.objects {
		o := m.object(id)
		o.isDead = true
		for p := o.pages; p != nil; p = p.next {
			m.pool.free = append(m.pool.free, p)
			delete(m.state.pages, p.key)
		}
	}
}

// argumentSlot is the type in which a list holds each argument.
var argumentSlot = ir.Type{Class: ir.Unsigned, Size: 8}

// argumentList returns what a va_list points to at first.
func (m *Machine) argumentList(f *frame, arguments []Value) Value {
	if len(arguments) == 0 {
		return Value{}
	}
	list := m.temporary(f, argumentSlot.Size*int64(len(arguments)))
	for i, v := range arguments {
		m.store(list.Plus(argumentSlot.Size*int64(i)), argumentSlot, v, false)
	}
	return list
}

// nextArgument is va_arg, given the address of the va_list.
func (m *Machine) nextArgument(list Value, t ir.Type) Value {
	next := m.load(list, m.pointer, nil)
	m.store(list, m.pointer, next.Plus(argumentSlot.Size), true)
	if next.Object&transientBit == 0 { // the list is an input
		return m.read(next, t, &ir.Node{Args: []*ir.Node{{}}})
	}
	v := m.load(next, argumentSlot, nil)
	if t.IsInteger() || t.Class == ir.Pointer {
		v.Bits = t.Wrap(v.Bits)
	}
	return v
}

// callUnseen takes a function of which nothing is known to change nothing, and makes up its result. That depends only
// on the numbers that it is given, so the layer is marked as blind wherever the true one might depend on the order.
func (m *Machine) callUnseen(function source.Hash, n *ir.Node, arguments []Value) Value {
	s, handle := m.state, function
	if at := slices.IndexFunc(arguments, func(v Value) bool { return v.Object != 0 }); at >= 0 {
		handle = handle.MixHash(m.object(arguments[at].Object).key)
	} else if len(arguments) > 0 { // a descriptor, or a handle of an unknown type
		handle = handle.MixHash(m.inputs[arguments[0].Input].Key).Mix(arguments[0].Bits)
	}
	s.Blind = s.Blind || s.follows && slices.Contains(s.parent.unseen, handle) ||
		slices.ContainsFunc(arguments, func(v Value) bool { return v.Has(Affected) })
	s.unseen = append(s.unseen, handle)
	if n.Type.Class == ir.Void || n.Type.Class == ir.Unknown && !n.Type.IsOpaque() {
		return Value{}
	}
	for _, v := range arguments {
		if v.Object == 0 {
			function = function.Mix(v.Bits)
		}
	}
	key := s.nextKey(function)
	if n.Type.Class != ir.Pointer { // each operand may get a new object, but both get the same number
		key = function.Mix(s.counts[function])
	}
	result := m.madeUpObject(key)
	m.object(result).isResult = true
	return m.read(m.Address(result), n.Type, &ir.Node{Args: []*ir.Node{{}}, Tested: n.Type.IsInteger()})
}
