package link

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

// ColdSpans returns where a function makes calls and accesses that lie only on its cold paths, as spans in the item of
// its definition.
func (q *Query) ColdSpans(c Code) []source.Span {
	f := c.Definition.Function
	inputs := q.calleesOf(f, c.Unit)
	return summary.ColdSpans(f, func(call *flow.Call) summary.Callee {
		if callee := call.Function.Function(); callee != nil {
			if at := slices.Index(f.Callees, callee.Name); at >= 0 {
				return inputs[at].callee(len(call.Arguments), call.Signature)
			}
		}
		return summary.Callee{}
	})
}

// calleesOf returns what each of the callees of a function in a unit stands for.
func (q *Query) calleesOf(f *flow.Function, unit *Unit) []input {
	inputs := make([]input, len(f.Callees))
	defer unit.program.lock()()
	q.ask(func(q *Query) (h source.Hash) {
		for _, name := range f.Callees {
			if known := q.inputIn(unit, name); known.summary != nil {
				h = h.MixHash(known.summary.Hash)
			} else {
				h = h.MixBool(known.declaration != nil)
			}
		}
		return h
	})
	for i, name := range f.Callees {
		inputs[i] = q.inputIn(unit, name)
	}
	return inputs
}

// inputIn returns what a name stands for in a unit, in that unit's terms.
func (q *Query) inputIn(u *Unit, name source.Name) input {
	s := u.symbol(name)
	in, defined := s.inputFor(u)
	if q.watch(s); defined != nil {
		in.summary = q.summaryOf(defined)
	}
	return in
}
