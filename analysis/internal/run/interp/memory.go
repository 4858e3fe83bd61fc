package interp

import (
	"math"
	"sort"

	"seqpoint/analysis/internal/run/ir"
)

// locate returns the object and the offset of so many bytes at an address, and stops the run unless they exist.
func (m *Machine) locate(address Value, size int64) (ObjectID, *object, int64) {
	if address.Object == 0 {
		address = m.adopt(address)
	}
	o := m.object(address.Object)
	offset := m.offsetIn(o, address)
	switch {
	case o.size == unbounded && offset > -maxOffset && offset < maxOffset && size < maxOffset:
	case offset < 0 || size < 0 || offset > o.size-size:
		if address.Input == 0 && m.libraryCall != 0 {
			address = m.lastSize
		}
		m.fault("an access outside an object", address)
	case offset+size > maxSize:
		m.stop(Exhausted, "too much memory")
	}
	if (o.isDead || o.wasFreed) && m.IsFreed(address, m.state) {
		m.fault(FreedObject, Value{})
	}
	return address.Object, o, offset
}

// nullPage is the size of the memory at address zero, in which no object lies.
const nullPage = 4096

// adopt gives an object to an address that was made up as an integer, as a tagged value of an interpreter is.
func (m *Machine) adopt(address Value) Value {
	const regionShift = 20
	input := &m.inputs[address.Input]
	switch {
	case address.Input != 0 && input.Type.Class != ir.Pointer && input.Type.Size == m.pointer.Size && input.Value.Bits != 0:
		address.Object = m.madeUpObject(input.Key.Mix(address.Bits >> regionShift))
		m.object(address.Object).base = address.Bits >> regionShift << regionShift
	case address.Input != 0 || address.Bits < nullPage:
		m.fault(NullPointer, address)
	default:
		m.stop(Unsupported, "an access to a fixed address")
	}
	return address
}

// isReadOnly reports whether no run can change an object, so that layers need not record its reads.
func (o *object) isReadOnly() bool { return o.kind == table && o.definition.Constant }

// load reads a scalar. The node, which may be nil, is the Load that does so.
func (m *Machine) load(address Value, t ir.Type, node *ir.Node) Value {
	size := min(t.Size, 8)
	id, o, offset := m.locate(address, size)
	isReadOnly, isTable := o.isReadOnly(), o.kind == table
	var v Value
	var marks Marks
	for done := int64(0); done < size; {
		at := offset + done
		first := at & (pageSize - 1)
		count := min(size-done, pageSize-first)
		var p *page
		bytes := bytesAt(first, count)
		if isReadOnly {
			p = m.image(keyOf(id, at))
		} else {
			p = m.page(m.state, keyOf(id, at))
			p.read |= bytes &^ p.written
		}
		marks |= p.marksOn(bytes, address.Tag)
		for i := range count {
			b, tag := p.data[first+i], p.tags[first+i]
			if p.unknown&bytesAt(first+i, 1) != 0 {
				wanted := t
				if done+i > 0 {
					wanted = byteType
				}
				b, tag = m.reveal(id, at+i, tag, wanted, node)
			}
			v.Bits |= uint64(b) << (8 * (done + i))
			if marks |= tag.Marks & Affected; done+i == 0 {
				v.Tag = tag
			} else if tag.Object != v.Object {
				v.Object = 0
			}
		}
		done += count
	}
	if m.Observer != nil {
		m.observeLoad(address, t, node, v)
	}
	if v.Marks |= marks; v.Input == 0 && address.Input != 0 && isTable {
		v.Input, v.Marks = address.Input, v.Marks|Indirect
	}
	if t.Class == ir.Float && size == 4 {
		v.Bits = math.Float64bits(float64(math.Float32frombits(uint32(v.Bits))))
	} else if t.Class != ir.Float {
		v.Bits = t.Wrap(v.Bits)
	}
	return v
}

var byteType = ir.Type{Class: ir.Unsigned, Size: 1}

// marksOn returns how the other operand has affected some bytes that are read at an address. What an operand reads back
// is its own.
func (p *page) marksOn(bytes byteSet, address Tag) Marks {
	switch found := bytes &^ p.written; {
	case found == 0:
		return 0
	case address.Has(Affected), found&p.theirs&^p.theirSteps != 0:
		return Fed
	case found&p.theirs != 0:
		return Counted
	}
	return 0
}

// store writes a scalar. A step only adds to what was there.
func (m *Machine) store(address Value, t ir.Type, v Value, isStep bool) {
	size, bits := min(t.Size, 8), v.Bits
	if t.Class == ir.Float && size == 4 {
		bits = uint64(math.Float32bits(float32(v.Float())))
	}
	id, o, offset := m.locate(address, size)
	m.noteStore(o, address, t, v)
	if m.Observer != nil {
		m.Observer.Store(address, t, bitField(m.field))
	}
	for done := int64(0); done < size; {
		first := (offset + done) & (pageSize - 1)
		count := min(size-done, pageSize-first)
		p := m.pageToWrite(id, offset+done, count, isStep)
		for i := first; i < first+count; i++ {
			p.data[i], p.tags[i] = byte(bits), v.Tag
			bits >>= 8
		}
		done += count
	}
}

