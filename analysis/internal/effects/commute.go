package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
)

// The classes of accesses whose order among themselves does not matter; see order.Access.Commutes.
const (
	firstUseClass source.Hash = iota + 1
	storeClass
	accumulateClass
	errnoClass
)

// commuting returns the class of one of a call's effects, or zero if its order matters against any other.
func commuting(e *effect, all []effect) source.Hash {
	fills := func(other effect) bool {
		return other.once && other.writes() && order.Compare(other.covered(), e.covered()) != order.Apart
	}
	switch {
	case isErrno(e.place):
		// A function that looks at errno on only some of its paths does so after a failure of its own.
		if e.writes() || !e.always {
			return errnoClass
		}
	case e.once, !e.writes() && slices.ContainsFunc(all, fills):
		return firstUseClass
	case e.manner == overwrites && e.operand != nil && !e.operand.Vague():
		return storeClass.MixHash(e.operand.Hash()).MixHash(e.place.Hash())
	case e.manner.accumulates() && !isSolePurpose(e, all):
		return accumulateClass.Mix(uint64(e.manner))
	}
	return 0
}

// isSolePurpose reports whether a call exists to make a write. Two such calls are reported even if they only count, as
// N926 9.2 has it; a statistic that is kept on the side is not.
func isSolePurpose(e *effect, all []effect) bool {
	return e.always && !slices.ContainsFunc(all, func(other effect) bool { return other.writes() && other.place != e.place })
}

// isReport reports whether a write only tells of something exceptional: a message to standard error, or a code or a
// text left behind, on some paths only. Which of two failures is told first is nothing to rely on in any case.
func isReport(e *effect) bool {
	if e.always || !e.writes() {
		return false
	}
	return isLog(e.place) || e.manner == overwrites && e.literal
}

// isLiteral reports whether v is written out in the source: a number, a string or an address.
func isLiteral(v *order.Value) bool {
	if v == nil {
		return false
	}
	if isOperation(v, question) && isOperation(v.Right, colon) {
		return isLiteral(v.Right.Left) && isLiteral(v.Right.Right)
	}
	return isFixed(v) || v.Kind == order.ValueOpaque && v.Text != resultText && v.Text != order.Unknown().Text
}
