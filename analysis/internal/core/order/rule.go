package order

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/symbolic"
)

// Reason is why two accesses do or do not conflict.
type Reason uint8

// The reasons.
const (
	ReasonAlone            Reason = iota // nothing else in the expression accesses the place
	ReasonBothRead                       // R.2.1
	ReasonReadFirst                      // R.1.1: the read is needed to compute the write
	ReasonSequencePoint                  // R.1.1
	ReasonExclusive                      // A.6: they are never both evaluated
	ReasonSingleEvaluation               // C11 6.5.16.2p3
	ReasonSticky                         // R.3
	ReasonOverwritten                    // N908 S.3.3: a third write is always last
	ReasonNoSequencePoint                // R.1.2
	ReasonGuarded                        // R.2.2
	ReasonElements                       // C11 6.7.9p23
	ReasonUnordered                      // R.2.3
	ReasonVolatile                       // N926 11.1, N908 S.3.3
	ReasonSignal                         // N908 S.4.2
	ReasonFlags                          // N908 S.4.3: it is unspecified which flags two operations set
)

var clauses = [...]string{
	ReasonAlone: "5.3", ReasonBothRead: "R.2.1", ReasonReadFirst: "R.1.1", ReasonSequencePoint: "R.1.1",
	ReasonExclusive: "A.6", ReasonSingleEvaluation: "C11 6.5.16.2p3", ReasonSticky: "R.3",
	ReasonOverwritten: "N908 S.3.3", ReasonNoSequencePoint: "R.1.2", ReasonGuarded: "R.2.2",
	ReasonElements: "C11 6.7.9p23", ReasonUnordered: "R.2.3", ReasonVolatile: "11.1", ReasonSignal: "N908 S.4.2",
	ReasonFlags: "N908 S.4.3",
}

// subject says what relates the places of a pair of accesses, and so which rules apply.
type subject uint8

const (
	sameStorage   subject = iota
	sameVolatile          // the same storage, where reads count too
	otherVolatile         // different storage in one partition of N926's black box
)

// pair is two accesses, in the order of their nodes, and the lowest node that holds both.
type pair struct {
	a, b    *access
	meet    NodeID
	subject subject
}

// ruling is the status of a pair, and the reason for it.
type ruling struct {
	status Status
	why    Reason
}

// ordered reports whether a always comes before b (N926 A.5).
func (j *Judgement) ordered(p pair) bool {
	return p.b.node == p.meet || j.Expr.Nodes[p.meet].Op.Sequences()
}

// decide applies all of the model's rules to a pair.
func (j *Judgement) decide(p pair) ruling {
	r := j.presume(p)
	if r.status != WellDefined {
		if why, ok := j.excuse(p); ok {
			return ruling{WellDefined, why}
		}
	}
	return r
}

// presume gives a pair the status that follows from where it meets and from whether each access writes or is guarded.
// It looks at nothing else, so the scan can ask once for all pairs that are alike. Afterwards excuse may still clear a
// pair.
//
//	i++ + i // undefined: N926 R.2.3
//	bump() + i // unspecified: N926 R.2.2
//	{ i++, i } // unspecified: C11 6.7.9p23
func (j *Judgement) presume(p pair) ruling {
	a, b := p.a, p.b
	flags := a.Place.IsFloatEnvironment()
	guarded := a.guarded || b.guarded
	switch {
	case j.ordered(p):
		return j.presumeOrdered(p)
	case p.subject == sameVolatile:
		return presumeVolatile(j.Model.SameVolatile, guarded)
	case p.subject == otherVolatile:
		return presumeVolatile(j.Model.OtherVolatile, guarded)
	case !a.Write && !b.Write: // N926 R.2.1
		return ruling{WellDefined, ReasonBothRead}
	case guarded: // N926 R.2.2, with a read guarded like a write (5.2)
		return ruling{Unspecified, ReasonGuarded}
	case flags: // N908 S.4.3
		return ruling{Unspecified, ReasonFlags}
	case j.Expr.Nodes[p.meet].Op == OpList && (j.Model.SequencedElements || j.isStore(b)): // C11 6.7.9p23
		return ruling{Unspecified, ReasonElements}
	}
	return ruling{Undefined, ReasonUnordered} // N926 R.2.3
}