// noteStore records a store whose place or value the other operand has decided. A string that is put on a list, as for freeing
// it later, is no new thing with a position: strings count only by their contents.
func (m *Machine) noteStore(o *object, address Value, t ir.Type, v Value) {
	const maxAppended = 16
	s := m.state
	switch {
	case o.isReadOnly():
		m.fault("a write to a constant", address)
	case address.Has(Affected) && m.frame.isOutermost && m.libraryCall == 0:
		s.Redirected = true
	case o.kind == automatic:
	case address.Has(Affected):
		s.Placed = s.Placed || address.Has(Counted) && t.Pointee != ir.ToText
		if len(s.Appended) < maxAppended {
			s.Appended = append(s.Appended, Appended{v, address.Has(Counted) && m.field == nil && t.Pointee != ir.ToText})
		}
	case v.Has(Counted) && o.bornIn == s:
		s.Placed = true
	}
}

// pageToWrite returns the page for a write of some bytes that lie in one, and records the write.
func (m *Machine) pageToWrite(id ObjectID, offset, count int64, isStep bool) *page {
	key, bytes := keyOf(id, offset), bytesAt(offset&(pageSize-1), count)
	p := m.page(m.state, key)
	if isStep {
		p.stepped |= bytes &^ p.written
	} else {
		p.stepped &^= bytes
	}
	p.written, p.unknown = p.written|bytes, p.unknown&^bytes
	if o := m.object(id); m.state.writers != nil && o.kind != automatic {
		w := Write{Function: m.frame.function.Name, Name: o.name}
		if m.field != nil {
			w.Name, w.Record = m.field.Name, m.field.Record
		}
		m.state.noteWriter(key, w, bytes)
		if m.libraryCall != 0 {
			w.Function = m.libraryCall
			m.state.noteWriter(key, w, bytes)
		}
	}
	return p
}

// isStepOf reports whether a value is computed from the input that an address holds: n = n + 1.
func (m *Machine) isStepOf(v, address Value) bool {
	if v.Input == 0 || v.Has(Indirect) || address.Object == 0 || m.state.writers == nil {
		return false
	}
	return m.inputs[v.Input].Key == m.object(address.Object).key.Mix(uint64(m.Offset(address)))
}

// copyBytes is memmove. It makes nothing up: the copy of an unknown byte stays linked to its source.
func (m *Machine) copyBytes(to, from Value, size int64) {
	if size == 0 {
		return
	}
	sourceID, _, sourceOffset := m.locate(from, size)
	id, o, offset := m.locate(to, size)
	m.noteStore(o, to, byteType, Value{})
	m.spend(int(size / 4))
	if m.Observer != nil {
		m.Observer.Copy(to, from, size)
	}
	b := &m.buffer
	b.data, b.tags, b.unknown = b.data[:0], b.tags[:0], b.unknown[:0]
	for at, end := sourceOffset, sourceOffset+size; at < end; {
		first := at & (pageSize - 1)
		count := min(end-at, pageSize-first)
		m.take(m.page(m.state, keyOf(sourceID, at)), first, count, from.Tag, sourceOffset-offset)
		at += count
	}
	unknown := b.unknown
	for done := int64(0); done < size; {
		first := (offset + done) & (pageSize - 1)
		count := min(size-done, pageSize-first)
		p := m.pageToWrite(id, offset+done, count, false)
		copy(p.data[first:first+count], b.data[done:])
		copy(p.tags[first:first+count], b.tags[done:])
		for ; len(unknown) > 0 && unknown[0] < done+count; unknown = unknown[1:] {
			p.unknown |= bytesAt(first+unknown[0]-done, 1)
		}
		done += count
	}
}

// buffer holds the bytes that are being copied.
type buffer struct {
	data    []byte
	tags    []Tag
	unknown []int64 // their indexes, in order
}

// take reads some bytes of a page into the buffer. Their offsets are larger by a distance than those of their copies.
func (m *Machine) take(p *page, first, count int64, address Tag, distance int64) {
	b, bytes := &m.buffer, bytesAt(first, count)
	start := int64(len(b.data)) - first
	b.data, b.tags = append(b.data, p.data[first:first+count]...), append(b.tags, p.tags[first:first+count]...)
	p.read |= bytes &^ p.written
	if p.unknown&bytes == 0 && p.marksOn(bytes, address) == 0 {
		return
	}
	for i := first; i < first+count; i++ {
		tag, bit := &b.tags[start+i], bytesAt(i, 1)
		tag.Marks |= p.marksOn(bit, address)
		if p.unknown&bit != 0 {
			seen := m.viewAt(p.key.object(), *tag)
			tag.Object, b.unknown = m.viewIndex(view{seen.of, seen.distance + distance}), append(b.unknown, start+i)
		}
	}
}

