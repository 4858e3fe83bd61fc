package symbolic

import (
	"seqpoint/analysis/internal/source"
)

// ValueKind says how a Value was computed.
type ValueKind uint8

// The kinds of value, each with the fields of Value that it uses.
const (
	ValueUnknown   ValueKind = iota // equal to no other value; Text describes it
	ValueOpaque                     // not known, but equal to any opaque value with the same identity
	ValueConstant                   // Int
	ValueLoad                       // what Place holds when it is read
	ValueAddress                    // the address of Place
	ValueDecay                      // the address of the first element of the array Place
	ValueOffset                     // the pointer Left, advanced by Right elements of Int bytes
	ValueOperation                  // the operator Text applied to Left and, if it is binary, Right
)

// MaxDepth bounds the height of a Value, and so every recursion over one. A taller value becomes opaque, which
// loses its description but not its identity.
const MaxDepth = 24

// Value is an immutable symbolic value. Make one only with this package's functions.
//
// Beside the tree, which serves printing and substitution, a value carries its normal form: a constant plus a sum of
// multiples of atoms. The sum is kept only as the same sum over the atoms' hashes, so that arithmetic costs O(1) and
// two values differ by a constant exactly when their sums are equal.
type Value struct {
	Kind    ValueKind
	depth   uint8
	settled bool // every load in it is tied to the write that it sees; see LoadAfter
	vague   bool // it depends on a ValueUnknown
	makeup
	Text        source.Name
	Int         int64
	Place       *Place
	Left, Right *Value

	sum      uint64
	constant int64
}

var leaf, opaqueLeaf = makeup{size: 1}, makeup{Opaques, 1}

// Unknown returns a value that is equal to no other, not even to itself when it is used twice.
func Unknown() *Value { return unknown }

var unknown = &Value{Kind: ValueUnknown, vague: true, makeup: leaf, Text: source.Intern("…"), sum: atom(ValueUnknown, 0)}

// Opaque returns a value of which only the identity is known, such as the result of one call. It prints as text.
func Opaque(identity source.Hash, text source.Name) *Value {
	return &Value{Kind: ValueOpaque, makeup: opaqueLeaf, Text: text, sum: atom(ValueOpaque, identity)}
}

// Constant returns an integer, or a constant address.
func Constant(n int64) *Value {
	if 0 <= n && n < int64(len(smallConstants)) {
		return &smallConstants[n]
	}
	return &Value{Kind: ValueConstant, makeup: leaf, settled: true, Int: n, constant: n}
}

var smallConstants = func() (values [257]Value) {
	for n := range values {
		values[n] = Value{Kind: ValueConstant, makeup: leaf, settled: true, Int: int64(n), constant: int64(n)}
	}
	return values
}()

// Load returns what a place holds when it is read.
func Load(p *Place) *Value {
	v := &Value{Kind: ValueLoad, Place: p, depth: p.depth + 1, vague: p.vague, sum: atom(ValueLoad, p.Hash())}
	v.makeup = makeupOf(ValueLoad, p)
	return v.bounded()
}

// AddressOf returns the address of a place.
func AddressOf(p *Place) *Value {
	if p.Kind == PlaceDeref {
		return p.Pointer
	}
	return address(ValueAddress, p)
}

// Decay returns a pointer to the first element of an array. Unlike AddressOf's, it is taken to stay in that array.
func Decay(array *Place) *Value { return address(ValueDecay, array) }

func address(kind ValueKind, p *Place) *Value {
	v := &Value{Kind: kind, Place: p, depth: p.depth + 1, settled: p.settled, vague: p.vague}
	v.sum, v.constant, v.makeup = p.sum, p.start>>3, makeupOf(kind, p)
	return v.bounded()
}

// Offset returns a pointer advanced by index elements of size bytes each; a size of 0 means unknown.
func Offset(pointer, index *Value, size int64) *Value {
	size = max(size, 1)
	if n, ok := index.Constant(); ok && n == 0 {
		return pointer
	}
	if pointer.Kind == ValueOffset && pointer.Int == size {
		return Offset(pointer.Left, Binary(Plus, pointer.Right, index), size)
	}
	v := compose(ValueOffset, 0, pointer, index)
	v.Int = size
	v.sum, v.constant = pointer.sum+index.sum*uint64(size), pointer.constant+index.constant*size
	return v.bounded()
}

