package effects

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// callee is the summary of a called function, and the way from its terms into the calling unit's.
type callee struct {
	*summary // nil if nothing is known of the function
	shift    source.Hash
	declared bool
}

// callee returns what is known of a call from the unit.
func (u *Unit) callee(function *symbolic.Value, arguments int) callee {
	object := functionOf(function)
	if object == nil {
		return callee{}
	}
	owner := u.owner(object.Scope)
	if owner == nil {
		return callee{}
	}
	s := owner.symbol(object.Name)
	if d := s.declaration; d != nil && arguments >= d.arity {
		return callee{summary: d.summary, declared: true}
	}
	if s = s.defined(); s == nil {
		return callee{}
	}
	s.summarize() // even if it will not serve: only a symbol with a summary is watched for edits
	if s.unit != owner && arguments < len(s.definition.function.parameters) {
		return callee{}
	}
	return callee{summary: s.summary, shift: s.unit.shiftTo(u)}
}

func (c callee) noreturn() bool { return c.summary != nil && c.summary.noreturn }

// passed yields the effects in the caller's terms, reads first, since they are of what the places held on entry.
func (c callee) passed(t *translation, arguments int) iter.Seq[effect] {
	return func(yield func(effect) bool) {
		for _, writes := range []bool{false, true} {
			for _, e := range c.effects {
				if e.writes() != writes || c.declared && namesMissingArgument(e.place, arguments) {
					continue
				}
				e.access, e.guard = e.translated(t), t.value(e.guard)
				if c.declared {
					e.place = withStandardStream(e.place)
				}
				e.tells = e.tells || isText(e.operand)
				if !yield(e) {
					return
				}
			}
		}
	}
}

func namesMissingArgument(p *symbolic.Place, arguments int) bool {
	return p.Pointer != nil && isArgument(p.Pointer) &&
		slices.Index(argumentNames, p.Pointer.Place.Object.Name) >= arguments
}

func (c indirectCall) translated(t *translation) indirectCall {
	c.function, c.guard, c.arguments = t.value(c.function), t.value(c.guard), slices.Clone(c.arguments)
	for i, argument := range c.arguments {
		c.arguments[i] = t.value(argument)
	}
	return c
}
