package interp

import (
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Observer is told of each access to memory, once that is known to exist.
type Observer interface {
	// Record says that the code takes an address for that of a structure or union. It needs ir.LowerWithLayouts.
	Record(address Value, layout *ir.Layout)
	// Load and Store give the field only for a bit-field. What memset fills has the class Aggregate.
	Load(address Value, t ir.Type, field *ir.Field, v Value)
	Store(address Value, t ir.Type, field *ir.Field)
	Copy(to, from Value, size int64)
}

func (m *Machine) observeRecord(address Value, n *ir.Node) Value {
	if n.Layout != nil && m.Observer != nil {
		m.Observer.Record(address, n.Layout)
	}
	return address
}

func bitField(field *ir.Field) *ir.Field {
	if field == nil || field.Bits == 0 {
		return nil
	}
	return field
}

func (m *Machine) observeLoad(address Value, t ir.Type, node *ir.Node, v Value) {
	if node != nil && len(node.Args) > 0 && bitField(node.Args[0].Field) != nil {
		m.Observer.Load(address, node.Type, node.Args[0].Field, v)
	} else if bitField(m.field) == nil { // the store to a bit-field only loads its neighbours to keep them
		m.Observer.Load(address, t, nil, v)
	}
}

// Role says what an object of the C library stands for.
type Role uint8

// The roles.
const (
	NoRole Role = iota
	FileContents
	FilePosition
	RandomNumbers
	RandomPosition
	Errno
	SavedToken // the pointer that strtok keeps
	Decision   // one of the machine's own, which the program cannot see
)

func (m *Machine) withRole(role Role, address Value) Value {
	m.object(address.Object).role = role
	return address
}

// Description is what the program knows an object as.
type Description struct {
	// Name is zero except for a variable or a function. Owner is the function of a static local.
	Name, Owner source.Name
	Layout      *ir.Layout // of a variable
	Role        Role
	// IsTable says that it starts with the contents of its initializer, and IsConstant that it keeps them.
	IsTable, IsConstant        bool
	HasInitializer, IsFunction bool
	IsAutomatic                bool // a local of a callee, or a temporary
}

// Describe returns what the program knows an object as.
func (m *Machine) Describe(id ObjectID) Description {
	o := m.object(id)
	d := Description{
		Layout: o.layout, Role: o.role, IsTable: o.kind == table, IsConstant: o.isReadOnly(),
		IsFunction: o.kind == function, IsAutomatic: o.kind == automatic,
	}
	if o.kind == variable || o.kind == table || o.kind == function {
		d.Name = o.name
	}
	if o.definition != nil {
		d.Owner, d.HasInitializer = o.definition.Owner, len(o.definition.Elements) > 0
	}
	return d
}

// Load gives the scalar at an address, or in a bit-field there. It is for use inside Try.
func (m *Machine) Load(address Value, t ir.Type, field *ir.Field) Value {
	return m.read(address, t, &ir.Node{Op: ir.Load, Type: t, Args: []*ir.Node{{Field: field}}})
}

// Write stores a value as an assignment would, and returns the value of that. It is for use inside Try.
func (m *Machine) Write(address Value, t ir.Type, field *ir.Field, v Value) Value {
	return m.write(address, t, field, v, false)
}

// ApplyUnary gives the result of a Member, Convert, Unary or Not for the value of its operand. It is for use inside Try.
func (m *Machine) ApplyUnary(n *ir.Node, v Value) Value {
	switch n.Op {
	case ir.Member:
		return m.observeRecord(v, n).Plus(n.Value)
	case ir.Convert:
		return m.convert(v, n.Args[0].Type, n.Type)
	case ir.Not:
		return truthValue(!m.IsTrue(n.Args[0], v))
	}
	return unary(n, v)
}

// IsTrue tests the value of a condition.
func (m *Machine) IsTrue(n *ir.Node, v Value) bool { return m.isTrue(n, v, 0) }

// Fill clears some bytes. It is for use inside Try.
func (m *Machine) Fill(address Value, size int64) { m.fill(address, Value{}, size) }

// Discard takes back the memory of a layer, which must not be used again.
func (m *Machine) Discard(s *State) {
	for _, p := range s.pages {
		m.pool.free = append(m.pool.free, p)
	}
	s.pages = nil
}

// LibraryCall returns the function of the C library that is running, or zero.
func (m *Machine) LibraryCall() source.Name { return m.libraryCall }
