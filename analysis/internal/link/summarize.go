package link

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/library"
	"seqpoint/analysis/internal/order"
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
const maxRounds = 3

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
	for i, s := range members {
		for _, callee := range s.callees {
			if at, member := position[callee]; member {
				callers[at] = append(callers[at], i)
			}
		}
	}
	// Each round goes through callees first, so only a call that closes a cycle has to wait for the next.
	settled := make([]bool, len(members))
	for range maxRounds {
		for i, s := range members {
			if settled[i] {
				continue
			}
			before := s.summary.Hash
			s.summary, settled[i] = s.compose(), true
			for _, caller := range callers[i] {
				settled[caller] = settled[caller] && s.summary.Hash == before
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
		return s.unit.callee(call.Function, len(call.Arguments), call.Signature)
	})
}

// callee returns what is known of a call from the unit.
func (u *Unit) callee(function *symbolic.Value, arguments int, signature order.Signature) summary.Callee {
	object := function.Function()
	if object == nil {
		return summary.Callee{}
	}
	owner := u.owner(object.Scope)
	if owner == nil {
		return summary.Callee{}
	}
	s := owner.symbol(object.Name)
	if d := s.declaration; d != nil && d.Fits(arguments, signature) {
		return d.Callee()
	}
	if s = s.defined(); s == nil {
		return summary.Callee{}
	}
	s.summarize() // even if it will not serve: only a symbol with a summary is watched for edits
	if s.unit != owner && arguments < len(s.definition.Function.Parameters) {
		return summary.Callee{}
	}
	return summary.Callee{Summary: s.summary, Shift: s.unit.shiftTo(u), Adjust: library.WithStandardStream}
}
