// Package ir is the form in which package interp runs C, and the lowering of a typed syntax tree to it.
//
// Statements become one flat list with jumps. Expressions stay trees, in which every address, load and conversion is
// explicit:
//
//	s->n += c; // Update(Member(Load(Local s)), Convert(Load(Local c)))
//
// Lowering never fails. What it does not understand, such as a sum whose type is in a missing header, becomes an
// Unsupported node, which matters only if a run reaches it. The result is immutable and holds on to neither the tree nor
// the file scope. Every target is taken to be little-endian, and long double is computed as double.
package ir

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Class is the sort of a value.
type Class uint8

// The classes.
const (
	Unknown Class = iota
	Void
	Bool
	Signed
	Unsigned
	Float
	Pointer
	Aggregate // a structure, union, array or va_list; its value is the address of a copy
)

// Pointee is as much as matters of what a pointer points to.
type Pointee uint8

// The kinds of pointee.
const (
	ToOther Pointee = iota
	ToVoid
	ToText
	ToFunction
)

// Type is the type of a value.
type Type struct {
	Class   Class
	Pointee Pointee
	IsChar  bool        // it is plain char
	Record  source.Name // the structure or union that a pointer points to
	Size    int64       // in bytes
}

// IsInteger reports whether t is an integer type, bool included.
func (t Type) IsInteger() bool { return t.Class >= Bool && t.Class <= Unsigned }

// IsOpaque reports whether t is a type from a missing header. Its values can be loaded, stored, passed and returned, as one
// byte, and nothing else. An integer or the result of a call can become one, but none can become anything else.
func (t Type) IsOpaque() bool { return t.Class == Unknown && t.Size == 1 }

// Op says what a Node does. The comment on each gives its Args.
type Op uint8

// The operations.
const (
	Unsupported Op = iota // Text says what it is
	Constant              // Value holds its bits; a floating one has those of a float64
	Local                 // the address of the local with the index Value
	Static                // the address of Symbol
	Member                // address: it plus Value bytes
	Offset                // pointer, index: the pointer plus the index times Value bytes
	Difference            // pointer, pointer: their distance in units of Value bytes
	Load                  // address
	Store                 // address, value
	Update                // address, value: a compound assignment or an increment; Value is a pointer's stride
	Initialize            // address: clears Value bytes, stores Elements, and gives the address
	Allocate              // Local, size: makes the storage of a variable-length array
	Convert               // value
	Unary                 // value, for - and ~
	Binary                // left, right, of one type except in a shift
	Compare               // left, right, of one type
	Not                   // value
	And                   // left, right
	Or                    // left, right
	Conditional           // condition, then, else; then is nil in GNU C's a ?: b
	Comma                 // left, right
	Call                  // function, arguments
	VaStart               // the address of the va_list
	VaArg                 // the address of the va_list
	Block                 // result, if any: a statement expression, whose statements are those from Value to End
	Label                 // the address of the statement with the index Value
)

// Node is an expression.
type Node struct {
	Op       Op
	Operator token.Kind
	Postfix  bool // an Update gives the old value
	// Tested says that a Load's value is used as a condition.
	Tested     bool
	Type       Type
	Span       source.Span // in the item
	Value, End int64
	Args       []*Node

	Symbol   *Symbol
	Field    *Field
	Elements []Element
	// Layout is that of the structure which a Member is in, or which any other value is or points to.
	Layout *Layout
	// Compared holds the constants that a Load's value is directly compared with.
	Compared []int64
	Text     string
}

// Field is a member of a structure or union.
type Field struct {
	Name, Record source.Name
	// Bits is the width of a bit-field, and otherwise zero. Shift is its distance from the start of its first byte.
	Bits, Shift int64
}

// Element is a value in an initializer.
type Element struct {
	Offset int64  // in bytes
	Field  *Field // only for a bit-field
	Value  *Node  // nil if Text has the bytes, as of a string that fills an array
	Text   []byte
}

// Size returns how many bytes the element touches.
func (e *Element) Size() int64 {
	switch {
	case e.Value == nil:
		return int64(len(e.Text))
	case e.Field != nil:
		return (e.Field.Shift + e.Field.Bits + 7) / 8
	}
	return e.Value.Type.Size
}

// Symbol names a function, or an object of static storage.
type Symbol struct {
	Name       source.Name
	IsFunction bool
	Internal   bool // it is static at file scope
	// Abnormal says that the function is declared not to return, or to be cold.
	Abnormal bool
	Size     int64 // of an object, by its declaration; zero if that is not known
	// Object is set for what has no linkage: a static local, a string, or a compound literal at file scope.
	Object *Object
	Layout *Layout
}

// Object is the definition of an object of static storage.
type Object struct {
	Name     source.Name
	Owner    source.Name // the function of a static local
	Size     int64
	Constant bool
	IsArray  bool
	// Elements are sorted by offset, and do not overlap. All else starts as zero.
	Elements []Element
}

// Function is the definition of a function.
type Function struct {
	Name source.Name
	// Locals starts with the parameters.
	Locals     []Variable
	Parameters int
	Result     Type
	Statements []Statement
	// Escapes says that a jump may leave a statement expression.
	Escapes bool
}

// Variable is a parameter, an automatic variable or a compound literal.
type Variable struct {
	Name source.Name
	Type Type
	// InMemory is false for a scalar whose address is never taken.
	InMemory bool
	Layout   *Layout
}

// Action says what a Statement does.
type Action uint8

// The actions.
const (
	Evaluate Action = iota
	Jump            // to Target
	Branch          // to Target if Node is false
	Switch          // to one of Cases, or else to Target
	JumpTo          // the Label that Node gives
	Return          // with Node, which may be nil
)

// Statement is one step of a function. Jumps hold indexes in Function.Statements.
type Statement struct {
	Action     Action
	HasDefault bool
	IsTarget   bool // some jump leads here
	Node       *Node
	Target     int
	Cases      []Case
}

// Case is a range of values in a Switch.
type Case struct {
	Low, High int64
	Target    int
}

// Item is what one item of a file defines.
type Item struct {
	Function *Function // nil if it has none
	Objects  []*Object // those at file scope that have an initializer
	// The sizes of some types on the target, in bytes.
	IntSize, LongSize, PointerSize int64
}

// Walk calls visit for a node and all below it, except the statements of a statement expression.
func (n *Node) Walk(visit func(*Node)) {
	if n == nil {
		return
	}
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
	for i := range n.Elements {
		n.Elements[i].Value.Walk(visit)
	}
}

// Children returns the operands and the values of the elements. Some may be nil.
func (n *Node) Children() []*Node {
	children := slices.Clone(n.Args)
	for _, e := range n.Elements {
		children = append(children, e.Value)
	}
	return children
}

// Sequences reports whether there is a sequence point after the first operand.
func (n *Node) Sequences() bool {
	return n.Op == And || n.Op == Or || n.Op == Conditional || n.Op == Comma
}

// Unconverted returns the node below any conversions.
func (n *Node) Unconverted() *Node {
	for n.Op == Convert {
		n = n.Args[0]
	}
	return n
}
