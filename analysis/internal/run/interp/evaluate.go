package interp

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Evaluate evaluates an expression of the outermost function, from left to right. It is for use inside Try.
func (m *Machine) Evaluate(n *ir.Node) Value { return m.evaluate(m.frame, n) }

// Test is Evaluate for a condition.
func (m *Machine) Test(n *ir.Node) bool { return m.test(m.frame, n) }

func (m *Machine) evaluate(f *frame, n *ir.Node) Value {
	m.spend(1)
	switch n.Op {
	case ir.Constant:
		return Int(n.Value)
	case ir.Label:
		return Int(firstLabel + n.Value)
	case ir.Local:
		return m.localAddress(f, int(n.Value))
	case ir.Static:
		return m.Address(m.static(f.unit, n.Symbol))
	case ir.Member:
		return m.observeRecord(m.evaluate(f, n.Args[0]), n).Plus(n.Value)
	case ir.Load:
		if register := f.register(n.Args[0]); register != nil {
			return *register
		}
		return m.read(m.evaluate(f, n.Args[0]), n.Type, n)
	case ir.Store:
		return m.assign(f, n)
	case ir.Update:
		return m.update(f, n)
	case ir.Convert:
		return m.convert(m.evaluate(f, n.Args[0]), n.Args[0].Type, n.Type)
	case ir.Unary:
		return unary(n, m.evaluate(f, n.Args[0]))
	case ir.Binary, ir.Compare, ir.Offset, ir.Difference:
		return m.Apply(n, m.evaluate(f, n.Args[0]), m.evaluate(f, n.Args[1]))
	case ir.Not, ir.And, ir.Or:
		return truthValue(m.test(f, n))
	case ir.Conditional:
		return m.choose(f, n)
	case ir.Comma:
		m.evaluate(f, n.Args[0])
		return m.evaluate(f, n.Args[1])
	case ir.Call:
		return m.call(f, n)
	case ir.Initialize:
		return m.initialize(f, n)
	case ir.Allocate:
		size := m.evaluate(f, n.Args[1])
		if size.int() < 0 {
			m.fault("an array of negative length", size)
		}
		f.locals[n.Args[0].Value] = m.temporary(f, size.int())
	case ir.VaStart:
		m.store(m.evaluate(f, n.Args[0]), m.pointer, f.variadic, false)
	case ir.VaArg:
		return m.nextArgument(m.evaluate(f, n.Args[0]), n.Type)
	case ir.Block:
		return m.block(f, n)
	default:
		m.stop(Unsupported, n.Text)
	}
	return Value{}
}

// register returns the local that an address is of, if that is kept outside memory.
func (f *frame) register(address *ir.Node) *Value {
	if address.Op != ir.Local || f.isOutermost || f.function.Locals[address.Value].InMemory {
		return nil
	}
	return &f.locals[address.Value]
}

func (m *Machine) localAddress(f *frame, index int) Value {
	if f.locals[index].Object != 0 {
		return f.locals[index]
	}
	local := &f.function.Locals[index]
	if !f.isOutermost {
		f.locals[index] = m.temporary(f, local.Type.Size)
		return f.locals[index]
	}
	// The key must outlast edits elsewhere in the function, so only locals of the same name count towards it.
	key := source.Hash(automatic).MixName(local.Name)
	for _, earlier := range f.function.Locals[:index] {
		if earlier.Name == local.Name {
			key = key.Mix(1)
		}
	}
	f.locals[index] = m.Address(m.intern(objectName{key: key}, object{kind: variable, name: local.Name, size: local.Type.Size, layout: local.Layout}))
	return f.locals[index]
}

// temporary returns an object that lasts until a function returns.
func (m *Machine) temporary(f *frame, size int64) Value {
	address := m.create(automatic, size)
	f.objects = append(f.objects, address.Object)
	return address
}

// Read gives the value at an address, as the Load or the Update that a node is would. It is for use inside Try.
func (m *Machine) Read(address Value, n *ir.Node) Value { return m.read(address, n.Type, n) }

func (m *Machine) read(address Value, t ir.Type, n *ir.Node) Value {
	if t.Class == ir.Aggregate {
		copied := m.temporary(m.frame, t.Size)
		m.copyBytes(copied, m.observeRecord(address, n), t.Size)
		return copied
	}
	field := n.Args[0].Field
	if field == nil || field.Bits == 0 {
		return m.load(address, t, n)
	}
	v := m.load(address, m.containerOf(field), n)
	v.Bits, v.Shift = extract(v.Bits>>field.Shift, field, t), uint8(field.Shift)
	return v
}