// fill is memset.
func (m *Machine) fill(to, v Value, size int64) {
	if size == 0 {
		return
	}
	id, o, offset := m.locate(to, size)
	m.noteStore(o, to, byteType, Value{})
	m.spend(int(size / 8))
	if m.Observer != nil {
		m.Observer.Store(to, ir.Type{Class: ir.Aggregate, Size: size}, nil)
	}
	for end := offset + size; offset < end; {
		first := offset & (pageSize - 1)
		count := min(end-offset, pageSize-first)
		p := m.pageToWrite(id, offset, count, false)
		for i := first; i < first+count; i++ {
			p.data[i], p.tags[i] = byte(v.Bits), v.Tag
		}
		offset += count
	}
}

// viewAt returns the view of an unknown byte in an object.
func (m *Machine) viewAt(id ObjectID, tag Tag) view {
	if tag.Object == 0 {
		return view{of: id}
	}
	return m.views[tag.Object]
}

func (m *Machine) viewIndex(v view) ObjectID {
	if m.views[len(m.views)-1] != v {
		m.views = append(m.views, v)
	}
	return ObjectID(len(m.views) - 1)
}

// Peek returns the bytes at an address in a state, as an unsigned integer or a pointer. It changes and checks nothing. A byte
// that is still unknown has a value that depends only on where it comes from.
func (m *Machine) Peek(s *State, address Value, size int64) (v Value) {
	for i := range size {
		b := m.peekByte(s, address.Object, m.Offset(address)+i)
		if v.Bits |= b.Bits << (8 * i); i == 0 {
			v.Tag = b.Tag
		}
		v.Marks |= b.Marks & Affected
	}
	return v
}

func (m *Machine) peekByte(s *State, id ObjectID, offset int64) Value {
	p, i := m.visible(s, keyOf(id, offset)), offset&(pageSize-1)
	if p.unknown&bytesAt(i, 1) == 0 {
		return Value{uint64(p.data[i]), p.tags[i]}
	}
	seen, marks := m.viewAt(id, p.tags[i]), p.tags[i].Marks
	offset += seen.distance
	p, i = m.initial.pages[keyOf(seen.of, offset)], offset&(pageSize-1)
	if p == nil || p.unknown&bytesAt(i, 1) != 0 {
		return Value{uint64(m.object(seen.of).key.Mix(uint64(offset)))%math.MaxUint8 + 1, Tag{Marks: marks}}
	}
	v := Value{uint64(p.data[i]), p.tags[i]}
	v.Marks |= marks
	return v
}

// image returns a page of a static object as its initializer gives it. An element that cannot be evaluated is unknown.
func (m *Machine) image(key pageKey) *page {
	if p := m.images[key]; p != nil {
		return p
	}
	p, o, start := new(page), *m.object(key.object()), key.offset()
	elements := o.definition.Elements
	first := sort.Search(len(elements), func(i int) bool { return elements[i].Offset >= start })
	for first > 0 && elements[first-1].Offset+elements[first-1].Size() > start {
		first--
	}
	for i := first; i < len(elements) && elements[i].Offset < start+pageSize; i++ {
		m.paint(p, &elements[i], elements[i].Offset-start, o.unit)
	}
	m.images[key] = p
	return p
}

// paint puts the part of an element that lies in a page there. The element starts at an offset from the page.
func (m *Machine) paint(p *page, e *ir.Element, at int64, unit Unit) {
	v, isKnown, kept := Value{}, true, uint64(0)
	if e.Value != nil {
		v, isKnown = m.constantValue(e.Value, unit)
		if e.Value.Type.Class == ir.Float && e.Value.Type.Size == 4 {
			v.Bits = uint64(math.Float32bits(float32(v.Float())))
		}
	}
	if e.Field != nil {
		kept = ^((1<<e.Field.Bits - 1) << e.Field.Shift)
		v.Bits = v.Bits << e.Field.Shift &^ kept
	}
	for i := max(0, -at); i < e.Size() && at+i < pageSize; i++ {
		switch {
		case !isKnown:
			p.unknown |= bytesAt(at+i, 1)
		case e.Value == nil:
			p.data[at+i] = e.Text[i]
		default:
			p.data[at+i], p.tags[at+i] = p.data[at+i]&byte(kept>>(8*i))|byte(v.Bits>>(8*i)), v.Tag
		}
	}
}

// constantValue evaluates a scalar in a static initializer. That is no part of a run: it takes no steps, and never stops.
func (m *Machine) constantValue(n *ir.Node, unit Unit) (v Value, ok bool) {
	if n.Op == ir.Constant {
		return Int(n.Value), true
	}
	ok = n.Type.Class != ir.Aggregate
	n.Walk(func(part *ir.Node) {
		switch part.Op {
		case ir.Load, ir.Store, ir.Update, ir.Call, ir.VaStart, ir.VaArg:
			ok = false
		}
	})
	if !ok {
		return Value{}, false
	}
	steps, deadline := m.steps, m.deadline
	defer func() {
		m.steps, m.deadline = steps, deadline
		switch cause := recover().(type) {
		case nil:
		case *Stop:
			ok = false
		default:
			panic(cause)
		}
	}()
	m.deadline = math.MaxInt
	return m.evaluate(&frame{unit: unit}, n), true
}
