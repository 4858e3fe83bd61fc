package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// invocation is all that one call in an expression does, in the expression's terms.
type invocation struct {
	effects  []effect
	traces   []*trace // one for each effect
	result   *symbolic.Value
	identity source.Hash // of the function and its arguments, if the expression makes the same call again
}

// Once the calls of one expression have made maxAccesses, each further one is given only minAccesses, writes first.
const maxAccesses, minAccesses = 1 << 16, 4

// Call returns the effects of a call.
func (o *Oracle) Call(node order.NodeID, function *symbolic.Value, arguments []*symbolic.Value) order.Effects {
	call := o.expand(indirectCall{function: function, arguments: arguments, always: true})
	if len(call.effects) > 0 && o.isRepeated(node) && call.isIdempotent() {
		call.identity = callHash(function, arguments)
	}
	answer := order.Effects{Result: call.result}
	allowed := max(maxAccesses-o.accesses, minAccesses)
	for i := len(call.effects) - min(len(call.effects), allowed); i < len(call.effects); i++ {
		e := &call.effects[i]
		if call.preparesResult(e) || call.subsumes(e) || o.isUnwatched(node, e) {
			continue
		}
		// An incidental look at a clock or a register would count as a volatile access, against which nothing commutes.
		if e.incidental && e.place.Volatile && !e.writes() {
			continue
		}
		a := order.Access{
			Place: e.place, Write: e.writes(), Sticky: call.isAside(e), Commutes: call.class(e), Trace: call.traces[i],
		}
		answer.Accesses = append(answer.Accesses, a)
		if isErrno(e.place) && o.survey().namesErrno {
			a.Place = errnoVariable
			answer.Accesses = append(answer.Accesses, a)
		}
	}
	o.accesses += len(answer.Accesses)
	return answer
}

// subsumes reports whether a write is to an element of an array that the call writes as a whole too. It would only give
// a second finding for the same fault.
func (in *invocation) subsumes(e *effect) bool {
	return e.writes() && slices.ContainsFunc(in.effects, func(whole effect) bool {
		return whole.bytes != nil && whole.writes() && (e.incidental || !whole.incidental) &&
			whole.place.Bits > e.place.Bits && whole.place.Covers(e.place)
	})
}

// maxDoubt is how many conditions, in as many functions, may stand between a call and an effect before that counts as
// incidental. Such an effect belongs to a slow path or to the handling of a failure, and that two calls both go all
// that way is more than can be claimed.
const maxDoubt = 2

// maxExpanded bounds the calls through pointers that are followed from one call.
const maxExpanded = 16

// expand gathers the effects of a call, and of the calls through pointers below it whose targets are known now.
func (o *Oracle) expand(outermost indirectCall) (in invocation) {
	type pending struct {
		indirectCall
		origins []*origin
	}
	defer o.unit.program.lock()()
	var promise types.Attributes
	if f := functionOf(outermost.function); f != nil {
		promise = o.definition.promises[f.Name]
		o.local = o.local || promise != 0
	}
	calls := []pending{{indirectCall: outermost}}
	for i := 0; i < min(len(calls), maxExpanded); i++ {
		call := calls[i]
		callee := o.callee(o.target(call.function), len(call.arguments))
		if _, possible := guardFrom(call.guard); !possible || callee.summary == nil {
			continue
		}
		t, origins := passing(callee.parameters, call.arguments, nil, callee.shift), slices.Clip(call.origins)
		for e := range callee.passed(t, len(call.arguments)) {
			if keeps(promise, &e) && e.happens() {
				e.place, e.always = e.covered(), e.always && call.always
				e.incidental = e.incidental || promise&types.Malloc != 0 || e.doubt > maxDoubt
				in.effects = append(in.effects, e)
				in.traces = append(in.traces, &trace{append(origins, e.origin), e.writes()})
			}
		}
		for _, inner := range callee.indirect {
			inner.always = inner.always && call.always
			calls = append(calls, pending{inner.translated(t), append(origins, inner.origin)})
		}
		if result := t.value(callee.result); i == 0 && result != nil && !result.Vague() {
			in.result = result
		}
	}
	return in
}

// happens reports whether the arguments of a call leave an effect possible and its place known.
func (e *effect) happens() bool {
	if _, possible := guardFrom(e.guard); !possible || e.bytes != nil && isZero(e.bytes) {
		return false
	}
	object, pointer := e.place.Root()
	if object != nil {
		return object.Storage != symbolic.Function
	}
	// A constant that is small is a null pointer, or a number that a format prints.
	const firstAddress = 16
	n, constant := pointer.Constant()
	return !pointer.Vague() && (!constant || n < 0 || n >= firstAddress)
}

// target returns the function that a pointer leads to, if the static objects on the way only ever hold one address.
func (o *Oracle) target(function *symbolic.Value) *symbolic.Value {
	var t translation
	t.replace = func(v *symbolic.Value) *symbolic.Value {
		if v.Kind != symbolic.ValueLoad {
			return nil
		}
		p := t.place(v.Place)
		held := find(o.facts.values, p)
		if held == nil && isStaticPointer(p) {
			held = o.content(p, true)
		}
		if held == nil {
			return v
		}
		return held
	}
	return t.value(function)
}
