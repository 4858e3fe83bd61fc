package summary

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Callee is the summary of a called function, and the way from its terms into the calling unit's.
type Callee struct {
	*Summary // nil if nothing is known of the function
	Shift    source.Hash
	// Adjust, if set, is applied to each place after translation.
	Adjust func(*symbolic.Place) *symbolic.Place
	// Decide is set for a function that is declared, not defined. It settles the precondition of an effect at each call.
	Decide func(precondition *symbolic.Value, t *symbolic.Translation) bool
}

// Passing returns the translation into the terms of one call.
func (c Callee) Passing(arguments []*symbolic.Value, contents []symbolic.Fact) *symbolic.Translation {
	return symbolic.Passing(c.Parameters, arguments, contents, c.Shift)
}

// CanReturn reports whether a call with the given arguments can return.
func (c Callee) CanReturn(arguments []*symbolic.Value) bool {
	if c.Summary == nil || c.ReturnsIf == nil {
		return c.Summary == nil || !c.Noreturn
	}
	_, possible := symbolic.PreconditionFrom(c.Passing(arguments, nil).Value(c.ReturnsIf))
	return possible
}

// Passed yields the effects that a call can have, in the caller's terms and each with its index in the summary. Reads
// come first, since they are of what the places held on entry. The attributes are those of the callee's declaration.
func (c Callee) Passed(t *symbolic.Translation, arguments int, attributes types.Attributes) iter.Seq2[int, Effect] {
	return func(yield func(int, Effect) bool) {
		for i := range c.permitted(arguments, attributes) {
			if passed, possible := c.pass(c.Effects[i], t); possible && !yield(i, passed) {
				return
			}
		}
	}
}

// WritesTo returns the writes that a call without arguments makes to the static objects with some names.
func (c Callee) WritesTo(objects []source.Name) (writes []Effect) {
	t := c.Passing(nil, nil)
	for i := range c.permitted(0, 0) {
		if object, _ := c.Effects[i].Place.Root(); c.Effects[i].Writes() && object != nil && slices.Contains(objects, object.Name) {
			if e, possible := c.pass(c.Effects[i], t); possible {
				writes = append(writes, e)
			}
		}
	}
	return writes
}

// permitted yields the indexes of the effects that a call can have, reads first. It leaves out those that the callee's
// attributes forbid, and those through parameters that got no argument.
func (c Callee) permitted(arguments int, attributes types.Attributes) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, writes := range [...]bool{false, true} {
			for i := range c.Effects {
				e := &c.Effects[i]
				if e.Writes() != writes || !permits(attributes, e) ||
					arguments < len(c.Parameters) && c.argumentBehind(e.Place) >= arguments {
					continue
				}
				if !yield(i) {
					return
				}
			}
		}
	}
}

func (c Callee) pass(e Effect, t *symbolic.Translation) (_ Effect, possible bool) {
	switch {
	case c.Decide == nil || e.Precondition == nil:
	case isLeftToCallers(e.Precondition, t):
		e.Always = false
	case c.Decide(e.Precondition, t):
		e.Precondition = nil
	default:
		return e, false
	}
	if e.Precondition, possible = symbolic.PreconditionFrom(t.Value(e.Precondition)); !possible {
		return e, false
	}
	if symbolic.IsUnlikely(e.Precondition) {
		e.Rarity, e.Roles = Cold, 0
	}
	if e.Access, e.Latch = e.Translated(t), t.Place(e.Latch); c.Adjust != nil {
		e.Place = c.Adjust(e.Place)
	}
	if object, _ := e.Place.Root(); e.Op == flow.Free && (object.IsStatic() || object.IsAutomatic()) {
		return e, false // some test keeps the callee from freeing a variable, such as a shared empty string
	}
	return e, e.Bytes == nil || !e.Bytes.IsZero()
}

// isLeftToCallers reports whether a declared precondition tests a string that a wrapper only passes on:
//
//	FILE *must_open(const char *path, const char *mode) { FILE *f = fopen(path, mode); ... }
func isLeftToCallers(precondition *symbolic.Value, t *symbolic.Translation) bool {
	return precondition.Contains(func(test *symbolic.Value) bool {
		if !test.Is(symbolic.HasLetter) {
			return false
		}
		text := t.Value(test.Left)
		return text.IsArgument() && !text.Settled()
	})
}

// argumentBehind returns the position of the argument that points to a place, or -1.
func (c Callee) argumentBehind(p *symbolic.Place) int {
	if _, pointer := p.Root(); pointer != nil && pointer.IsArgument() {
		return slices.Index(c.Parameters, pointer.Place.Outermost().Object.Name)
	}
	return -1
}

// permits reports whether a function with the given attributes can have an effect.
func permits(attributes types.Attributes, e *Effect) bool {
	return attributes&(types.ConstFunc|types.Noreturn) == 0 && (attributes&types.Pure == 0 || e.Op == flow.Read)
}
