package effects

import (
	"slices"

	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// complains reports whether a call does nothing but tell of a problem: its callee is declared cold, or takes a format
// and may log, or always logs and is given a text.
func complains(call *call, callee *summary) bool {
	hasText := slices.ContainsFunc(call.arguments, isText)
	return call.promise&types.Cold != 0 || slices.ContainsFunc(callee.effects, func(e effect) bool {
		return e.writes() && isLog(e.place) && (callee.variadic || e.always && hasText)
	})
}

// leavesMessage reports whether a call to the library puts a text into a static buffer that the function does not
// return. That is a way to store an error message, and no different from storing a pointer to it.
func (c *composition) leavesMessage(call *call, e *effect) bool {
	buffer, _ := e.place.Root()
	return isStatic(buffer) && e.manner == overwrites && slices.ContainsFunc(call.arguments, isText) &&
		!c.mayReturn(buffer)
}

// mayReturn reports whether the function may return a pointer into an object.
func (c *composition) mayReturn(object *symbolic.Object) bool {
	if c.returned == notPointer {
		return false
	}
	if c.returnedObjects == nil {
		c.returnedObjects = map[symbolic.Object]bool{}
		for _, r := range c.returns {
			visit(r.value, func(v *symbolic.Value) bool {
				if o := objectBehind(v); o != nil {
					c.returnedObjects[*o] = true
				} else if v.Kind == symbolic.ValueUnknown || isResult(v) {
					c.returnedObjects[symbolic.Object{}] = true
				}
				return v.Kind != symbolic.ValueLoad
			})
		}
	}
	return c.returnedObjects[*object] || c.returnedObjects[symbolic.Object{}]
}

// success returns the function's control flow without the returns that look like failures: those of a negative
// constant or, if there are none, of zero. A function that has no other returns does not fail.
func (c *composition) success() graph {
	failures, zero := map[*segment]bool{}, map[*segment]bool{}
	for _, r := range c.returns {
		if n, constant := c.own.value(r.value).Constant(); constant && n < 0 {
			failures[&c.segments[r.segment]] = true
		} else if constant && n == 0 {
			zero[&c.segments[r.segment]] = true
		}
	}
	if len(failures) == 0 {
		failures = zero
	}
	if len(failures) == 0 {
		return c.graph
	}
	if g := newGraph(c.segments, func(s *segment) bool { return failures[s] || c.stops(s) }); g.returns() {
		return g
	}
	return c.graph
}

// allocates reports whether the function hands out fresh storage, of which no caller cares where it lies. Without an
// attribute to say so, the sign is that it returns a position that it moves on, never reads what lies there, and
// either fills that in or gives it no type. A reader, a stack or a queue looks at what it returns.
func (c *composition) allocates() bool {
	if c.promise&types.Malloc != 0 {
		return true
	}
	if c.returned == notPointer {
		return false
	}
	return slices.ContainsFunc(few(c.returns), func(r exit) bool {
		address := c.own.value(r.value)
		cursor := c.cursorIn(address)
		if cursor == nil {
			return c.fillsSomeRow(address)
		}
		filled := false
		for i := range c.occurrences {
			o := &c.occurrences[i]
			if pointer := outermost(o.place).Pointer; pointer != nil && dependsOn(pointer, cursor) && !o.dropped {
				if !o.writes() {
					return false
				}
				filled = true
			}
		}
		isRow := c.returned == characterPointer && address.Kind == symbolic.ValueDecay // one of several buffers for text
		return filled || isRow || c.returned == untypedPointer
	})
}

// fillsSomeRow reports whether an address is that of one of several buffers, chosen in an unknown way, and the function
// fills one of them.
func (c *composition) fillsSomeRow(address *symbolic.Value) bool {
	rows := objectBehind(address)
	return address.Kind == symbolic.ValueDecay && address.Vague() && isStatic(rows) &&
		slices.ContainsFunc(c.occurrences, func(o occurrence) bool {
			written, _ := o.place.Root()
			return o.manner == overwrites && written != nil && *written == *rows
		})
}

// cursorIn returns the place that an address is computed from and that the function changes, or nil.
func (c *composition) cursorIn(address *symbolic.Value) (cursor *symbolic.Place) {
	visit(address, func(v *symbolic.Value) bool {
		isMoved := func(o occurrence) bool { return o.writes() && !o.incidental && loads(v, o.place) }
		if v.Kind == symbolic.ValueLoad && slices.ContainsFunc(c.occurrences, isMoved) {
			cursor = v.Place
		}
		return cursor == nil && v.Kind != symbolic.ValueLoad
	})
	return cursor
}

// returnType is as much as matters of what a function returns.
type returnType uint8

const (
	notPointer returnType = iota
	constantPointer
	untypedPointer // void *
	characterPointer
	typedPointer
)

func returnTypeOf(function *types.Type) returnType {
	switch t := function.Elem; {
	case t == nil || t.Kind != types.Pointer:
		return notPointer
	case t.Elem.Quals&types.Const != 0:
		return constantPointer
	case t.Elem.IsCharacter():
		return characterPointer
	case t.Elem.Kind == types.Void:
		return untypedPointer
	}
	return typedPointer
}
