package interp

import (
	"math"
	"slices"
	"sort"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// World decides the values of the inputs.
type World struct {
	Seed uint64
	// Choices has the values of some inputs, by their keys. The others follow from the seed.
	Choices map[source.Hash]Choice
	// AtStart gives every static object that is defined in sight the contents with which the program starts.
	AtStart bool
	// Moves has realloc move every block.
	Moves bool
}

// ChangesTables reports whether the numbers in a table that is not const are made up, since the program may have changed them.
func (w *World) ChangesTables() bool { return !w.AtStart && w.Seed%4 == 3 }

// Choice is the value of an input. For a pointer, Bits is an offset into Object, or else into an object of its own.
type Choice struct {
	Bits   uint64
	Object ObjectID // a lasting one
	IsNull bool
}

// InputID is the index of an input among those since the last Reset. Zero is none.
type InputID uint16

// Input is a value that was made up when it was first read.
type Input struct {
	Key   source.Hash
	Type  ir.Type
	Value Value
}

const maxInputs = 4096

// Input returns the input with an ID.
func (m *Machine) Input(id InputID) Input { return m.inputs[id] }

// reveal returns an unknown byte of an object. If that has not been done yet, it makes up a value of a type that starts
// there.
func (m *Machine) reveal(id ObjectID, offset int64, tag Tag, t ir.Type, node *ir.Node) (byte, Tag) {
	seen := m.viewAt(id, tag)
	id, offset = seen.of, offset+seen.distance
	isUnknown := func(at int64) bool {
		return m.page(m.initial, keyOf(id, at)).unknown&bytesAt(at&(pageSize-1), 1) != 0
	}
	if isUnknown(offset) {
		for i := int64(1); i < min(t.Size, 8); i++ {
			if !isUnknown(offset + i) {
				t = byteType
			}
		}
		m.setInitial(id, offset, t, m.makeUp(id, offset, t, node))
	}
	p, i := m.page(m.initial, keyOf(id, offset)), offset&(pageSize-1)
	revealed := p.tags[i]
	revealed.Marks |= tag.Marks
	return p.data[i], revealed
}

func (m *Machine) setInitial(id ObjectID, offset int64, t ir.Type, v Value) {
	if t.Class == ir.Float && t.Size == 4 {
		v.Bits = uint64(math.Float32bits(float32(v.Float())))
	}
	for at := offset; at < offset+min(t.Size, 8); at++ {
		p, i := m.page(m.initial, keyOf(id, at)), at&(pageSize-1)
		p.data[i], p.tags[i], p.unknown = byte(v.Bits), v.Tag, p.unknown&^bytesAt(i, 1)
		v.Bits >>= 8
	}
}

// dice is a sequence of numbers that follows from its first.
type dice source.Hash

func (d *dice) roll(sides int) int {
	*d = dice(source.Hash(*d).Mix(1))
	return int(uint64(*d) >> 16 % uint64(sides))
}

func (d *dice) chance(percent int) bool { return d.roll(100) < percent }

// makeUp returns a new input for a place. The node, which may be nil, is the Load that reads it.
func (m *Machine) makeUp(id ObjectID, offset int64, t ir.Type, node *ir.Node) Value {
	if len(m.inputs) == maxInputs {
		m.stop(Exhausted, "too many inputs")
	}
	if node == nil {
		node = new(ir.Node)
	}
	key, input := m.object(id).key.Mix(uint64(offset)), InputID(len(m.inputs))
	m.inputs = append(m.inputs, Input{Key: key, Type: t})
	d := dice(key.Mix(m.world.Seed))
	choice, isChosen := m.world.Choices[key]
	v, isInitialized := m.initializerAt(id, offset, t)
	switch {
	case isChosen && t.Class != ir.Pointer:
		v = Value{Bits: choice.Bits}
	case isChosen && choice.IsNull:
		v = Value{}
	case isChosen && choice.Object != 0:
		v = m.Address(choice.Object).Plus(int64(choice.Bits))
	case isChosen:
		v = m.newTarget(input, id, node, &d).Plus(int64(choice.Bits))
	case isInitialized:
	case t.Class == ir.Pointer:
		v = m.makeUpPointer(input, id, node, &d)
	case t.Class == ir.Float:
		v = floatValue(float64(1+d.roll(18)) / 2)
	default:
		v = Int(m.makeUpInteger(t, offset, node, &d))
	}
	if v.Input = input; t.Class != ir.Float {
		v.Bits = t.Wrap(v.Bits)
	}
	m.inputs[input].Value = v
	return v
}

// initializerAt returns the value other than zero that a part of a static variable is given in its definition. It is a
// likelier one than any that could be made up.
func (m *Machine) initializerAt(id ObjectID, offset int64, t ir.Type) (Value, bool) {
	o := m.object(id)
	if o.definition == nil || o.kind == table && t.Class != ir.Pointer {
		return Value{}, false
	}
	elements := o.definition.Elements
	at := sort.Search(len(elements), func(i int) bool { return elements[i].Offset >= offset })
	if at == len(elements) {
		return Value{}, false
	}
	e := &elements[at]
	if e.Offset != offset || e.Value == nil || e.Field != nil || isZero(e) || e.Value.Type.Size != t.Size {
		return Value{}, false
	}
	return m.constantValue(e.Value, o.unit)
}

var alphabets = [...]string{"abcdefgh", "123456789", "abcxyz  ", "1234567  ", "abc123 ,"}

func (m *Machine) makeUpInteger(t ir.Type, offset int64, node *ir.Node, d *dice) int64 {
	var field *ir.Field
	isElement := true
	if len(node.Args) > 0 && node.Op == ir.Load {
		address := node.Args[0]
		field, isElement = address.Field, address.Op != ir.Member && address.Op != ir.Local && address.Op != ir.Static
	}
	isText := t.IsChar && isElement
	switch {
	case field != nil && field.Bits > 0:
		return int64(d.roll(math.MaxInt32))
	case t.Class == ir.Bool:
		return int64(d.roll(2))
	case isText && offset > 1 && d.chance(15):
		return 0
	case len(node.Compared) > 0 && d.chance(40) && (!isText || !slices.Contains(node.Compared, 0)):
		return node.Compared[d.roll(len(node.Compared))]
	case isText:
		alphabet := alphabets[m.world.Seed%uint64(len(alphabets))]
		return int64(alphabet[d.roll(len(alphabet))])
	case node.Tested && d.chance(50), d.chance(8):
		return 0
	case m.world.Seed%5 == 2 && (isElement || d.chance(25)): // so that high bits and quotients differ too
		return int64(d.roll(math.MaxInt32)) * (1 + int64(d.roll(2))<<32)
	case m.world.Seed%3 == 0: // so that counts often lie at their limits
		return int64(d.roll(4))
	case t.Size == 1 && isElement && m.world.Seed%2 == 1:
		return int64(d.roll(256))
	}
	return int64(1 + d.roll(9))
}

// makeUpPointer returns a null pointer, a pointer back to an owner, or one to a new object.
func (m *Machine) makeUpPointer(input InputID, holder ObjectID, node *ir.Node, d *dice) Value {
	const maxAncestors = 16
	record, alike, owner := m.inputs[input].Type.Record, 0, ObjectID(0)
	for id, depth := holder, 0; record != 0 && id != 0 && depth < maxAncestors; id, depth = m.object(id).parent, depth+1 {
		if m.object(id).record == record {
			if alike++; alike == 1 && id != holder {
				owner = id
			}
		}
	}
	switch {
	case node.Tested && d.chance(35):
		return Value{}
	case owner != 0 && d.chance(75):
		// In unit->part->unit, the last is most likely the first.
		return m.Address(owner)
	case d.chance(30 * alike): // lists and trees must end
		return Value{}
	}
	return m.newTarget(input, holder, node, d)
}

func (m *Machine) newTarget(input InputID, holder ObjectID, node *ir.Node, d *dice) Value {
	in := m.inputs[input]
	if in.Type.Pointee == ir.ToFunction {
		return m.Address(m.makeUpFunction(in.Key, node, d))
	}
	id := m.madeUpObject(in.Key)
	name := m.object(holder).name
	if len(node.Args) > 0 && node.Args[0].Field != nil {
		name = node.Args[0].Field.Name
	}
	o := m.object(id)
	o.input, o.parent, o.record, o.name = input, holder, in.Type.Record, name
	return m.Address(id)
}

// makeUpFunction returns one of the functions that the program stores in such a pointer, or else one that is not in sight.
// Half the time the choice goes by the seed alone, so that the members of a table of methods tend to belong together.
func (m *Machine) makeUpFunction(key source.Hash, node *ir.Node, d *dice) ObjectID {
	if slot, ok := m.slotOf(node); ok {
		if targets := m.program.Targets(m.frame.unit, slot); len(targets) > 0 {
			choice := int(m.world.Seed / 2 % uint64(len(targets)))
			if m.world.Seed%2 == 1 {
				choice = d.roll(len(targets))
			}
			return m.function(targets[choice], true)
		}
	}
	return m.intern(objectName{key: key.Mix(uint64(function))}, object{kind: function, callee: new(Callee)})
}

func (m *Machine) slotOf(load *ir.Node) (Slot, bool) {
	for n := load; len(n.Args) > 0; {
		switch n = n.Args[0]; n.Op {
		case ir.Member:
			return Slot{Field: n.Field}, true
		case ir.Static:
			return Slot{Symbol: n.Symbol}, n.Symbol.Object == nil
		case ir.Local:
			return Slot{Parameter: int(n.Value)}, m.frame.isOutermost && int(n.Value) < m.frame.function.Parameters
		}
	}
	return Slot{}, false
}
