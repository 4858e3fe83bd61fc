package interp

import "math"

// Value is a scalar, or the address of an aggregate. An integer is extended to 64 bits by its sign, and a floating value
// has the bits of a float64.
type Value struct {
	Bits uint64
	Tag
}

// Tag says where a value, or a byte in memory, comes from.
type Tag struct {
	// Object is what a pointer points into. It stays with the bits while they are used as an integer.
	Object ObjectID
	// Input is the one that the value is computed from, or one of them. It is zero if there is none.
	Input InputID
	Marks Marks
	// Shift is by how many bits the input has been shifted to the right.
	Shift uint8
}

// Marks is a set of facts about a value.
type Marks uint8

// The marks.
const (
	// Counted: it is computed from a counter or a cursor that the other operand has moved.
	Counted Marks = 1 << iota
	// Fed: it depends on the other operand's writes in any other way, or was loaded from an address that does.
	Fed
	// Untyped: a function has returned it as a void *, as allocators do.
	Untyped
	// Indirect: it was not computed from its input by adding and masking alone, so no input can be worked out for a value.
	Indirect

	// Affected is either way of depending on the other operand.
	Affected = Counted | Fed
)

// Has reports whether the tag has one of some marks.
func (t Tag) Has(marks Marks) bool { return t.Marks&marks != 0 }

// Int returns a value that comes from nowhere.
func Int(n int64) Value { return Value{Bits: uint64(n)} }

func truthValue(holds bool) Value {
	if holds {
		return Int(1)
	}
	return Value{}
}

func floatValue(f float64) Value { return Value{Bits: math.Float64bits(f)} }

// Float returns a floating value.
func (v Value) Float() float64 { return math.Float64frombits(v.Bits) }

func (v Value) int() int64 { return int64(v.Bits) }

// Plus returns a pointer or an integer that is larger by n.
func (v Value) Plus(n int64) Value {
	v.Bits += uint64(n)
	return v
}

// IsNull reports whether a pointer is null.
func (v Value) IsNull() bool { return v.Bits == 0 && v.Object == 0 }

// merged returns the tag for a value that is computed from two others.
func merged(x, y Tag) Tag {
	t := x
	if t.Input == 0 {
		t.Input, t.Shift = y.Input, y.Shift
		t.Marks = t.Marks&^Indirect | y.Marks&Indirect
	}
	if t.Object == 0 {
		t.Object = y.Object
	} else if y.Object != 0 {
		t.Object = 0
	}
	t.Marks |= y.Marks & Affected
	return t
}

// consumed returns the tag for what is looked up, parsed or decided by a value, and is no longer a count or an address.
func (t Tag) consumed() Tag {
	result := Tag{Input: t.Input, Marks: Indirect}
	if t.Has(Affected) {
		result.Marks |= Fed
	}
	return result
}
