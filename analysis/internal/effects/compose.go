package effects

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// composition makes the summary of one function from its steps and the summaries of its callees.
type composition struct {
	*function
	symbol  *symbol
	callees []callee // by call.index
	graph   graph

	results         map[source.Hash]*symbolic.Value // of the calls so far, by call.result
	own             translation                     // puts the results in
	occurrences     []occurrence
	crowd           map[source.Hash]bool // the keys of the occurrences past maxOccurrences
	indirect        []indirectCall
	returnedObjects map[symbolic.Object]bool // nil until mayReturn needs it; the zero Object stands for any
}

// maxOccurrences is the number from which a function's repeated effects are no longer told apart.
const maxOccurrences = 1 << 14

// occurrence is an effect at one step of the function. Its always speaks of that step alone, and not yet of the paths
// around it.
type occurrence struct {
	effect
	segment int32
	when    *condition
	dropped bool
}

func compose(s *symbol) *summary {
	f := s.definition.function
	if f.promise&types.Noreturn != 0 {
		return (&summary{noreturn: true}).seal()
	}
	c := &composition{function: f, symbol: s, callees: make([]callee, f.calls)}
	c.own.replace = c.resultOfCall
	for i := range f.steps {
		if call := f.steps[i].call; call != nil {
			c.callees[call.index] = s.unit.callee(call.function, len(call.arguments))
		}
	}
	c.graph = newGraph(f.segments, c.stops)
	if !c.graph.returns() {
		return (&summary{noreturn: true}).seal()
	}
	for index := range c.graph.live() {
		for i := f.segments[index].first; i < f.segments[index].end; i++ {
			c.step(index, i)
		}
	}
	if c.crowd == nil {
		places := c.byPlace()
		c.markFirstUse(places)
		c.netOut(places)
	}
	return (&summary{
		parameters: f.parameters, variadic: f.variadic,
		effects: c.effects(), indirect: c.indirectCalls(), result: c.result(),
	}).seal()
}

// stops reports whether a segment calls a function that cannot return.
func (c *composition) stops(s *segment) bool {
	return slices.ContainsFunc(c.steps[s.first:s.end], func(s step) bool {
		return s.call != nil && (s.call.promise&types.Noreturn != 0 || c.callees[s.call.index].noreturn())
	})
}

func (c *composition) resultOfCall(v *symbolic.Value) *symbolic.Value {
	if !isResult(v) {
		return nil
	}
	return cmp.Or(c.results[v.Hash()], symbolic.Unknown())
}

func (c *composition) step(segment, index int32) {
	s := &c.steps[index]
	at := occurrence{segment: segment, when: s.when}
	if s.call == nil {
		at.effect = effect{access: s.translated(&c.own), always: true, incidental: s.byAsm}
		c.add(at, index)
		return
	}
	arguments := make([]*symbolic.Value, len(s.call.arguments))
	for i, argument := range s.call.arguments {
		arguments[i] = c.own.value(argument)
	}
	callee := c.callees[s.call.index]
	if functionOf(s.call.function) == nil {
		c.wait(indirectCall{function: c.own.value(s.call.function), arguments: arguments, always: true}, segment, index)
	}
	if callee.summary == nil {
		return
	}
	t := passing(callee.parameters, arguments, c.contents(s.call), callee.shift)
	incidental := s.call.promise&types.Malloc != 0 || !c.graph.unavoidable[segment] && complains(s.call, callee.summary)
	for e := range callee.passed(t, len(arguments)) {
		if keeps(s.call.promise, &e) {
			at.effect = e
			at.depth = min(e.depth, 254) + 1
			at.incidental = e.incidental || incidental
			at.tells = e.tells || callee.declared && c.leavesMessage(s.call, &e)
			c.add(at, index)
		}
	}
	for _, call := range callee.indirect {
		c.wait(call.translated(t), segment, index)
	}
	if result := t.value(callee.result); result != nil && isSmall(result) {
		if c.results == nil {
			c.results = map[source.Hash]*symbolic.Value{}
		}
		c.results[resultSymbol(s.call.index).Hash()] = result
	}
}

func (c *composition) contents(call *call) []fact {
	contents := slices.Clone(call.contents)
	for i := range contents {
		contents[i].value = c.own.value(contents[i].value)
	}
	return contents
}

func (c *composition) add(o occurrence, step int32) {
	if c.isRepeatInCrowd(&o) || o.place.Depth() > maxPlaceDepth || !isNameable(o.place) || isInLiteral(o.place) {
		return
	}
	guard, possible := guardFrom(o.guard)
	if !possible {
		return
	}
	switch {
	case o.manner != overwrites || o.operand == nil:
	case loads(o.operand, o.place):
		o.manner, o.operand, o.positions = restores, nil, false
	case dependsOn(o.operand, o.place):
		o.manner, o.operand, o.positions = modifies, nil, false
	default:
		o.positions = isFromArgument(o.operand)
	}
	if isErrno(o.place) {
		o.place = errno // whatever size it was accessed with
	}
	o.place, o.tells = firstPass(o.place), o.tells || isText(o.operand)
	if o.operand != nil && (!isSmall(o.operand) || o.operand.Vague() || contains(o.operand, isOnward)) {
		o.operand = nil
	}
	if o.bytes != nil {
		o.bytes = bounded(o.bytes)
	}
	o.guard = both(o.when.onArguments(), guard)
	o.origin = &origin{c.symbol, step, o.place, o.origin}
	c.occurrences = append(c.occurrences, o)
}

