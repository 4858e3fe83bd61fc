package interp

import (
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// ObjectID identifies an object. Zero is none.
type ObjectID uint32

// transientBit marks the objects that a run creates. The others keep their IDs from one Reset to the next.
const transientBit ObjectID = 1 << 31

// IsLasting reports whether the ID means the same object after a Reset.
func (id ObjectID) IsLasting() bool { return id != 0 && id&transientBit == 0 }

type objectKind uint8

const (
	madeUp    objectKind = iota // what an input points to
	variable                    // static, or a local of the outermost function; its contents are inputs
	table                       // static, with the contents of its initializer
	hidden                      // state of the library, which starts as zero
	function                    // it has no contents
	automatic                   // a local of a callee, or a temporary
	allocated
)

// unbounded is the size of an object whose size is not known.
const unbounded = -1

// maxOffset bounds the offsets in such an object, both ways.
const maxOffset = 1 << 24

// maxSize bounds the offsets in any object, so that they fit in a pageKey.
const maxSize = 1 << 35

type object struct {
	kind objectKind
	role Role
	// isDead is set when an automatic object's function has returned, and wasFreed when some layer has freed the object.
	isDead, wasFreed bool
	isResult         bool // it holds what a function that is not in sight has returned
	name             source.Name
	// key is the same in every run and on every machine. The keys of the inputs in the object derive from it.
	key        source.Hash
	base       uint64 // its address
	size       int64
	sizeMarks  Marks
	pages      *page // of an automatic object, as a list
	definition *ir.Object
	layout     *ir.Layout
	unit       Unit
	callee     *Callee // of a function, once it has been asked for
	bornIn     *State  // of a transient object

	// A made-up object is reached by an input, which lies in the parent and points to a structure with this tag.
	input  InputID
	parent ObjectID
	record source.Name
}

// objectName identifies a lasting object.
type objectName struct {
	key        source.Hash
	unit       Unit
	definition *ir.Object
}

func (m *Machine) object(id ObjectID) *object {
	if id&transientBit != 0 {
		return &m.transient[id&^transientBit]
	}
	return &m.lasting[id]
}

// intern returns the lasting object with a name, which is o if there is none yet.
func (m *Machine) intern(name objectName, o object) ObjectID {
	id, ok := m.byName[name]
	if !ok {
		id, o.key, o.base = ObjectID(len(m.lasting)), name.key, m.addressFor(name.key)
		m.lasting, m.byName[name] = append(m.lasting, o), id
	}
	return id
}

// addressFor spreads the objects over the upper half of 47 bits, or of a narrower address. Two may overlap, which only code
// that treats addresses as numbers can notice.
func (m *Machine) addressFor(key source.Hash) uint64 {
	bits := min(8*uint64(m.pointer.Size), 47)
	return 1<<(bits-1) | uint64(key.Mix(0))>>(66-bits)>>(bits/3)<<(bits/3)
}

func (m *Machine) madeUpObject(key source.Hash) ObjectID {
	return m.intern(objectName{key: key}, object{kind: madeUp, size: unbounded})
}

func (m *Machine) hiddenObject(key source.Hash) Value {
	return m.Address(m.intern(objectName{key: key}, object{kind: hidden, size: unbounded}))
}

// create returns a new object that is all zero. An operand gets the same addresses whether it runs first or second.
func (m *Machine) create(kind objectKind, size int64) Value {
	key := m.state.nextKey(source.Hash(kind))
	m.transient = append(m.transient, object{kind: kind, key: key, base: m.addressFor(key), size: size, bornIn: m.state})
	return m.Address(ObjectID(len(m.transient)-1) | transientBit)
}

// Address returns a pointer to the start of an object.
func (m *Machine) Address(id ObjectID) Value {
	return Value{Bits: m.object(id).base, Tag: Tag{Object: id}}
}

// Offset returns how many bytes into its object a pointer points.
func (m *Machine) Offset(pointer Value) int64 { return m.offsetIn(m.object(pointer.Object), pointer) }

func (m *Machine) offsetIn(o *object, pointer Value) int64 {
	return int64(ir.Type{Class: ir.Signed, Size: m.pointer.Size}.Wrap(pointer.Bits - o.base))
}

// static returns the object or function that a symbol of a unit stands for.
func (m *Machine) static(unit Unit, s *ir.Symbol) ObjectID {
	id, ok := m.bySymbol[s]
	switch {
	case ok:
		return id
	case s.IsFunction:
		id = m.function(Target{unit, s.Name}, s.Internal)
	default:
		id = m.staticObject(unit, s)
	}
	m.bySymbol[s] = id
	return id
}

func (m *Machine) function(t Target, internal bool) ObjectID {
	name := objectName{key: source.Hash(function).MixName(t.Name)}
	if internal {
		name.unit = t.Unit
	}
	return m.intern(name, object{kind: function, name: t.Name, unit: t.Unit})
}

func (m *Machine) staticObject(unit Unit, s *ir.Symbol) ObjectID {
	o := object{kind: variable, name: s.Name, size: s.Size, definition: s.Object, layout: s.Layout, unit: unit}
	name := objectName{key: source.Hash(variable).MixName(s.Name), definition: s.Object}
	if s.Object == nil {
		o.definition, o.unit = m.program.Object(unit, s)
	}
	if s.Internal {
		name.unit = o.unit
	}
	if d := o.definition; d != nil {
		if o.size = max(o.size, d.Size); isTable(d) {
			o.kind = table
		}
		if s.Name == 0 && len(d.Elements) > 0 {
			name.key = name.key.MixString(string(d.Elements[0].Text))
		}
	}
	if o.size == 0 {
		o.size = unbounded
	}
	return m.intern(name, o)
}

// isTable reports whether an object should have the contents that it starts with. Much code leaves out the const:
//
//	static char *names[] = {"nil", "pair"};
func isTable(d *ir.Object) bool {
	if d.Constant || d.Name == 0 {
		return true
	}
	for i := 0; d.IsArray && i < len(d.Elements); i++ {
		if !isZero(&d.Elements[i]) {
			return true
		}
	}
	return false
}

func isZero(e *ir.Element) bool {
	if e.Value == nil {
		return len(e.Text) <= 1
	}
	n := e.Value.Unconverted()
	return n.Op == ir.Constant && n.Value == 0
}

// IsNew reports whether a pointer points into an object that was created in a layer.
func (m *Machine) IsNew(pointer Value, in *State) bool {
	return pointer.Object&transientBit != 0 && m.object(pointer.Object).bornIn == in
}

// IsUnseen reports whether a function that is not in sight has returned a pointer, which may or may not be to a new object.
func (m *Machine) IsUnseen(pointer Value) bool {
	return m.object(m.object(pointer.Object).parent).isResult
}

// IsFreed reports whether a pointer points into an object that no longer exists in a state.
func (m *Machine) IsFreed(pointer Value, in *State) bool {
	o := m.object(pointer.Object)
	for ; o.wasFreed && in != nil; in = in.parent {
		if in.freed[pointer.Object] {
			return true
		}
	}
	return o.isDead
}

// Origin returns the input that points to the made-up object into which a pointer points, or zero.
func (m *Machine) Origin(pointer Value) InputID {
	if o := m.object(pointer.Object); o.kind == madeUp && int(o.input) < len(m.inputs) && m.inputs[o.input].Value.Object == pointer.Object {
		return o.input
	}
	return 0
}

// Size returns the size with which an object was created.
func (m *Machine) Size(id ObjectID) Value {
	o := m.object(id)
	return Value{uint64(o.size), Tag{Marks: o.sizeMarks}}
}

// PointerType returns the type of void * on the target.
func (m *Machine) PointerType() ir.Type { return m.pointer }
