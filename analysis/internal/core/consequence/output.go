package consequence

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// output looks for two writes that append to one stream or buffer, or that leave different values in one place:
//
//	put(a) + put(b); // Sequence
//	set(1) + set(2); // LastWrite
func (r *Ranking) output(a, b side) Verdict {
	switch {
	case !a.Changes() || !b.Changes() || a.Latch != nil || b.Latch != nil || a.Original != nil || b.Original != nil ||
		a.Has(summary.Draws) || b.Has(summary.Draws):
	case a.Assumed != oracle.Known || b.Assumed != oracle.Known:
	case sameCall(a, b):
		if isOnlyCounting(a) && isOnlyCounting(b) {
			return counted()
		}
	case isAtOtherAddress(a, b), isAtOtherAddress(b, a):
		return excused(addressRule)
	case seeksToRead(a) && seeksToRead(b):
	case isSequential(a) && isSequential(b), a.Has(summary.Appends) && seeksToRead(b), b.Has(summary.Appends) && seeksToRead(a):
		if max(a.Rarity, b.Rarity) > rarestOutput || a.Place.InLibrary() && a.Rarity.Plus(b.Rarity) > rarestPrinting {
			return excused(rareRule)
		}
		return harm(codes.Output, Sequence, a)
	case isOnlyCounting(a) && isOnlyCounting(b):
		return counted()
	case commute(a, b) || !leavesKnownValue(a) || !leavesKnownValue(b):
	case max(a.Rarity, b.Rarity) > rarestLastWrite(a, b):
		return excused(rareRule)
	default:
		return harm(codes.Output, LastWrite, a)
	}
	return Verdict{}
}

// isSequential reports whether a write adds to a sequence, or moves on in a stream of the library.
func isSequential(s side) bool {
	return s.Has(summary.Appends) || s.Op == flow.Modify && s.Place.InLibrary() && !flow.IsErrno(s.Place)
}

// seeksToRead reports whether a call sets the position of a library's stream itself, and then only reads there:
//
//	fseek(f, at, SEEK_SET); return getc(f);
func seeksToRead(s side) bool {
	return s.Has(summary.ReadBack) && !s.Has(summary.Appends) && s.Place.InLibrary() && s.Place.Kind == symbolic.PlaceDeref
}

// commute reports whether two writes leave the same value in either order, as n += 1 and n += 2 do, or f |= 1 and f &=
// ~2.
func commute(a, b side) bool {
	switch {
	case a.Op.Masks() && b.Op.Masks() && a.Mask()&b.Mask() == 0:
		return true
	case a.Op != b.Op:
		return false
	}
	return a.Op.Accumulates() || a.Op == flow.ChangeBits && a.Site == b.Site ||
		a.Op == flow.Store && symbolic.Same(a.Operand, b.Operand)
}

// leavesKnownValue reports whether a write leaves something that its caller chose or can predict, as mode = m does. A
// time stamp, a new object, an error code and the remains of a scratch buffer are not.
func leavesKnownValue(s side) bool {
	return (s.direct() || !s.Call.Allocates) && !s.Has(summary.ReadBack|summary.Moves) && !flow.IsErrno(s.Place) &&
		!s.Depends.Has(summary.FromFresh) &&
		s.Op != flow.Free && (s.Operand != nil || s.DependsOnArgument || s.Place.IsFloatEnvironment())
}