// presumeOrdered applies N926 R.1 to a pair whose order is fixed:
//
//	i++, i // well-defined: a sequence point lies between
//	i = i + 1 // well-defined: the read is needed to compute the write
//	i = i++ // undefined
func (j *Judgement) presumeOrdered(p pair) ruling {
	switch {
	case p.b.node != p.meet || p.a.guarded || p.b.guarded:
		return ruling{WellDefined, ReasonSequencePoint}
	case !p.a.Write || p.subject != sameStorage:
		return ruling{WellDefined, ReasonReadFirst}
	case p.a.Place.IsFloatEnvironment():
		return ruling{Unspecified, ReasonFlags}
	}
	return ruling{Undefined, ReasonNoSequencePoint}
}

// presumeVolatile applies N908 S.3.3 and N926 11.1 to two volatile accesses, as in port + port.
func presumeVolatile(status Status, guarded bool) ruling {
	if guarded {
		status = min(status, Unspecified)
	}
	return ruling{status, ReasonVolatile}
}

// excuse returns the reason, if there is one, why a pair that is presumed to conflict does not:
//
//	i = (i++, 0) // a sequence point completes the first write
//	(c && i++) + (!c && i++) // they are never both evaluated
func (j *Judgement) excuse(p pair) (Reason, bool) {
	a, b := p.a, p.b
	switch {
	case j.ordered(p) && j.tree.at[a.node].fence <= p.meet: // N926 R.1.1
		return ReasonSequencePoint, true
	case p.subject == sameStorage && j.commute(a, b):
		return ReasonSticky, true
	case p.subject == otherVolatile && symbolic.Compare(a.Place, b.Place) == symbolic.Certain:
		return ReasonAlone, true
	case j.isStore(b) && (p.subject != sameStorage || !j.readsInitialValue(a, p.meet)):
		return ReasonOverwritten, true
	case j.Model.SingleEvaluation && b.guarded && j.isImplied(a) && j.Expr.Nodes[a.node].Parent == p.meet:
		return ReasonSingleEvaluation, true // C11 6.5.16.2p3
	case !j.together(a.origin, b.origin): // N926 A.6
		return ReasonExclusive, true
	case j.Model.LastWriteDecides && p.subject == sameStorage && j.overwritten(p):
		return ReasonOverwritten, true
	}
	return 0, false
}

// commute applies N926 R.3: two operations that set floating-point flags, as in x * y + z * w, do not conflict.
func (j *Judgement) commute(a, b *access) bool {
	return a.Sticky && b.Sticky && (j.Model.StickyFlags || a.guarded || b.guarded)
}

// readsInitialValue reports whether an access in an initializer list reads something that its own element has not
// written first. This element does not:
//
//	struct s s = { *({ prepare(&s.lock); &s.lock; }) };
func (j *Judgement) readsInitialValue(read *access, list NodeID) bool {
	if read.Write {
		return false
	}
	element := j.tree.operandHolding(list, read.node)
	accesses := j.accessesFrom(j.Expr.Nodes[element].First, read.node)
	j.work += len(accesses) + int(j.tree.at[read.node].depth)
	return !slices.ContainsFunc(accesses, func(a access) bool {
		return a.Write && a.origin < read.origin && symbolic.Compare(a.Place, read.Place) == symbolic.Certain
	})
}

func (j *Judgement) isStore(a *access) bool   { return j.Expr.Nodes[a.node].Op == OpStore }
func (j *Judgement) isImplied(a *access) bool { return j.Expr.Nodes[a.node].Implied }

// code names the cause of a conflict.
func (j *Judgement) code(p pair) string {
	switch {
	case p.subject != sameStorage:
		return codes.VolatileOrder
	case p.a.Place.IsFloatEnvironment():
		return codes.FenvOrder
	case j.Expr.Nodes[p.meet].Op == OpList:
		return codes.InitializerOrder
	case p.a.guarded || p.b.guarded:
		return codes.CallOrder
	}
	return codes.Unsequenced
}
