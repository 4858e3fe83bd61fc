package summary

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// composition makes the summary of one function.
type composition struct {
	*flow.Function
	owner   Owner
	callees []Callee // by step
	graph   *graph
	paths   []path // by segment

	sites       []callSite           // by step
	results     symbolic.Translation // puts in the results of calls, where they are known
	occurrences []occurrence         // in the order of the steps
	cells       []*cell
	cellOf      map[source.Hash]*cell // by place
	rootOf      map[source.Hash]*root

	summary  *Summary
	effectOf map[source.Hash]int32 // the indexes in summary.Effects, by effectKey
}

// callSite is what is kept of a call from one pass to the next.
type callSite struct {
	result   *symbolic.Value // nil if it is unknown
	indirect []int32         // the index in the summary of the call itself or of the callee's indirect calls, or -1
	targets  []int32         // likewise for the callee's targets
}

// occurrence is an effect at one step of the function.
type occurrence struct {
	Effect        // its Rarity and Always are those within the step, and not yet of the paths around it
	step, segment int32
	index         int32 // of the effect in the callee's summary
	address       flow.Def
	cell          *cell // nil if the place cannot be described
	effect        int32 // the index in the summary of the effect that it is part of, or -1

	// A read is shielded by the writes before it. It is hidden if they always replace what the place held on entry,
	// and otherwise sees that only with the rarity of shielding.
	hidden    bool
	shielding Rarity

	value Sources // what a write stores
}

// cell is a place, and the occurrences at it that are not remote.
type cell struct {
	place       *symbolic.Place
	root        *root
	wide        bool // it may overlap other cells of its root
	occurrences []*occurrence
	writes      []*occurrence
	ownLatch    bool    // the function's own work on first use writes it
	net         *Effect // if set, its Op, Operand and Always stand for all the writes together
}

// root is the writes to the cells of one object, or of what one pointer points to.
type root struct{ writes, wideWrites []*occurrence }

// maxOccurrences is the number from which the further accesses of a function count as remote.
const maxOccurrences = 1 << 15

// Compose returns the summary of a function. It calls find for each call in it.
func Compose(f *flow.Function, owner Owner, find func(*flow.Call) Callee) *Summary {
	c := &composition{
		Function: f, owner: owner, callees: make([]Callee, len(f.Steps)), sites: make([]callSite, len(f.Steps)),
		cellOf: map[source.Hash]*cell{}, rootOf: map[source.Hash]*root{}, effectOf: map[source.Hash]int32{},
		summary: &Summary{
			Parameters: f.Parameters, Variadic: f.Variadic, Returns: f.Returns,
			Recursive: slices.Contains(f.Callees, f.Name),
		},
	}
	c.results.Replace = func(v *symbolic.Value) *symbolic.Value {
		if step, ok := flow.CallBehind(v); ok {
			return c.sites[step].result
		}
		return nil
	}
	for i := range f.Steps {
		if call := f.Steps[i].Call; call != nil {
			c.callees[i] = find(call)
			c.noteResult(int32(i))
		}
	}
	if c.graph = newGraph(f.Segments, c.stops); f.Attributes&types.Noreturn != 0 || !c.graph.returns() {
		return (&Summary{Noreturn: true}).Seal()
	}
	c.predict()
	for _, h := range f.Hazards {
		c.addHazard(Hazard{Write: h.Write, Other: h.Other}, h.Segment, h.Step)
	}
	c.gather()
	c.netOut()
	c.markFirstUse()
	c.export()
	c.markCompaction()
	c.finish(c.depend())
	c.keepNearestIndirect()
	return c.summary.Seal()
}

// stops reports whether a segment makes a call that cannot return.
func (c *composition) stops(s *flow.Segment) bool {
	for i := s.First; i < s.End; i++ {
		if call := c.Steps[i].Call; call != nil && (call.Attributes&types.Noreturn != 0 || !c.callees[i].CanReturn(call.Arguments)) {
			return true
		}
	}
	return false
}

// passing returns the translation from a callee's terms to the function's.
func (c *composition) passing(step int32) *symbolic.Translation {
	call := c.Steps[step].Call
	contents := slices.Clone(call.Contents)
	for i := range contents {
		contents[i].Value = c.results.Value(contents[i].Value)
	}
	return c.callees[step].Passing(c.arguments(call), contents)
}

func (c *composition) arguments(call *flow.Call) []*symbolic.Value {
	arguments := make([]*symbolic.Value, len(call.Arguments))
	for i, argument := range call.Arguments {
		arguments[i] = c.results.Value(argument)
	}
	return arguments
}

func (c *composition) noteResult(step int32) {
	if callee := c.callees[step]; callee.Summary != nil && callee.Result != nil {
		if result := c.passing(step).Value(callee.Result); result.IsSmall() && !result.Vague() {
			c.sites[step].result = result
		}
	}
}

