package summary

import (
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// composition makes the summary of one function.
type composition struct {
	*flow.Function
	*flow.Code
	owner   Owner
	callees []Callee // by step
	graph   *graph
	paths   []path // by block

	sites   []callSite           // by step
	results symbolic.Translation // puts in the results of calls, where they are known
	// originals puts in the old address for each result that is the new address of an object; see relocate.go.
	originals symbolic.Translation
	summary   *Summary
	*buffers
}

// buffers are where a summary is composed. They are pooled, since they would otherwise be most of the garbage.
type buffers struct {
	occurrences []occurrence // in the order of the steps
	aside       asideEffects
	cells       []*cell
	cellOf      map[source.Hash]*cell // by place
	rootOf      map[source.Hash]*root
	effects     []Effect              // the room for summary.Effects
	effectOf    map[source.Hash]int32 // the indexes in summary.Effects, by effectKey
	entering    []content             // for follow
	memo        symbolic.Memo
}

var bufferPool = sync.Pool{New: func() any {
	return &buffers{cellOf: map[source.Hash]*cell{}, rootOf: map[source.Hash]*root{}, effectOf: map[source.Hash]int32{}}
}}

// release gives the buffers back, unless they have grown so large that clearing them would slow small functions down.
func (w *buffers) release() {
	const maxKept = 1024
	if len(w.cellOf)+len(w.effectOf) > maxKept {
		w.cellOf, w.rootOf, w.effectOf = map[source.Hash]*cell{}, map[source.Hash]*root{}, map[source.Hash]int32{}
	}
	clear(w.cellOf)
	clear(w.rootOf)
	clear(w.effectOf)
	clear(w.occurrences)
	clear(w.cells)
	clear(w.effects)
	w.occurrences, w.aside, w.cells, w.memo = w.occurrences[:0], w.aside[:0], w.cells[:0], symbolic.Memo{}
	bufferPool.Put(w)
}

// callSite is what is kept of a call from one pass to the next.
type callSite struct {
	passing  *symbolic.Translation // nil until it is needed
	block    int32
	message  messageKind
	result   *symbolic.Value // nil if it is unknown
	original *symbolic.Value // as in Summary
	indirect []int32         // the index in the summary of the call itself or of the callee's indirect calls, or -1
	targets  []int32         // likewise for the callee's targets
}

// newComposition finds the callees of a function, and its graph. The caller releases the buffers.
func newComposition(f *flow.Function, owner Owner, find func(*flow.Call) Callee) *composition {
	c := &composition{
		Function: f, Code: f.Unpack(), owner: owner, callees: make([]Callee, f.Size), sites: make([]callSite, f.Size),
		buffers: bufferPool.Get().(*buffers),
		summary: &Summary{
			Parameters: f.Parameters, Variadic: f.Variadic, Returns: f.Returns,
			Recursive: slices.Contains(f.Callees, f.Name),
		},
	}
	c.summary.Effects = c.effects[:0]
	c.results.Only = symbolic.Opaques
	c.results.Replace = func(v *symbolic.Value) *symbolic.Value {
		if step, ok := flow.CallBehind(v); ok {
			return c.sites[step].result
		}
		return nil
	}
	c.originals = symbolic.Translation{Only: symbolic.Opaques, Replace: c.originalOfResult}
	for i := range c.Steps {
		if call := c.Steps[i].Call; call != nil {
			c.callees[i] = find(call)
			c.sites[i].message = c.callees[i].messageKind(call, f.Variadic)
			c.noteResult(int32(i))
			c.noteOriginal(int32(i))
		}
	}
	c.graph = newGraph(c.Blocks, c.stops)
	return c
}

// Compose returns the summary of a function. It calls find for each call in it.
func Compose(f *flow.Function, owner Owner, find func(*flow.Call) Callee) *Summary {
	c := newComposition(f, owner, find)
	defer c.release()
	if f.Attributes&types.Noreturn != 0 || !c.graph.returns() {
		return (&Summary{Noreturn: true}).Seal()
	}
	c.predict()
	c.noteMessages()
	c.summary.OnlyAllocates = c.onlyAllocates()
	for _, h := range c.Hazards {
		c.addHazard(Hazard{Write: h.Write, Other: h.Other}, h.Block, h.Step)
	}
	c.gather()
	c.netOut()
	c.markFirstUse()
	c.export()
	c.exportAside()
	c.markCompaction()
	c.findRewrites()
	c.finish(c.depend())
	c.keepNearestIndirect()
	c.summary.Protection = c.protection()
	if c.effects = c.summary.Effects; len(c.effects) <= MaxEffects { // or else Seal makes the copy
		c.summary.Effects = append([]Effect(nil), c.effects...)
	}
	return c.summary.Seal()
}

// stops reports whether a block makes a call that cannot return.
func (c *composition) stops(s *flow.Block) bool {
	for i := s.First; i < s.End; i++ {
		if call := c.Steps[i].Call; call != nil &&
			(call.Attributes&types.Noreturn != 0 || !c.callees[i].CanReturn(call.Arguments)) {
			return true
		}
	}
	return false
}

// passing returns the translation from a callee's terms to the function's.
func (c *composition) passing(step int32) *symbolic.Translation {
	call, site := c.Steps[step].Call, &c.sites[step]
	if site.passing != nil {
		return site.passing
	}
	contents := slices.Clone(call.Contents)
	for i := range contents {
		contents[i].Value = c.results.Value(contents[i].Value)
	}
	site.passing = c.callees[step].Passing(c.arguments(call), contents)
	site.passing.Memo = &c.memo
	return site.passing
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
