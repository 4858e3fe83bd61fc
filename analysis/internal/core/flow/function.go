package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Function is a function's head, and its Code in one form or another; see packed.go. What it says never changes.
type Function struct {
	Name source.Name
	Linkage
	Attributes types.Attributes
	Parameters []source.Name
	// Unsigned and Boolean have a bit for each of the first parameters that is of such a type.
	Unsigned, Boolean uint64
	Variadic          bool
	Returns           ReturnType

	Callees []source.Name // those called by name, each once
	Size    int           // the number of its steps
	Hash    source.Hash   // of all but the spans

	packed []byte
	held   held `codec:"-"`
}

// Code is what the body of a function does. It is immutable.
type Code struct {
	// Scrambles is set if it mixes bits as generators of random numbers do: x ^= x << 13, or x * 1103515245.
	Scrambles bool

	Steps   []Step
	Blocks  []Block
	Defs    []DefNode
	Exits   []Exit
	Hazards []Hazard
	// Addresses are the static objects whose addresses it computes with; see AddressDef.
	Addresses []*symbolic.Value

	// The steps and these three are all that the function does.

	Unnamed []Unnamed
	// Reassigned holds the hash of each symbolic.InLoop value whose loop does more than add to it. With p = p->next, p
	// may point anywhere; with p++, it stays in its object.
	Reassigned []source.Hash
	// Partial is set if some of the body was skipped, or a cleanup attribute makes a call that has no step.
	Partial bool
}

// Linkage says who can call a function, and whether another definition may replace it.
type Linkage struct{ External, Inline, Weak bool }

// ReturnType is as much as matters of the type that a function returns.
type ReturnType uint8

// The return types.
const (
	Nothing        ReturnType = iota // void
	NotPointer                       // a number or a structure
	UnknownType                      // from a missing header
	ConstPointer                     // const T *
	VoidPointer                      // void *
	CharPointer                      // char *
	PointerToOther                   // any other T *
)

// IsPointer reports whether the type is one of the pointers.
func (t ReturnType) IsPointer() bool { return t >= ConstPointer }

func returnTypeOf(function *types.Type) ReturnType {
	switch t := function.Elem; {
	case t != nil && t.Kind == types.Void:
		return Nothing
	case t == nil || t.Kind == types.Unknown:
		return UnknownType
	case t.Kind != types.Pointer:
		return NotPointer
	case t.Elem.Quals&types.Const != 0:
		return ConstPointer
	case t.Elem.IsCharacter():
		return CharPointer
	case t.Elem.Kind == types.Void:
		return VoidPointer
	}
	return PointerToOther
}

// Block is a basic block: steps that are made one after the other. The blocks of a function are in an order in which
// only loops lead backwards, and the first is the entry.
type Block struct {
	First, End int32 // its steps
	Next       []int32
	When       *Condition // what every path to it has tested
	Test       Def        // the value that chooses among Next
	LastDef    Def        // the last that is made in it
	Leaves     bool       // the function returns after it
}

// Step is an access or, if Call is set, a call.
type Step struct {
	Access
	Call    *Call
	Address Def // what the address of the place is computed from
	Stored  Def // what a write's operand is computed from
	Span    source.Span
	// ByAsm marks the write of a static object by an asm statement, such as a count of preemptions. What the
	// instruction does to the object cannot be seen.
	ByAsm bool
}

// Call is a call, by name or through a pointer.
type Call struct {
	Attributes types.Attributes // of the callee's declaration
	Signature  order.Signature
	Discarded  bool // nothing uses its result
	Function   *symbolic.Value
	Arguments  []*symbolic.Value
	Defs       []Def           // one for each argument
	Contents   []symbolic.Fact // of the local variables whose addresses are among the arguments
}

// Exit is a return with a value.
type Exit struct {
	Value *symbolic.Value
	Def   Def
	Block int32
}

var resultText = source.Intern("(result)")

// ResultOf stands for the result of the call at a step until the callee is known.
func ResultOf(step int32) *symbolic.Value {
	v := symbolic.Opaque(source.Hash(step).MixName(resultText), resultText)
	v.Int = int64(step)
	return v
}

// CallBehind returns the step of the call whose result v stands for, if it is such a value.
func CallBehind(v *symbolic.Value) (step int32, ok bool) {
	return int32(v.Int), v.Kind == symbolic.ValueOpaque && v.Text == resultText
}

// seal frees spare capacity, computes the hash, and gives the function its code.
func (f *walk) seal() {
	f.Steps, f.Blocks, f.Defs = slices.Clone(f.Steps), slices.Clone(f.Blocks), slices.Clone(f.Defs)
	h := source.Hash(f.Attributes).MixBool(f.Variadic).MixBool(f.Scrambles).Mix(uint64(f.Returns))
	for _, name := range f.Parameters {
		h = h.MixName(name)
	}
	for i := range f.Steps {
		h = h.MixHash(f.Steps[i].hash())
	}
	for _, s := range f.Blocks {
		h = h.Mix(uint64(s.End)).MixBool(s.Leaves).MixHash(s.When.digest()).Mix(pack(s.Test, s.LastDef))
		for _, next := range s.Next {
			h = h.Mix(uint64(next))
		}
	}
	for _, d := range f.Defs {
		h = h.Mix(uint64(d.Kind)).Mix(pack(d.Left, d.Right)).Mix(uint64(d.Index))
	}
	for _, address := range f.Addresses {
		h = h.MixHash(address.Spelling())
	}
	for _, r := range f.Exits {
		h = h.MixHash(r.Value.Spelling()).Mix(uint64(r.Def)).Mix(uint64(r.Block))
	}
	for _, hazard := range f.Hazards {
		h = h.MixHash(hazard.Other.Hash()).Mix(uint64(hazard.Step))
	}
	for _, u := range f.Unnamed {
		h = h.MixHash(u.Place.Spelling()).MixBool(u.Write).Mix(uint64(u.Block))
	}
	for _, value := range f.Reassigned {
		h = h.MixHash(value)
	}
	h = h.MixBool(f.Partial).Mix(f.Unsigned).Mix(f.Boolean)
	f.Hash, f.Size, f.held.strong = h, len(f.Steps), f.Code
}

func pack(a, b Def) uint64 { return uint64(a)<<32 | uint64(b) }

func (s *Step) hash() source.Hash {
	if s.Call == nil {
		return s.Access.Hash().Mix(pack(s.Address, s.Stored)).MixBool(s.ByAsm)
	}
	h := s.Call.Function.Spelling().Mix(uint64(s.Call.Attributes)).MixBool(s.Call.Discarded).MixHash(s.Call.Signature.Hash())
	for i, argument := range s.Call.Arguments {
		h = h.MixHash(argument.Spelling()).Mix(uint64(s.Call.Defs[i]))
	}
	for _, f := range s.Call.Contents {
		h = h.MixHash(f.Place).MixHash(f.Value.Spelling())
	}
	return h
}
