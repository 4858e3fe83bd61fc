package consequence

import (
	"cmp"
	"iter"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/run/trial"
)

// This file decides which operands are run, and how thoroughly. What follows from the outcome is in run.go.

// Runner runs two operands of the expression in both orders. It returns nil if that has to wait.
type Runner interface {
	Run(trial.Operands) *trial.Outcome
}

// operandOf returns the operand of an operator in which a node lies.
func (r *Ranking) operandOf(operator, n order.NodeID) order.NodeID {
	for n != order.NoNode && r.nodes[n].Parent != operator {
		n = r.nodes[n].Parent
	}
	return n
}

// notRun is the outcome where there is none.
var notRun = new(trial.Outcome)

// maxRuns bounds the runs of each effort for one expression.
var maxRuns = [...]int{trial.Glance: 3, trial.Brief: 4, trial.Thorough: 8}

// runs is what the rankings of one expression share.
type runs struct {
	Runner
	outcomes map[trial.Operands]*trial.Outcome
	made     [trial.Thorough + 1][]*trial.Outcome // by effort
}

// run returns the outcome for two operands of one operator. What a shorter run suggests, a thorough one must bear out.
func (r *Ranking) run(a, b order.NodeID, effort trial.Effort) *trial.Outcome {
	if r.runs == nil || a == b {
		return notRun
	}
	r.oracle.DependOnFunction()
	outcome := r.runs.outcome(r.operands(a, b, effort))
	if effort != trial.Thorough && outcome.Verdict >= trial.Numbering {
		return r.run(a, b, trial.Thorough)
	}
	return outcome
}

func (r *Ranking) operands(a, b order.NodeID, effort trial.Effort) trial.Operands {
	first, second := &r.nodes[min(a, b)], &r.nodes[max(a, b)]
	return trial.Operands{First: first.Span, Second: second.Span, ReadsTarget: first.Implied, Effort: effort}
}

// outcome runs some operands, unless that has been done. In a long list of calls, if all the pairs that it may run agree, it takes
// the rest to do so too.
func (s *runs) outcome(operands trial.Operands) *trial.Outcome {
	made, disagrees := &s.made[operands.Effort], func(o *trial.Outcome) bool { return o.Verdict != trial.Agree }
	switch known := s.outcomes[operands]; {
	case known != nil:
		return known
	case len(*made) < maxRuns[operands.Effort]:
		outcome := cmp.Or(s.Run(operands), notRun)
		s.outcomes[operands], *made = outcome, append(*made, outcome)
		return outcome
	case slices.ContainsFunc(*made, disagrees):
		return notRun
	}
	return (*made)[0]
}

// runCalls tries to settle a conflict between two calls without the rest of their operands, which is less to get through. It returns
// nil if they may differ, since their operands still need not:
//
//	use(parse(kept(a)), parse(kept(b))); // if only the calls of kept conflict
func (r *Ranking) runCalls(suggested Verdict, writer, other side, ours, theirs order.NodeID) *trial.Outcome {
	if r.runs == nil || suggested.Rule != nil || writer.direct() || other.direct() || ours == theirs ||
		r.valueOf(ours) == writer.at && r.valueOf(theirs) == other.at {
		return nil
	}
	r.oracle.DependOnFunction()
	calls := r.operands(writer.at, other.at, trial.Thorough)
	calls.OnlyCalls = true
	if outcome := r.runs.outcome(calls); outcome.Verdict == trial.Agree || !outcome.Met {
		return outcome
	}
	return nil
}

// effortFor says how hard to try. It reports false if no run could change the verdict.
func effortFor(suggested Verdict, writer, other side) (effort trial.Effort, ok bool) {
	switch {
	case writer.Assumed != oracle.Known || other.Assumed != oracle.Known, writer.direct() && other.direct(),
		flow.IsErrno(writer.Place):
		return 0, false
	case suggested.Consequence == codes.Value, suggested.Consequence == codes.Random, suggested.Evidence == Overwritten,
		suggested.Evidence == Sequence, suggested.Evidence == Moved && !other.direct():
		return trial.Thorough, true
	case suggested.Rule == nil, suggested.Rule == addressRule, suggested.Rule == symmetricRule, suggested.Rule == optionalRule,
		suggested.Rule == rareRule, other.Writes(), !writer.Changes():
		return 0, false
	case writer.Op == flow.Free, max(writer.Rarity, other.Rarity) == summary.Cold:
		return 0, false
	case writer.Witnessed || other.Witnessed, writer.IsOnlyListed() || other.IsOnlyListed(),
		max(writer.Rarity, other.Rarity) == summary.Seldom:
		return trial.Glance, true
	}
	return trial.Brief, true
}

// callsIn yields the calls in a subexpression.
func (r *Ranking) callsIn(root order.NodeID) iter.Seq[*oracle.Call] {
	return func(yield func(*oracle.Call) bool) {
		for n := r.nodes[root].First; n <= root; n++ {
			if call := r.oracle.CallAt(n); call != nil && !yield(call) {
				return
			}
		}
	}
}

// valueOf returns the node whose value an operand has, but for casts and assignments.
func (r *Ranking) valueOf(n order.NodeID) order.NodeID {
	for node := &r.nodes[n]; node.Op == order.OpAssign || node.Op == order.OpInitialize ||
		node.Op == order.OpOperator && symbolic.IsConversion(node.Text); node = &r.nodes[n] {
		n--
	}
	return n
}
