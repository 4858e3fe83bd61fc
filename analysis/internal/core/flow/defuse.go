package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Def is a value in a function's def-use graph: an index into Code.Defs. Zero is any value that depends on
// nothing. A Def refers only to earlier ones, except where a loop leads back to its head.
type Def int32

// DefKind says how a value comes about.
type DefKind uint8

// The kinds of Def, each with the fields of DefNode that it uses.
const (
	ConstantDef  DefKind = iota
	ParameterDef         // the argument at position Index
	StepDef              // what the read at step Index gives, or the call there returns
	AddressDef           // Code.Addresses[Index]
	CombinedDef          // arithmetic on Left and Right, or either of them where paths join
	MeasuredDef          // a comparison or a difference of Left and Right, which is no pointer even if they are
	LoadedDef            // what lies at the address Left, in a place that has no name
	TestedDef            // chosen by the truth of Left, as in Left ? 1 : 2
	AssignedDef          // Left, assigned to a variable in block Index, and so only on the paths through that
)

// DefNode says how one Def is computed.
type DefNode struct {
	Kind        DefKind
	Index       int32
	Left, Right Def
}

func (f *walk) define(d DefNode) Def {
	f.Defs = append(f.Defs, d)
	f.Blocks[f.current].LastDef = Def(len(f.Defs) - 1)
	return Def(len(f.Defs) - 1)
}

func (f *walk) combine(a, b Def) Def {
	if a == 0 || b == 0 || a == b {
		return max(a, b)
	}
	return f.define(DefNode{Kind: CombinedDef, Left: a, Right: b})
}

// derive applies a kind with one operand.
func (f *walk) derive(kind DefKind, from Def) Def {
	if from == 0 {
		return 0
	}
	return f.define(DefNode{Kind: kind, Left: from})
}

// assigned ties a value to the current block: in if (c) n = 1; the new n depends on c.
func (f *walk) assigned(value Def) Def {
	if f.current <= 1 { // every call goes through the entry and the first block
		return value
	}
	return f.define(DefNode{Kind: AssignedDef, Index: f.current, Left: value})
}

// maxAddresses bounds Code.Addresses.
const maxAddresses = 16

// addressDef returns the Def of a pointer into a static object. It matters only if the function could return it.
func (f *walk) addressDef(pointer *symbolic.Value) Def {
	object := pointer.Pointee()
	if !f.Returns.IsPointer() || !object.IsStatic() {
		return 0
	}
	if pointer = pointer.Base(); !pointer.IsFixed() {
		return 0 // a row of a table, which need not be the same row in the next call
	}
	at := slices.IndexFunc(f.Addresses, func(v *symbolic.Value) bool { return v.Hash() == pointer.Hash() })
	if at < 0 {
		if at = len(f.Addresses); at == maxAddresses {
			return 0
		}
		f.Addresses = append(f.Addresses, pointer)
	}
	return f.define(DefNode{Kind: AddressDef, Index: int32(at)})
}

// operandDefs combines the Defs of a node's operands.
func (f *walk) operandDefs(n order.NodeID) (all Def) {
	nodes := f.expr.Nodes
	for operand := n - 1; operand >= nodes[n].First; operand = nodes[operand].First - 1 {
		all = f.combine(f.defs[operand], all)
	}
	return all
}

func (f *walk) operatorDef(n order.NodeID) Def {
	node, all := &f.expr.Nodes[n], f.operandDefs(n)
	f.Scrambles = f.Scrambles || scrambles(node.Value)
	if node.Value.Kind == symbolic.ValueOperation && node.Value.Text == node.Text &&
		(node.Text == symbolic.Minus || node.Text == symbolic.Not || symbolic.Compares(node.Text)) {
		return f.derive(MeasuredDef, all)
	}
	return all
}

// branchDef is for &&, || and ?:, whose first operand only chooses, unless it is also the result as in a ?: b.
func (f *walk) branchDef(n order.NodeID) Def {
	f.operands = f.expr.AppendOperands(f.operands[:0], n)
	first, rest := f.defs[f.operands[0]], Def(0)
	for _, arm := range f.operands[1:] {
		rest = f.combine(rest, f.defs[arm])
	}
	if node := &f.expr.Nodes[n]; node.Text == symbolic.And || node.Text == symbolic.Or {
		return f.derive(MeasuredDef, f.combine(first, rest))
	} else if node.Op == order.OpOr {
		return f.combine(first, rest)
	}
	return f.combine(f.derive(TestedDef, first), rest)
}