// gather lists the occurrences, and sorts them into cells.
func (c *composition) gather() {
	for segment := range c.graph.live() {
		for step := c.Segments[segment].First; step < c.Segments[segment].End; step++ {
			s := &c.Steps[step]
			if s.Call != nil {
				c.gatherCall(segment, step)
				continue
			}
			e := Effect{Access: s.Translated(&c.results), Always: true, Site: c.Name}
			if s.ByAsm {
				e.Op, e.Rarity = flow.Modify, Remote
			}
			c.add(occurrence{Effect: e, step: step, segment: segment, address: s.Address})
		}
	}
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.cell != nil {
			if o.cell.occurrences = append(o.cell.occurrences, o); o.Writes() {
				o.cell.writes = append(o.cell.writes, o)
			}
		}
	}
}

func (c *composition) gatherCall(segment, step int32) {
	call, callee, site := c.Steps[step].Call, c.callees[step], &c.sites[step]
	if call.Function.Function() == nil {
		own := IndirectCall{Function: c.results.Value(call.Function), Arguments: c.arguments(call), Always: true}
		site.indirect = []int32{c.addIndirect(own, segment, step)}
	}
	if callee.Summary == nil {
		return
	}
	t := c.passing(step)
	for index, e := range callee.Passed(t, len(call.Arguments), call.Attributes) {
		o := occurrence{Effect: e, step: step, segment: segment, index: int32(index)}
		if o.Depth = min(e.Depth, 254) + 1; e.Origin == nil {
			o.Site = c.Name
		}
		if at := callee.argumentBehind(callee.Effects[index].Place); at >= 0 {
			o.address = call.Defs[at]
		}
		c.add(o)
	}
	for _, inner := range callee.Indirect {
		site.indirect = append(site.indirect, c.addIndirect(inner.Translated(t), segment, step))
	}
	for _, target := range callee.Targets {
		site.targets = append(site.targets, c.addTarget(t.Value(target)))
	}
	for _, h := range callee.Hazards {
		if h, possible := h.Translated(t); possible {
			c.addHazard(h, segment, step)
		}
	}
	c.summary.Cut = c.summary.Cut || callee.Cut
}

func (c *composition) add(o occurrence) {
	if o.Op == flow.Store && o.Operand.Mentions(o.Place) && !o.Operand.Loads(o.Place) {
		o.Op, o.Operand = flow.Modify, nil
	}
	if flow.IsErrno(o.Place) {
		if o.Operand != nil && o.Operand.Loads(o.Place) {
			o.Operand = symbolic.Load(flow.Errno)
		}
		o.Place = flow.Errno
	}
	stepping := o.Place
	o.Place, o.effect = o.Place.FirstPass(), -1
	if !isDescribed(o.Place) {
		if o.address != 0 && c.rarity(&o) < Remote {
			c.occurrences = append(c.occurrences, o)
		}
		return
	}
	if c.rarity(&o) >= Remote || len(c.occurrences) >= maxOccurrences {
		c.exportOne(&o)
		return
	}
	o.cell = c.cellAt(o.Covered())
	o.cell.wide = o.cell.wide || o.Bytes != nil || stepping != o.Place
	c.occurrences = append(c.occurrences, o)
}

// rarity returns that of an occurrence in a call of the function.
func (c *composition) rarity(o *occurrence) Rarity {
	around := c.paths[o.segment].rarity
	if o.Has(Consumes) && around < complaint {
		return min(o.Rarity.Plus(around), consumedRarity)
	}
	return o.Rarity.Plus(around)
}

// isDescribed reports whether a place can be told from others. A string literal is left out too: nothing writes it.
func isDescribed(p *symbolic.Place) bool {
	object, pointer := p.Root()
	switch {
	case p.Depth() > maxPlaceDepth || !symbolic.AddressOf(p).IsSmall():
		return false
	case object != nil:
		return object.Storage != symbolic.Function && object.Storage != symbolic.Temporary
	}
	_, isResult := flow.CallBehind(pointer)
	return !pointer.Vague() && !pointer.IsZero() && (pointer.Kind != symbolic.ValueOpaque || isResult)
}

func (c *composition) cellAt(p *symbolic.Place) *cell {
	found := c.cellOf[p.Hash()]
	if found != nil {
		return found
	}
	var key source.Hash
	if object, pointer := p.Root(); object != nil {
		key = object.Hash()
	} else {
		key = pointer.Hash()
	}
	if c.rootOf[key] == nil {
		c.rootOf[key] = &root{}
	}
	isScalar := p.Class != 0 || p.Bits == 8
	found = &cell{place: p, root: c.rootOf[key], wide: !isScalar || hasVariableIndex(p)}
	c.cellOf[p.Hash()], c.cells = found, append(c.cells, found)
	return found
}

func hasVariableIndex(p *symbolic.Place) bool {
	pointer := p.Outermost().Pointer
	return pointer != nil && pointer.Kind == symbolic.ValueOffset && !pointer.Right.IsConstant()
}

// withoutResults replaces the unknown results of calls, which mean nothing outside the function.
var withoutResults = symbolic.Translation{Replace: func(v *symbolic.Value) *symbolic.Value {
	if _, isResult := flow.CallBehind(v); isResult {
		return symbolic.Unknown()
	}
	return nil
}}