// Unary returns the result of a prefix operator, or of a conversion such as "(char)".
func Unary(operator source.Name, operand *Value) *Value {
	if operator == Plus {
		return operand
	}
	v := compose(ValueOperation, operator, operand, nil)
	if operator == Minus {
		v.sum, v.constant = -operand.sum, -operand.constant
	} else {
		v.sum = atom(ValueOperation, operand.Hash().MixName(operator))
	}
	return v.bounded()
}

// Binary returns the result of an arithmetic, bitwise or comparing operator. For pointer arithmetic use Offset.
func Binary(operator source.Name, left, right *Value) *Value {
	v := compose(ValueOperation, operator, left, right)
	switch {
	case operator == Plus:
		v.sum, v.constant = left.sum+right.sum, left.constant+right.constant
	case operator == Minus:
		v.sum, v.constant = left.sum-right.sum, left.constant-right.constant
	case operator == Times && left.sum == 0:
		v.sum, v.constant = right.sum*uint64(left.constant), right.constant*left.constant
	case operator == Times && right.sum == 0:
		v.sum, v.constant = left.sum*uint64(right.constant), left.constant*right.constant
	case operator == ShiftLeft && right.sum == 0 && uint64(right.constant) < 32:
		v.sum, v.constant = left.sum<<right.constant, left.constant<<right.constant
	case Commutes(operator):
		v.sum = atom(ValueOperation, (left.Hash() + right.Hash()).MixName(operator))
	default:
		v.sum = atom(ValueOperation, left.Hash().MixHash(right.Hash()).MixName(operator))
	}
	return v.bounded()
}

func compose(kind ValueKind, text source.Name, left, right *Value) *Value {
	v := &Value{Kind: kind, Text: text, Left: left, Right: right}
	v.depth, v.settled, v.vague = left.depth+1, left.settled, left.vague
	if v.makeup = leaf.with(left.makeup); text == InLoop || text == AtFirst {
		v.parts |= LoopValues
	}
	if right != nil {
		v.makeup = v.with(right.makeup)
		v.depth, v.settled, v.vague = max(v.depth, right.depth+1), v.settled && right.settled, v.vague || right.vague
	}
	return v
}

// bounded finishes a new value: it folds a constant, and cuts a tree that is too tall.
func (v *Value) bounded() *Value {
	switch {
	case v.sum == 0 && !v.vague && v.Kind == ValueOperation:
		return Constant(v.constant)
	case v.depth <= MaxDepth:
		return v
	case v.vague:
		return unknown
	}
	*v = Value{Kind: ValueOpaque, makeup: opaqueLeaf, Text: unknown.Text, settled: v.settled, sum: v.sum, constant: v.constant}
	return v
}

// atom returns the hash of an indivisible term. It is odd, so that no multiple of it vanishes.
func atom(kind ValueKind, identity source.Hash) uint64 { return uint64(identity.Mix(uint64(kind))) | 1 }

// Hash is equal for values that are equal by arithmetic, such as i + j and j + i.
func (v *Value) Hash() source.Hash { return source.Hash(v.sum).Mix(1).Mix(uint64(v.constant)) }

// Constant returns the value as an integer, if it is one.
func (v *Value) Constant() (int64, bool) { return v.constant, v.sum == 0 && !v.vague }

// Vague reports whether the value depends on Unknown, so that an equal Hash proves nothing.
func (v *Value) Vague() bool { return v.vague }

// Substitute returns v with parts replaced. It offers replace each load and each opaque value, outermost first;
// where replace returns nil the part stays, and the values inside its place are offered in turn.
func (v *Value) Substitute(replace func(*Value) *Value) *Value {
	if v.Kind == ValueLoad || v.Kind == ValueOpaque {
		if replacement := replace(v); replacement != nil {
			return replacement
		}
	}
	return v.Rebuild(
		func(operand *Value) *Value { return operand.Substitute(replace) },
		func(p *Place) *Place { return p.Substitute(replace) })
}

// Rebuild applies the same operation to mapped operands. It returns v itself if they are unchanged.
func (v *Value) Rebuild(value func(*Value) *Value, place func(*Place) *Place) *Value {
	switch {
	case v.Place != nil:
		return v.WithPlace(place(v.Place))
	case v.Right != nil:
		left, right := value(v.Left), value(v.Right)
		switch {
		case left == v.Left && right == v.Right:
			return v
		case v.Kind == ValueOffset:
			return Offset(left, right, v.Int)
		}
		return Binary(v.Text, left, right)
	case v.Left != nil:
		if operand := value(v.Left); operand != v.Left {
			return Unary(v.Text, operand)
		}
	}
	return v
}
