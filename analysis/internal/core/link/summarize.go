package link

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// This file plans the summaries that a function needs: one task for each function below it that has none, and one for
// each round in a cycle of recursion. A task has all its inputs at hand, so that it can run without the program's
// lock. See schedule.go for who runs them.

// task composes the summary of one function, once the tasks of its callees are done.
type task struct {
	symbol   *symbol
	epoch    uint64 // the task is void if the symbol's has moved
	function *flow.Function
	callees  []input // one for each of function.Callees
	round    int
	earlier  *task // the same function's, in the round before
	memo     *memo // of this round, when it was last composed; may be nil

	waiting    int // for so many tasks
	dependents []*task
	result     *summary.Summary
}

// input is what a name that a function calls stands for.
type input struct {
	declaration *library.Declaration
	// If it leads to a definition, either the summary is known or a task will give it.
	summary *summary.Summary
	task    *task
	shift   source.Hash
	// parameters is the least number of arguments. A call with fewer means another function than that of another unit.
	parameters int
}

func (in *input) known() *summary.Summary {
	if in.task != nil {
		return in.task.result
	}
	return in.summary
}

// callee returns what is known of one call.
func (in *input) callee(arguments int, signature order.Signature) summary.Callee {
	switch {
	case in.declaration != nil && in.declaration.Fits(arguments, signature):
		return in.declaration.Callee()
	case in.known() == nil || arguments < in.parameters:
		return summary.Callee{}
	}
	return summary.Callee{Summary: in.known(), Shift: in.shift, Adjust: library.Canonical}
}

// inputFor returns the input for a symbol in a unit's terms, without a summary or a task yet, and the symbol that has
// the definition, or nil.
func (s *symbol) inputFor(u *Unit) (input, *symbol) {
	in, defined := input{declaration: s.declaration}, s.defined()
	if defined != nil {
		if in.shift = defined.unit.shiftTo(u); defined.unit != s.unit {
			in.parameters = len(defined.definition.Function.Parameters)
		}
	}
	return in, defined
}

// newTask returns a task for a symbol with a definition. Fill says where the summary of each callee comes from.
func (s *symbol) newTask(fill func(in *input, callee *symbol)) *task {
	f := s.definition.Function
	t := &task{symbol: s, epoch: s.epoch, function: f, callees: make([]input, len(f.Callees))}
	for i, name := range f.Callees {
		var defined *symbol
		if t.callees[i], defined = s.unit.symbol(name).inputFor(s.unit); defined != nil {
			fill(&t.callees[i], defined)
		}
	}
	return t
}

// compose needs no lock. It reports whether there was anything to do.
func (t *task) compose() (result *summary.Summary, composed bool) {
	if t.earlier != nil && slices.EqualFunc(t.callees, t.earlier.callees, func(now, before input) bool {
		return now.known() == before.known() || now.known().Hash == before.known().Hash
	}) {
		return t.earlier.result, false
	}
	if t.memo.fits(t) {
		return t.memo.result, false
	}
	byName := make(map[source.Name]*input, len(t.callees))
	for i, name := range t.function.Callees {
		byName[name] = &t.callees[i]
	}
	return summary.Compose(t.function, t.symbol, func(call *flow.Call) summary.Callee {
		if f := call.Function.Function(); f != nil && byName[f.Name] != nil {
			return byName[f.Name].callee(len(call.Arguments), call.Signature)
		}
		return summary.Callee{}
	}), true
}

// planner goes through the callees first, and finds the cycles of recursion by Tarjan's algorithm.
type planner struct {
	stack  []*symbol
	visits int
}

func (z *planner) visit(s *symbol) {
	z.visits++
	s.visit, s.lowest = z.visits, z.visits
	base := len(z.stack)
	z.stack = append(z.stack, s)
	s.dependOn(s.findCallees())
	for _, callee := range s.callees {
		if callee.definition != nil && !callee.isInUse() && callee.visit == 0 {
			z.visit(callee)
		}
		if callee.visit != 0 {
			s.lowest = min(s.lowest, callee.lowest)
		}
	}
	if s.lowest == s.visit {
		planCycle(z.stack[base:])
		z.stack = z.stack[:base]
	}
}

// maxRounds is how often a recursive function is composed, at most. Its summary need not settle, since each round may
// reach one step further into a list or a tree.
const maxRounds = 3

// planCycle plans for functions that all call each other, or for a single one. The outcome must not depend on where
// the cycle was entered, or an edited program would differ from a fresh one.
func planCycle(members []*symbol) {
	members = calleesFirst(slices.MinFunc(members, compareSymbols), nil)
	recursive, rounds := len(members) > 1 || slices.Contains(members[0].callees, members[0]), 1
	if recursive {
		rounds = maxRounds
	}
	// Each round goes through callees first, so only a call that closes a cycle has to wait for the next.
	for round := range rounds {
		for _, s := range members {
			t := s.newTask(func(in *input, callee *symbol) {
				if in.summary, in.task = callee.summary, callee.pending; !callee.isInUse() {
					in.summary = callee.blank()
				}
			})
			t.earlier, s.pending, s.recursive = s.pending, t, recursive
			if t.round = round; s.memos != nil {
				t.memo = s.memos[round]
			}
			s.unit.program.schedule(t)
		}
	}
}

// blank returns the summary of a function that does nothing.
func (s *symbol) blank() *summary.Summary {
	return (&summary.Summary{Parameters: s.definition.Function.Parameters}).Seal()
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

// callee returns what is known of a call from the query's unit, and the symbols that the answer rests on.
func (q *Query) callee(function *symbolic.Value, arguments int, signature order.Signature) (summary.Callee, [2]*symbol) {
	object := function.Function()
	owner := q.unit.owner(object.Scope)
	if owner == nil {
		return summary.Callee{}, [2]*symbol{}
	}
	s := owner.symbol(object.Name)
	in, defined := s.inputFor(q.unit)
	if q.watch(s); defined != nil {
		in.summary = q.summaryOf(defined) // even if it will not serve: only a symbol in use is watched for edits
	}
	return in.callee(arguments, signature), [2]*symbol{s, defined}
}
