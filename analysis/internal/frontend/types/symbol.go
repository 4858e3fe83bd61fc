package types

import "seqpoint/analysis/internal/source"

// Scope answers questions about what the file declares outside the item. Nil answers mean "not declared".
type Scope interface {
	// Symbol returns what an ordinary identifier means, with all its declarations so far merged.
	Symbol(name source.Name) *Symbol
	// Tag returns the definition of a struct, union or enum.
	Tag(name source.Name) *Tag
}

// Class says what sort of thing a symbol is.
type Class uint8

// The classes of symbol.
const (
	Object Class = iota
	Func
	Typedef
	Enumerator
)

// Storage says where an object or function lives and who can name it.
type Storage uint8

// The kinds of storage.
const (
	External    Storage = iota // at file scope, or declared extern in a block
	Internal                   // static at file scope
	StaticLocal                // static in a block
	Automatic
	Parameter
)

// Attributes is a set of the attributes and function specifiers that matter to the order of evaluation.
type Attributes uint16

// The attributes.
const (
	Pure         Attributes = 1 << iota // writes nothing
	ConstFunc                           // reads and writes nothing
	Noreturn                            // never returns
	Interrupt                           // handles an interrupt or a signal
	Inline                              // is declared inline
	Weak                                // may be replaced by another definition
	Malloc                              // returns a pointer to fresh storage
	Cold                                // is rarely called, as what reports an error
	Register                            // is an object at file scope that GNU C keeps in a machine register
	Constexpr                           // is a named constant
	Undeclared                          // has no declaration in sight
	NamedHandler                        // is taken for an Interrupt only because its name ends in _Handler
)

// Symbol is what an ordinary identifier is declared as. It is immutable and refers to no position.
type Symbol struct {
	Name       source.Name
	Class      Class
	Storage    Storage
	Attributes Attributes
	// HasValue says that Value is known: for an enumerator, or a const integer with a constant initializer.
	HasValue bool
	Value    int64
	// Index tells apart the objects of a function that have one name. For a parameter it is the position in the
	// list. For an automatic object it counts the locals that the object hides, and for a static one the earlier
	// static locals, so that it survives most edits.
	Index int32
	Type  *Type
	Hash  source.Hash
}

func (s Symbol) sealed() *Symbol {
	h := s.Type.Hash.MixName(s.Name).Mix(uint64(s.Class)<<24 | uint64(s.Storage)<<16 | uint64(s.Attributes))
	s.Hash = h.MixBool(s.HasValue).Mix(uint64(s.Value)).Mix(uint64(s.Index))
	return &s
}

func (s *Symbol) hasLinkage() bool { return s.Class <= Func && s.Storage <= Internal }

// Merge returns what a name means after two declarations at file scope. Either may be nil.
func Merge(earlier, later *Symbol) *Symbol {
	switch {
	case later == nil:
		return earlier
	case earlier == nil || earlier.Class != later.Class || later.Class == Typedef || later.Class == Enumerator:
		return later
	}
	merged := *later
	merged.Attributes |= earlier.Attributes &^ Undeclared
	if earlier.Storage == Internal {
		merged.Storage = Internal
	}
	if earlier.HasValue && !later.HasValue {
		merged.HasValue, merged.Value = true, earlier.Value
	}
	if saysLess(later.Type, earlier.Type) {
		merged.Type = earlier.Type
	}
	return merged.sealed()
}

// saysLess reports whether a leaves out the length or the prototype that b may have, as int a[] and int f() do.
func saysLess(a, b *Type) bool {
	return a.Kind == b.Kind && (a.Kind == Array && a.Length == OpenLength || a.Kind == Function && a.Params == nil)
}
