package consequence

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
)

// output looks for two writes that append to one stream or buffer, or that leave different values in one place:
//
//	put(a) + put(b); // Sequence
//	set(1) + set(2); // LastWrite
func (r *Ranking) output(a, b side) Verdict {
	switch {
	case !a.Writes() || !b.Writes() || a.Original != nil || b.Original != nil:
		return Verdict{} // left to value and dangling
	case a.Op == flow.Restore || b.Op == flow.Restore:
		return excused(restoredRule)
	case a.Latch != nil && b.Latch != nil:
		return excused(firstUseRule)
	case a.Latch != nil || b.Latch != nil || a.Has(summary.Draws) || b.Has(summary.Draws):
		return excused(noEvidenceRule) // what is left in a cache or a generator shows only in a value
	case a.Assumed != oracle.Known || b.Assumed != oracle.Known:
		return excused(unseenRule)
	case sameCall(a, b) && isOnlyCounting(a) && isOnlyCounting(b):
		return counted()
	case sameCall(a, b):
		return excused(commutingRule)
	case isAtOtherAddress(a, b), isAtOtherAddress(b, a):
		return excused(addressRule)
	case seeksToRead(a) && seeksToRead(b):
		return excused(scratchRule)
	case isSequential(a) && isSequential(b), a.Has(summary.Appends) && seeksToRead(b), b.Has(summary.Appends) && seeksToRead(a):
		if max(a.Rarity, b.Rarity) > summary.Sometimes {
			return excused(rareRule)
		}
		if max(a.Guards, b.Guards) > summary.MaxGuards || min(a.Guards, b.Guards) > 1 {
			return excused(conditionsRule)
		}
		return harm(codes.Output, Sequence, a)
	case isOnlyCounting(a) && isOnlyCounting(b):
		return counted()
	case commute(a, b):
		return excused(commutingRule)
	case allocates(a) || allocates(b):
		return excused(newObjectRule)
	case a.Has(summary.ReadBack) || b.Has(summary.ReadBack):
		return excused(scratchRule)
	case !leavesKnownValue(a) || !leavesKnownValue(b):
		return excused(noEvidenceRule)
	case r.notesLastAccess(a, b):
		return excused(lastAccessRule)
	case max(a.Rarity, b.Rarity) > rarestLastWrite(a, b):
		return excused(rareRule)
	case max(a.Guards, b.Guards) > 1:
		return excused(conditionsRule)
	}
	return harm(codes.Output, LastWrite, a)
}

// isSequential reports whether a write adds to a sequence, or moves on in a stream of the library.
func isSequential(s side) bool {
	return s.Has(summary.Appends) || s.Op == flow.Modify && s.Place.InLibrary() && !flow.IsErrno(s.Place)
}

// seeksToRead reports whether a call sets the position of a library's stream itself, and then only reads there:
//
//	fseek(f, at, SEEK_SET); return getc(f);
func seeksToRead(s side) bool {
	return s.Has(summary.ReadBack) && !s.Has(summary.Appends) && library.IsInputOutput(s.Place)
}

// leavesKnownValue reports whether a write leaves something that its caller chose or can predict, as mode = m does. A
// time stamp and an error code are not.
func leavesKnownValue(s side) bool {
	return !s.Has(summary.Moves) && !flow.IsErrno(s.Place) && s.Op != flow.Free &&
		(s.Operand != nil || s.DependsOnArgument || s.Place.IsFloatEnvironment())
}