// scrambles reports whether the last operation of a value is typical of a generator of random numbers.
func scrambles(v *symbolic.Value) bool {
	const leastMultiplier = 1 << 12
	isMultiplier := func(v *symbolic.Value) bool {
		n, constant := v.Constant()
		return constant && n&1 == 1 && uint64(n) > leastMultiplier && n != -1
	}
	isShiftOf := func(shifted, plain *symbolic.Value) bool {
		if shifted.Is(symbolic.BitAnd) {
			shifted = shifted.Left
		}
		return (shifted.Is(symbolic.ShiftLeft) || shifted.Is(symbolic.ShiftRight)) && symbolic.Same(shifted.Left, plain)
	}
	switch {
	case v.Right == nil:
		return false
	case v.Left.Is(symbolic.ShiftLeft) && v.Right.Is(symbolic.ShiftRight): // a rotation
		width, _ := symbolic.Binary(symbolic.Plus, v.Left.Right, v.Right.Right).Constant()
		return symbolic.Same(v.Left.Left, v.Right.Left) && (width == 32 || width == 64)
	case v.Is(symbolic.Times):
		return isMultiplier(v.Left) || isMultiplier(v.Right)
	}
	return v.Is(symbolic.Xor) && (isShiftOf(v.Left, v.Right) || isShiftOf(v.Right, v.Left))
}

// maxTraced bounds the search of BackwardSlice.
const maxTraced = 32

// BackwardSlice returns the reads and calls whose results a value is computed from without going through memory. It
// looks only at the nearest ones.
func (f *Code) BackwardSlice(value Def) (steps []int32) {
	queue := append(make([]Def, 0, maxTraced+2), value)
	for i := 0; i < len(queue) && len(queue) <= maxTraced; i++ {
		switch d := f.Defs[queue[i]]; d.Kind {
		case StepDef:
			steps = append(steps, d.Index)
		case CombinedDef, MeasuredDef, AssignedDef:
			for _, operand := range [...]Def{d.Left, d.Right} {
				if operand != 0 && !slices.Contains(queue, operand) {
					queue = append(queue, operand)
				}
			}
		}
	}
	return steps
}

// AddressBehind returns the address of the read whose result a value is, or zero if it is no such value.
func (f *Code) AddressBehind(value Def) Def {
	switch d := f.Defs[value]; d.Kind {
	case LoadedDef:
		return d.Left
	case StepDef:
		return f.Steps[d.Index].Address
	}
	return 0
}

// LoopVariablesBehind returns the values at the heads of loops that some values are offsets from, and those that they
// are loaded through. A call's result is taken to be an offset from its arguments. It looks only at the nearest ones.
func (f *Code) LoopVariablesBehind(values ...Def) (offsets, loaded []Def) {
	type visit struct {
		def    Def
		loaded bool
	}
	var queue []visit
	add := func(loaded bool, defs ...Def) {
		for _, def := range defs {
			if def != 0 && !slices.Contains(queue, visit{def, loaded}) {
				queue = append(queue, visit{def, loaded})
			}
		}
	}
	add(false, values...)
	for i := 0; i < min(len(queue), 2*maxTraced); i++ {
		switch at, d := queue[i], f.Defs[queue[i].def]; {
		case d.Kind == CombinedDef && d.Right > at.def && at.loaded:
			loaded = append(loaded, at.def)
			add(true, d.Left)
		case d.Kind == CombinedDef && d.Right > at.def:
			offsets = append(offsets, at.def)
			add(false, d.Left)
		case d.Kind == CombinedDef, d.Kind == AssignedDef:
			add(at.loaded, d.Left, d.Right)
		case d.Kind == StepDef && f.Steps[d.Index].Call != nil:
			add(at.loaded, f.Steps[d.Index].Call.Defs...)
		default:
			add(true, f.AddressBehind(at.def))
		}
	}
	return offsets, loaded
}
