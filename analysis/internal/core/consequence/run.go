package consequence

import (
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
	isSetUp := func(a *oracle.Access) bool { return a.Op == flow.Store && changes(a) }
	for call := range r.callsIn(r.operandOf(meet, other.at)) {
		if call.Node < other.at && slices.ContainsFunc(call.Accesses, isSetUp) && (other.direct() || !other.calleeMakes(isSetUp)) {
			return true
		}
	}
	return false
}

// shownBy returns the consequence that the outcome for two operands shows by itself.
func (r *Ranking) shownBy(outcome *trial.Outcome, a, b order.NodeID) codes.Consequence {
	isDrawn := func(access *oracle.Access) bool {
		return access.Has(summary.Draws) &&
			slices.ContainsFunc(outcome.Writes, func(w trial.Write) bool { return isSameWrite(w, side{Access: access}) })
	}
	var draws, allocates bool
	for _, operand := range [...]order.NodeID{a, b} {
		for call := range r.callsIn(operand) {
			draws = draws || slices.ContainsFunc(call.Accesses, isDrawn)
			allocates = allocates || call.Allocates && call.Node == r.valueOf(operand)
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

// isSameWrite reports whether a write in a run is the one that a summary has. They agree in the name of the place, or else in
// the function, since a callee may know a place only as *p.
func isSameWrite(seen trial.Write, write side) bool {
	name := summary.NameOf(write.Place)
	isSameFunction := write.direct() || write.Origin == nil || seen.Function == write.Site
	return name != 0 && seen.Name == name || (name == 0 || seen.Record == 0) && isSameFunction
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
