package trial

import (
	"maps"
	"math"
	"math/rand/v2"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// change is a new value for one input.
type change struct {
	key source.Hash
	interp.Choice
}

func (c change) appliedTo(world interp.World) interp.World {
	choices := make(map[source.Hash]interp.Choice, len(world.Choices)+1)
	maps.Copy(choices, world.Choices)
	choices[c.key], world.Choices = c.Choice, choices
	return world
}

// steering works out changes of the inputs of the machine's last attempt.
type steering struct {
	*interp.Machine
	random *rand.PCG
}

// roll does not use rand.Rand, whose methods may change between releases of Go.
func (s steering) roll(sides int) int { return int(s.random.Uint64() >> 16 % uint64(sides)) }

// slack is by how much a bound is moved past what it is compared with, so that the next comparison holds too.
const slack = 64

// flipped identifies a decision that a trial has already changed.
type flipped struct {
	node        *ir.Node
	left, right source.Hash
	holds       bool
}

// avoid returns a change that may keep the next attempt from stopping as the last did. It does not undo an earlier one.
func (s steering) avoid(stop *interp.Stop, world interp.World, done map[flipped]bool) (change, bool) {
	if stop.Unrelated != nil {
		if c, ok := s.relate(*stop.Unrelated, world); ok {
			return c, true
		}
	}
	if culprit := stop.Culprit; culprit.Input != 0 {
		_, isChosen := world.Choices[s.Input(culprit.Input).Key]
		if !isChosen || s.roll(3) == 0 {
			return s.mend(culprit), true
		}
	}
	branches := s.Branches()
	last := len(branches) - 1
	if len(stop.Entries) > 0 && (stop.Reason == interp.Exhausted || stop.Reason == interp.Unsupported) && s.roll(2) == 0 {
		last = min(last, stop.Entries[s.roll(len(stop.Entries))]-1) // keep out of one of the calls altogether
	}
	for at := last; at >= 0; at-- {
		b := branches[at]
		decision := flipped{b.Node, s.Input(b.Left.Input).Key, s.Input(b.Right.Input).Key, b.Holds}
		if done[decision] && b.Cases == nil || at > 0 && s.roll(6) == 0 {
			continue
		}
		if c, ok := s.flip(b, world); ok {
			decision.holds = !b.Holds
			done[decision] = true
			return c, true
		}
	}
	return change{}, false
}

// mend returns another value for the input behind a null pointer, a bad index or a zero divisor.
func (s steering) mend(culprit interp.Value) change {
	input := s.Input(culprit.Input)
	switch {
	case input.Type.Class != ir.Pointer:
		return change{input.Key, interp.Choice{Bits: uint64(s.roll(5))}}
	case input.Value.Object.IsLasting() && s.Origin(input.Value) != culprit.Input && input.Type.Pointee != ir.ToFunction:
		// It points into a static array, at one end: static int *top = stack;
		return change{input.Key, interp.Choice{Object: input.Value.Object, Bits: uint64(s.Offset(input.Value) + 16*int64(1+s.roll(2)))}}
	}
	return change{key: input.Key}
}

// relate makes two pointers point into one object. A limit is mostly written on the right, and mostly lies above.
func (s steering) relate(b interp.Branch, world interp.World) (change, bool) {
	distance := int64(-4 * slack) // left minus right
	switch {
	case b.Node.Op == ir.Difference:
		distance = b.Node.Value * int64(4+s.roll(slack))
	case (b.Operator == token.Greater || b.Operator == token.LessEqual) && s.roll(2) == 0:
		distance = -distance
	}
	moved, fixed := b.Right, b.Left
	if s.Origin(b.Left) > s.Origin(b.Right) {
		moved, fixed, distance = b.Left, b.Right, -distance
	}
	input := s.Input(s.Origin(moved))
	if world.Choices[input.Key].Object != 0 {
		return change{}, false
	}
	offset := s.Offset(fixed) - distance - s.Offset(moved) + s.Offset(input.Value)
	return change{input.Key, interp.Choice{Object: fixed.Object, Bits: uint64(offset)}}, true
}

var mirrored = map[token.Kind]token.Kind{
	token.Less: token.Greater, token.Greater: token.Less, token.LessEqual: token.GreaterEqual, token.GreaterEqual: token.LessEqual,
	token.Equal: token.Equal, token.NotEqual: token.NotEqual,
}

// flip returns a change that may make a branch go another way.
func (s steering) flip(b interp.Branch, world interp.World) (change, bool) {
	if b.Cases != nil {
		return s.aim(b.Left, uint64(b.Cases[s.roll(len(b.Cases))].Low)), true
	}
	ours, theirs, op := b.Left, b.Right, b.Operator
	if s.prefersRight(b, world) {
		ours, theirs, op = theirs, ours, mirrored[op]
	}
	wants := func(sign int) bool { return interp.Holds(op, sign) != b.Holds }
	switch {
	case s.Input(ours.Input).Type.Class == ir.Pointer && b.Type.Class == ir.Pointer && (op == token.Equal || op == token.NotEqual):
		return s.repoint(ours, theirs, wants(0))
	case b.Type.Class == ir.Float:
		target := theirs.Float()
		if wants(1) {
			target++
		} else if !wants(0) {
			target--
		}
		input := s.Input(ours.Input)
		return change{input.Key, interp.Choice{Bits: math.Float64bits(target)}}, input.Type.Class == ir.Float
	case b.Mask != 0 && !b.Holds:
		return s.aim(ours, b.Mask&-b.Mask), true
	case wants(1) && wants(-1):
		return s.aim(ours, theirs.Bits+uint64(1+s.roll(4))), true
	case wants(1) && theirs.Input != 0:
		return s.aim(ours, theirs.Bits+slack), true
	case wants(0):
		return s.aim(ours, theirs.Bits), true
	case wants(1):
		return s.aim(ours, theirs.Bits+uint64(1+s.roll(4))), true
	}
	return s.aim(ours, theirs.Bits-uint64(1+s.roll(int(max(1, min(int64(theirs.Bits), 4)))))), true
}

// prefersRight reports whether to change the input behind the right operand. It raises a limit rather than lower a count, which
// would soon be negative, and otherwise leaves alone what has been chosen before.
func (s steering) prefersRight(b interp.Branch, world interp.World) bool {
	if b.Left.Input == 0 || b.Right.Input == 0 {
		return b.Left.Input == 0
	}
	if b.Operator != token.Equal && b.Operator != token.NotEqual {
		return interp.Holds(b.Operator, -1) != b.Holds
	}
	_, isLeftChosen := world.Choices[s.Input(b.Left.Input).Key]
	return isLeftChosen || s.roll(2) == 0
}

// repoint makes a pointer equal to another, or not.
func (s steering) repoint(ours, theirs interp.Value, equal bool) (change, bool) {
	input := s.Input(ours.Input)
	switch {
	case !equal && (ours.IsNull() || s.Origin(ours) != ours.Input):
		return change{key: input.Key}, true
	case !equal:
		return change{input.Key, interp.Choice{Bits: uint64(s.Offset(input.Value) - slack)}}, true
	case theirs.IsNull():
		return change{input.Key, interp.Choice{IsNull: true}}, true
	}
	offset := s.Offset(theirs) - int64(ours.Bits-input.Value.Bits)
	return change{input.Key, interp.Choice{Object: theirs.Object, Bits: uint64(offset)}}, theirs.Object.IsLasting()
}

// likelyBytes are tried where the right input cannot be worked out, as for isdigit(c).
const likelyBytes = "\x00\x01\x02 \n07aZ_"

// aim returns the change that gives a value a target, if the value is its input plus a constant, or some bits of it.
func (s steering) aim(v interp.Value, target uint64) change {
	input := s.Input(v.Input)
	distance := (target - v.Bits) << v.Shift
	switch {
	case input.Type.Class == ir.Pointer && input.Value.Object.IsLasting() && !v.Has(interp.Indirect):
		return change{input.Key, interp.Choice{Object: input.Value.Object, Bits: uint64(s.Offset(input.Value)) + distance}}
	case input.Type.Class == ir.Pointer:
		return change{key: input.Key}
	case input.Type.Class == ir.Float:
		return change{input.Key, interp.Choice{Bits: math.Float64bits(float64(int64(target)))}}
	case input.Type.Class == ir.Bool:
		return change{input.Key, interp.Choice{Bits: 1 - input.Value.Bits}}
	case !v.Has(interp.Indirect):
		return change{input.Key, interp.Choice{Bits: input.Value.Bits + distance}}
	case input.Type.Size == 1:
		return change{input.Key, interp.Choice{Bits: uint64(likelyBytes[s.roll(len(likelyBytes))])}}
	}
	guesses := [...]uint64{target, input.Value.Bits + distance, 0, uint64(s.roll(slack))}
	return change{input.Key, interp.Choice{Bits: guesses[s.roll(len(guesses))]}}
}
