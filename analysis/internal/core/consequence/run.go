package consequence

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/run/trial"
)

// Summaries say that one operand may change what another reads. Whether a value then depends on the order is for a run of
// both orders to say. It can clear a conflict, and raise one that was set aside:
//
//	f(square(2), square(3)); // both fill a table, and agree
//	make('-', atom(), atom()); // the two new nodes hold other tokens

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

// byRun returns the verdict on a pair of accesses, given what their summaries suggest.
func (r *Ranking) byRun(suggested Verdict, a, b side, meet order.NodeID) Verdict {
	writer, other := a, b
	if !a.Writes() || suggested.Consequence == codes.Dangling && suggested.Actor == b.Node {
		writer, other = b, a
	}
	effort, ok := effortFor(suggested, writer, other)
	if !ok {
		return suggested
	}
	ours, theirs := r.operandOf(meet, writer.at), r.operandOf(meet, other.at)
	if ours == order.NoNode || theirs == order.NoNode {
		return suggested
	}
	outcome := r.runCalls(suggested, writer, other, ours, theirs)
	if outcome == nil {
		outcome = r.run(ours, theirs, effort)
	}
	isShown := writer.Witnessed || other.Witnessed || slices.ContainsFunc(outcome.Writes, func(w trial.Write) bool {
		return w.ByFirst == (ours < theirs) && isSameWrite(w, writer)
	})
	if suggested.Rule == nil {
		return r.unlessRefuted(suggested, writer, other, meet, outcome, isShown)
	}
	switch consequence := r.shownBy(outcome, ours, theirs); {
	case !isShown, consequence == codes.None, consequence == codes.Random && !writer.Has(summary.Draws),
		consequence == codes.Value && suggested.Rule == newObjectRule && !outcome.InContents:
		return suggested
	case consequence == codes.Numbering:
		return harm(consequence, Numbered, writer)
	default:
		return harm(consequence, evidenceOf(outcome, writer), writer)
	}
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

// unlessRefuted returns the verdict on a pair for which summaries have evidence of harm. IsShown says that the operands met by
// this write in the trials that the outcome rests on.
func (r *Ranking) unlessRefuted(v Verdict, writer, other side, meet order.NodeID, outcome *trial.Outcome, isShown bool) Verdict {
	switch {
	case outcome.Verdict == trial.Differ, outcome.Verdict == trial.MayDiffer && isShown, v.Evidence == Sequence && outcome.Emits,
		v.Evidence == Moved && outcome.Reallocates:
		return v
	case outcome.Verdict != trial.CannotTell && isShown && r.mayInterleave(v, writer, other, meet):
		return v
	case outcome.Verdict == trial.Agree && isShown:
		return excused(agreeRule)
	case outcome.Verdict == trial.Numbering && isShown && v.Consequence != codes.Random && v.Consequence != codes.Dangling:
		return harm(codes.Numbering, Numbered, writer)
	case !isStrong(v, writer, other) && (outcome.Met || other.direct()):
		return excused(notShownRule)
	}
	return v
}

// mayInterleave reports whether one operand could do harm by coming between two steps of the other, which no trial lets it:
//
//	f(*text_of(1), *text_of(2));
//	g(width_of(select(a)), select(b));
//	cells[depth] = push(pop());
func (r *Ranking) mayInterleave(v Verdict, writer, other side, meet order.NodeID) bool {
	if v.Consequence == codes.Dangling {
		return !r.isOperand(other, meet)
	}
	changes := func(a *oracle.Access) bool {
		return a.Changes() && a.Latch == nil && symbolic.MayShare(a.Place, other.Place)
	}
	for call := range r.callsIn(r.operandOf(meet, writer.at)) {
		if other.direct() && call.Node != writer.at && slices.ContainsFunc(call.Accesses, changes) {
			return true
		}
	}
	for call := range r.callsIn(r.operandOf(meet, other.at)) {
		isSetUp := func(a *oracle.Access) bool {
			return a.Op == flow.Store && changes(a)
		}
		if call.Node < other.at && slices.ContainsFunc(call.Accesses, isSetUp) && (other.direct() || !other.calleeMakes(isSetUp)) {
			return true
		}
	}
	return false
}

// shownBy returns the consequence that the outcome for two operands shows by itself.
func (r *Ranking) shownBy(outcome *trial.Outcome, a, b order.NodeID) codes.Consequence {
	isDrawn := func(access *oracle.Access) bool {
		return access.Has(summary.Draws) && slices.ContainsFunc(outcome.Writes, func(w trial.Write) bool { return isSameWrite(w, side{Access: access}) })
	}
	var draws, allocates bool
	for _, operand := range [...]order.NodeID{a, b} {
		for call := range r.callsIn(operand) {
			draws, allocates = draws || slices.ContainsFunc(call.Accesses, isDrawn), allocates || call.Allocates && call.Node == r.valueOf(operand)
		}
	}
	switch {
	case outcome.Verdict == trial.Numbering && !draws:
		return codes.Numbering
	case outcome.Verdict != trial.Differ, allocates && !outcome.InContents:
		return codes.None
	case !draws:
		return codes.Value
	case outcome.InResult: // a draw inside a new object is mostly the seed of a hash
		return codes.Random
	}
	return codes.None
}

// valueOf returns the node whose value an operand has, but for casts and assignments.
func (r *Ranking) valueOf(n order.NodeID) order.NodeID {
	for node := &r.nodes[n]; node.Op == order.OpAssign || node.Op == order.OpInitialize ||
		node.Op == order.OpOperator && symbolic.IsConversion(node.Text); node = &r.nodes[n] {
		n--
	}
	return n
}

// effortFor says how hard to try. It reports false if no run could change the verdict.
func effortFor(suggested Verdict, writer, other side) (effort trial.Effort, ok bool) {
	switch {
	case writer.Assumed != oracle.Known || other.Assumed != oracle.Known, writer.direct() && other.direct(), flow.IsErrno(writer.Place):
		return 0, false
	case suggested.Consequence == codes.Value, suggested.Consequence == codes.Random, suggested.Evidence == Overwritten,
		suggested.Evidence == Sequence, suggested.Evidence == Moved && !other.direct():
		return trial.Thorough, true
	case suggested.Rule == nil, suggested.Rule == addressRule, suggested.Rule == symmetricRule, suggested.Rule == optionalRule,
		suggested.Rule == rareRule, other.Writes(), !writer.Changes():
		return 0, false
	case writer.Op == flow.Free, max(writer.Rarity, other.Rarity) == summary.Cold:
		return 0, false
	case writer.Witnessed || other.Witnessed, writer.IsOnlyListed() || other.IsOnlyListed(), max(writer.Rarity, other.Rarity) == summary.Seldom:
		return trial.Glance, true
	}
	return trial.Brief, true
}

// isSameWrite reports whether a write in a run is the one that a summary has. They agree in the name of the place, or else in
// the function, since a callee may know a place only as *p.
func isSameWrite(seen trial.Write, write side) bool {
	name := summary.NameOf(write.Place)
	return name != 0 && seen.Name == name || (name == 0 || seen.Record == 0) && (write.direct() || write.Origin == nil || seen.Function == write.Site)
}

// evidenceOf returns Swapped if both operands consume, and else Changed.
func evidenceOf(outcome *trial.Outcome, writer side) Evidence {
	byOperand := func(first bool) bool {
		return slices.ContainsFunc(outcome.Writes, func(w trial.Write) bool { return w.ByFirst == first && isSameWrite(w, writer) })
	}
	if !writer.direct() && byOperand(true) && byOperand(false) {
		return Swapped
	}
	return Changed
}

// callsIn yields the calls in a subexpression.
func (r *Ranking) callsIn(root order.NodeID) func(func(*oracle.Call) bool) {
	return func(yield func(*oracle.Call) bool) {
		for n := r.nodes[root].First; n <= root; n++ {
			if call := r.oracle.CallAt(n); call != nil && !yield(call) {
				return
			}
		}
	}
}
