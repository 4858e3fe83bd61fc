package summary

import (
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
	c.results.Only = symbolic.Opaques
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
		if call := c.Steps[i].Call; call != nil &&
			(call.Attributes&types.Noreturn != 0 || !c.callees[i].CanReturn(call.Arguments)) {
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