// forCallers returns a value as callers can know it, or Unknown. An address of a local variable means nothing to
// them: each call has its own.
func forCallers(v *symbolic.Value) *symbolic.Value {
	if v.MentionsLocal() {
		return symbolic.Unknown()
	}
	return withoutResults.Value(v).OrUnknown()
}

// export merges the occurrences into the effects of the summary.
func (c *composition) export() {
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.cell != nil && !o.hidden {
			c.exportOne(o)
		}
	}
}

func (c *composition) exportOne(o *occurrence) {
	e := o.Effect
	if e.Place = withoutResults.Place(e.Place); !e.Place.OutlivesCall() || !permits(c.Attributes, &e) {
		return
	}
	e.Rarity, e.Always = c.rarity(o).Plus(o.shielding), e.Always && c.paths[o.segment].unavoidable
	e.Guard, e.Depends = symbolic.Both(c.Segments[o.segment].When.Guard(), e.Guard), nil
	var net *Effect
	if o.cell != nil && o.Writes() {
		net = o.cell.net
	}
	if net != nil && net.Op == flow.Restore && e.Has(Moves) {
		// What is restored after a move is an offset into the new object, not the old address.
		net, e.Rarity = nil, max(e.Rarity, Remote)
	}
	if net != nil {
		if e.Op, e.Operand, e.Always, e.Rarity = net.Op, net.Operand, net.Always, e.Rarity.Plus(net.Rarity); e.Always {
			e.Rarity, e.Guard = 0, nil
		}
	}
	if e.Operand != nil && !isOfArguments(e.Operand) {
		e.Operand = nil
	}
	if e.Bytes != nil {
		e.Bytes = forCallers(e.Bytes)
	}
	at, seen := c.effectOf[effectKey(&e)]
	if !seen || e.Rarity <= c.summary.Effects[at].Rarity {
		e.Origin = &Origin{c.owner, o.step, e.Place, e.Origin}
	}
	if seen {
		c.summary.Effects[at].merge(&e)
		if net != nil {
			c.summary.Effects[at].Operand = e.Operand
		}
	} else {
		at = int32(len(c.summary.Effects))
		c.effectOf[effectKey(&e)], c.summary.Effects = at, append(c.summary.Effects, e)
	}
	o.effect = at
}

// isOfArguments reports whether an operand is the same whenever the function is called with the same arguments.
func isOfArguments(v *symbolic.Value) bool {
	return !v.Vague() && v.IsSmall() && !v.MentionsLocal() && !v.Contains(func(part *symbolic.Value) bool {
		_, isResult := flow.CallBehind(part)
		return isResult || part.IsInLoop() || part.Kind == symbolic.ValueLoad && !part.IsArgument()
	})
}

// effectKey is equal for the effects that are merged. A write that is remote, frees, or is work on first use stays
// apart from the others, so that it does not blur them.
func effectKey(e *Effect) source.Hash {
	key := e.Place.Hash().MixBool(e.Writes())
	if e.Writes() {
		key = key.MixBool(e.Rarity >= Remote).MixBool(e.Op == flow.Free).MixBool(e.Latch != nil && e.Rarity < Remote)
	}
	return key
}

// addIndirect keeps a call through a pointer, if a caller could know its target. It returns its index, or -1.
func (c *composition) addIndirect(call IndirectCall, segment, step int32) int32 {
	guard, possible := symbolic.GuardFrom(call.Guard)
	v := forCallers(call.Function)
	if !possible || v.Vague() || v.Function() == nil && !v.IsArgument() && (v.Kind != symbolic.ValueLoad || !v.Place.OutlivesCall()) {
		return -1
	}
	for i, argument := range call.Arguments {
		call.Arguments[i] = forCallers(argument)
	}
	call.Guard = symbolic.Both(c.Segments[segment].When.Guard(), guard)
	call.Always, call.Rarity = call.Always && c.paths[segment].unavoidable, call.Rarity.Plus(c.paths[segment].rarity)
	call.Origin = &Origin{c.owner, step, nil, call.Origin}
	key := call.Identity().MixHash(symbolic.HashOf(call.Guard))
	at, seen := c.effectOf[key]
	if !seen {
		at = int32(len(c.summary.Indirect))
		c.effectOf[key], c.summary.Indirect = at, append(c.summary.Indirect, call)
	} else if call.Rarity < c.summary.Indirect[at].Rarity {
		c.summary.Indirect[at] = call
	}
	return at
}

// keepNearestIndirect keeps the calls through pointers that are likeliest, and nearest to having a known target.
func (c *composition) keepNearestIndirect() {
	s := c.summary
	if len(s.Indirect) <= maxIndirectCalls {
		return
	}
	rank := func(at int32) int {
		call := &s.Indirect[at]
		return int(call.Rarity) + call.Function.Place.Depth()
	}
	order := make([]int32, len(s.Indirect))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(rank(a), rank(b)) })
	position, kept := slices.Repeat([]int32{-1}, len(order)), make([]IndirectCall, maxIndirectCalls)
	for to, from := range order[:maxIndirectCalls] {
		position[from], kept[to] = int32(to), s.Indirect[from]
	}
	s.Indirect = kept
	s.renumber(FromIndirect, position)
}