// containerOf returns the type of the bytes that hold a bit-field.
func (m *Machine) containerOf(field *ir.Field) ir.Type {
	if field.Shift+field.Bits > 64 {
		m.stop(Unsupported, "a bit-field in more than 8 bytes")
	}
	return ir.Type{Class: ir.Unsigned, Size: (field.Shift + field.Bits + 7) / 8}
}

// extract returns the value of a bit-field of type t, whose bits are the lowest.
func extract(bits uint64, field *ir.Field, t ir.Type) uint64 {
	unused := 64 - field.Bits
	if t.Class == ir.Signed {
		return uint64(int64(bits<<unused) >> unused)
	}
	return bits << unused >> unused
}

// write stores a value in a field, which may be nil, and returns the value that it then has.
func (m *Machine) write(address Value, t ir.Type, field *ir.Field, v Value, isStep bool) Value {
	m.field = field
	switch {
	case t.Class == ir.Aggregate:
		m.copyBytes(address, v, t.Size)
	case field == nil || field.Bits == 0:
		m.store(address, t, v, isStep || m.isStepOf(v, address))
	default:
		container, mask := m.containerOf(field), uint64(1<<field.Bits-1)<<field.Shift
		whole := m.load(address, container, nil)
		whole.Bits, whole.Marks = whole.Bits&^mask|v.Bits<<field.Shift&mask, whole.Marks|v.Marks&Affected|Indirect
		m.store(address, container, whole, isStep)
		v.Bits = extract(v.Bits, field, t)
	}
	m.field = nil
	return v
}

func (m *Machine) assign(f *frame, n *ir.Node) Value {
	m.requireUsual(f, n)
	v := m.evaluate(f, n.Args[1])
	if register := f.register(n.Args[0]); register != nil {
		*register = v
		return v
	}
	return m.write(m.evaluate(f, n.Args[0]), n.Type, n.Args[0].Field, v, false)
}

func (m *Machine) update(f *frame, n *ir.Node) Value {
	m.requireUsual(f, n)
	operand := m.evaluate(f, n.Args[1])
	var old, now Value
	if register := f.register(n.Args[0]); register != nil {
		old = *register
		now = m.Apply(n, old, operand)
		*register = now
	} else {
		address := m.evaluate(f, n.Args[0])
		old = m.read(address, n.Type, n)
		isStep := n.Operator == token.Plus || n.Operator == token.Minus
		now = m.write(address, n.Type, n.Args[0].Field, m.Apply(n, old, operand), isStep)
	}
	if n.Postfix {
		return old
	}
	return now
}

func (m *Machine) initialize(f *frame, n *ir.Node) Value {
	address := m.evaluate(f, n.Args[0])
	m.fill(address, Value{}, n.Value)
	for i := range n.Elements {
		if e := &n.Elements[i]; e.Value == nil {
			m.writeBytes(address.Plus(e.Offset), e.Text, Tag{})
		} else {
			m.write(address.Plus(e.Offset), e.Value.Type, e.Field, m.evaluate(f, e.Value), false)
		}
	}
	return address
}

func (m *Machine) choose(f *frame, n *ir.Node) Value {
	condition, then := n.Args[0], n.Args[1]
	if then == nil {
		if v := m.evaluate(f, condition); m.isTrue(condition, v, 0) {
			return m.convert(v, condition.Type, n.Type)
		}
	} else if m.test(f, condition) {
		return m.evaluate(f, then)
	}
	return m.evaluate(f, n.Args[2])
}

// test evaluates a condition.
func (m *Machine) test(f *frame, n *ir.Node) bool {
	switch {
	case n.Op == ir.Not:
		return !m.test(f, n.Args[0])
	case n.Op == ir.And:
		return m.test(f, n.Args[0]) && m.test(f, n.Args[1])
	case n.Op == ir.Or:
		return m.test(f, n.Args[0]) || m.test(f, n.Args[1])
	case n.Op == ir.Binary && n.Operator == token.Amp:
		x, y := m.evaluate(f, n.Args[0]), m.evaluate(f, n.Args[1])
		mask := y.Bits
		if x.Input == 0 {
			mask = x.Bits
		}
		return m.isTrue(n, m.Apply(n, x, y), mask)
	}
	return m.isTrue(n, m.evaluate(f, n), 0)
}
