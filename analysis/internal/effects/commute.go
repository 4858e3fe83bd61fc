package effects

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// The classes of accesses whose order among themselves does not matter; see order.Access.Commutes.
const (
	incidentalClass source.Hash = iota + 1
	storeClass
	errnoClass
)

// class returns the class of one of the call's effects, or zero if its order matters against any other.
func (in *invocation) class(e *effect) source.Hash {
	fills := func(other effect) bool { return other.incidental && other.writes() && overlap(e.place, other.place) }
	switch {
	case isErrno(e.place):
		// A function that looks at errno on only some of its paths does so after a failure of its own.
		if e.writes() || !e.always {
			return errnoClass
		}
	case e.incidental, !e.writes() && (e.doubt >= maxDoubt || slices.ContainsFunc(in.effects, fills)):
		return incidentalClass
	case e.manner == overwrites && e.operand != nil && !e.operand.Vague():
		return storeClass.MixHash(e.operand.Hash()).MixHash(e.place.Hash())
	}
	return in.identity
}

// overlap reports whether two places may be the same part of one object.
func overlap(a, b *symbolic.Place) bool {
	objectA, pointerA := a.Root()
	objectB, pointerB := b.Root()
	related := objectA != nil && objectB != nil || same(pointerA, pointerB)
	return related && symbolic.Compare(a, b) != symbolic.Apart
}

// isAside reports whether a write is made on the side, so that its order against another such write does not matter.
func (in *invocation) isAside(e *effect) bool {
	return e.writes() && (e.incidental || isReport(e) || e.manner.accumulates() && !in.existsFor(e))
}

// existsFor reports whether a write is all that the call is for. Two such calls are reported even if they only count,
// as N926 9.2 has it. A count that the call never looks at is a mere statistic if the call does anything else: if it
// reads something, or works out a result.
func (in *invocation) existsFor(e *effect) bool {
	var looks, readsOther, writesOther bool
	for _, other := range in.effects {
		here := other.place.Hash() == e.place.Hash()
		looks = looks || here && !other.writes()
		readsOther = readsOther || !here && !other.writes()
		writesOther = writesOther || !here && other.writes()
	}
	return e.always && !writesOther && (looks || !readsOther && in.result != nil)
}

// isIdempotent reports whether making the call twice is the same as making it once: nothing that it writes depends on
// what it has written before.
func (in *invocation) isIdempotent() bool {
	return !slices.ContainsFunc(in.effects, func(e effect) bool {
		if e.writes() {
			return e.manner != overwrites && !e.positions && !in.isAside(&e)
		}
		return e.place.Volatile || slices.ContainsFunc(in.effects, func(w effect) bool {
			return w.writes() && !w.positions && !w.incidental && overlap(e.place, w.place)
		})
	})
}

// preparesResult reports whether a write only readies the object that the call returns a pointer to, the same way each
// time. Whatever goes through that pointer comes after it, as in settings()->width * settings()->height.
func (in *invocation) preparesResult(e *effect) bool {
	if in.result == nil || !e.writes() || !e.incidental && in.identity == 0 {
		return false
	}
	returned, written := objectBehind(in.result), objectBehind(symbolic.AddressOf(e.place))
	return returned != nil && written != nil && *returned == *written
}

// isReport reports whether a write only tells of something exceptional: a message to standard error, or a code or a
// text left behind, on some paths only. Which of two failures is told first is nothing to rely on in any case.
func isReport(e *effect) bool {
	return !e.always && (isLog(e.place) || e.tells)
}

// isText reports whether v, which may be nil, is a string or a choice between strings.
func isText(v *symbolic.Value) bool {
	if v != nil && isOperation(v, question) && isOperation(v.Right, colon) {
		return isText(v.Right.Left) && isText(v.Right.Right)
	}
	return v != nil && v.Kind == symbolic.ValueOpaque && strings.HasSuffix(v.Text.String(), `"`)
}
