package link

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/summary"
	"seqpoint/analysis/internal/symbolic"
)

func (s *symbol) summarize() {
	if s.summary == nil {
		new(summarizer).visit(s)
	}
}

// summarizer computes summaries callees first, finding the cycles of recursion by Tarjan's algorithm.
type summarizer struct {
	stack  []*symbol
	visits int
}

func (z *summarizer) visit(s *symbol) {
	z.visits++
	s.visit, s.lowest = z.visits, z.visits
	base := len(z.stack)
	z.stack = append(z.stack, s)
	s.dependOn(s.findCallees())
	for _, callee := range s.callees {
		if callee.definition != nil && callee.summary == nil && callee.visit == 0 {
			z.visit(callee)
		}
		if callee.visit != 0 {
			s.lowest = min(s.lowest, callee.lowest)
		}
	}
	if s.lowest == s.visit {
		summarizeCycle(z.stack[base:])
		z.stack = z.stack[:base]
	}
}

// maxRounds is how often a recursive function is composed, at most. Its summary need not settle, since each round may
// reach one step further into a list or a tree.
const maxRounds = 4

// summarizeCycle summarizes functions that all call each other, or a single one. The outcome must not depend on where
// the cycle was entered, or an edited program would differ from a fresh one.
func summarizeCycle(members []*symbol) {
	members = calleesFirst(slices.MinFunc(members, compareSymbols), nil)
	position := map[*symbol]int{}
	for i, s := range members {
		position[s] = i
		s.summary = (&summary.Summary{Parameters: s.definition.Function.Parameters}).Seal()
		s.recursive = len(members) > 1 || slices.Contains(s.callees, s)
	}
	callers := make([][]int, len(members))
	queue := make([]int, len(members))
	for i, s := range members {
		queue[i] = i
		for _, callee := range s.callees {
			if at, member := position[callee]; member {
				callers[at] = append(callers[at], i)
			}
		}
	}
	rounds, idle := make([]int, len(members)), make([]bool, len(members))
	for ; len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		s := members[i]
		before := s.summary.Hash
		s.summary, idle[i] = s.compose(), true
		rounds[i]++
		for _, caller := range callers[i] {
			if s.summary.Hash != before && idle[caller] && rounds[caller] < maxRounds {
				queue, idle[caller] = append(queue, caller), false
			}
		}
	}
}

// calleesFirst appends the members of a cycle in postorder, and takes them off Tarjan's stack.
func calleesFirst(s *symbol, members []*symbol) []*symbol {
	s.visit = 0
	for _, callee := range s.callees {
		if callee.visit != 0 {
			members = calleesFirst(callee, members)
		}
	}
	return append(members, s)
}

func (s *symbol) compose() *summary.Summary {
	s.unit.program.compositions++
	return summary.Compose(s.definition.Function, s, func(call *flow.Call) summary.Callee {
		return s.unit.callee(call.Function, len(call.Arguments))
	})
}

// callee returns what is known of a call from the unit.
func (u *Unit) callee(function *symbolic.Value, arguments int) summary.Callee {
	object := function.Function()
	if object == nil {
		return summary.Callee{}
	}
	owner := u.owner(object.Scope)
	if owner == nil {
		return summary.Callee{}
	}
	s := owner.symbol(object.Name)
	if d := s.declaration; d != nil && arguments >= d.Arity {
		return d.Callee()
	}
	if s = s.defined(); s == nil {
		return summary.Callee{}
	}
	s.summarize() // even if it will not serve: only a symbol with a summary is watched for edits
	if s.unit != owner && arguments < len(s.definition.Function.Parameters) {
		return summary.Callee{}
	}
	return summary.Callee{Summary: s.summary, Shift: s.unit.shiftTo(u)}
}