func (c *composition) isRepeatInCrowd(o *occurrence) bool {
	if len(c.occurrences) < maxOccurrences {
		return false
	}
	if c.crowd == nil {
		c.crowd = map[source.Hash]bool{}
	}
	repeat := c.crowd[o.key()]
	c.crowd[o.key()] = true
	return repeat
}

// isInLiteral reports whether a place is part of a string, which nothing writes.
func isInLiteral(p *symbolic.Place) bool {
	_, pointer := p.Root()
	return pointer != nil && pointer.Kind == symbolic.ValueOpaque
}

// wait keeps a call through a pointer, if a caller could know its target.
func (c *composition) wait(call indirectCall, segment, step int32) {
	guard, possible := guardFrom(call.guard)
	if !possible || call.function.Vague() || !isSmall(call.function) {
		return
	}
	v := call.function
	if functionOf(v) == nil && !isArgument(v) && (v.Kind != symbolic.ValueLoad || !outlivesCall(v.Place)) {
		return
	}
	for i, argument := range call.arguments {
		call.arguments[i] = bounded(argument)
	}
	call.guard = both(c.steps[step].when.onArguments(), guard)
	call.always = call.always && c.graph.unavoidable[segment]
	call.origin = &origin{c.symbol, step, nil, call.origin}
	c.indirect = append(c.indirect, call)
}

// indirectCalls returns the waiting calls that are nearest to having a known target.
func (c *composition) indirectCalls() (kept []indirectCall) {
	distance := func(call indirectCall) int {
		if call.function.Place == nil {
			return 0
		}
		return call.function.Place.Depth()
	}
	slices.SortStableFunc(c.indirect, func(a, b indirectCall) int { return cmp.Compare(distance(a), distance(b)) })
	for _, call := range c.indirect {
		if len(kept) == maxIndirectCalls {
			break
		}
		if !slices.ContainsFunc(kept, func(k indirectCall) bool { return k.hash() == call.hash() }) {
			kept = append(kept, call)
		}
	}
	return kept
}

// byPlace groups the occurrences of each place that is written, in the order of the steps.
func (c *composition) byPlace() (places [][]*occurrence) {
	index := map[source.Hash]int{}
	for i := range c.occurrences {
		o := &c.occurrences[i]
		if _, seen := index[o.place.Hash()]; !seen && o.writes() && !o.place.Vague() {
			index[o.place.Hash()] = len(places)
			places = append(places, nil)
		}
	}
	for i := range c.occurrences {
		if at, written := index[c.occurrences[i].place.Hash()]; written {
			places[at] = append(places[at], &c.occurrences[i])
		}
	}
	return places
}

// effects merges the occurrences, leaving at most one read and one write for each place.
func (c *composition) effects() (effects []effect) {
	index, allocates, success := map[source.Hash]int{}, c.allocates(), c.success()
	for i := range c.occurrences {
		o := &c.occurrences[i]
		if o.dropped || !keeps(c.promise, &o.effect) {
			continue
		}
		if o.manner == restores {
			o.manner = modifies
		}
		o.always = o.always && c.graph.unavoidable[o.segment]
		if !success.unavoidable[o.segment] {
			o.doubt = min(o.doubt, 254) + 1
		}
		if !success.alive[o.segment] && o.manner == overwrites && o.operand != nil && isFixed(o.operand) {
			o.tells = true
		}
		o.incidental = o.incidental || allocates
		key := o.key()
		if at, seen := index[key]; seen {
			effects[at].merge(&o.effect)
		} else {
			index[key] = len(effects)
			effects = append(effects, o.effect)
		}
	}
	return effects
}

// result returns the one value that the function returns. A null pointer beside an address is a failure, which no
// caller follows.
func (c *composition) result() (result *symbolic.Value) {
	null := false
	for _, r := range c.returns {
		if !c.graph.alive[r.segment] {
			continue
		}
		switch v := c.own.value(r.value); {
		case isZero(v):
			null = true
		case v.Vague(), contains(v, isOnward), result != nil && !same(result, v):
			return nil
		default:
			result = v
		}
	}
	switch {
	case result == nil && null:
		return symbolic.Constant(0)
	case result == nil, null && !isAddress(result), !isSmall(result), c.changes(result):
		return nil
	case result.Kind == symbolic.ValueOperation && c.returned == notPointer:
		return nil // arithmetic seldom names a place, and would make most edits change the summary
	case isAddress(result) && !outlivesCall(result.Place) && functionOf(result) == nil:
		return nil
	}
	return result
}

// changes reports whether the function writes something that v loads, so that v may not be in terms of the entry.
func (c *composition) changes(v *symbolic.Value) bool {
	return !isFixed(v) && slices.ContainsFunc(c.occurrences, func(o occurrence) bool {
		return o.writes() && dependsOn(v, o.place)
	})
}
