package consequence

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// dangling looks for an address that the holder obtains, and whose object the writer may move, free or overwrite before
// it is used:
//
//	a[i] = grow(); // Moved
//	rows[i] = grow(t); // Stale, after rows = t->rows
//	f(release(p), p->id); // Freed
//	f(hex(1), hex(2)); // Overwritten
//
// Most pairs involve no address. It returns the zero Verdict for those, and value or output names their rule.
func (r *Ranking) dangling(writer, holder side) Verdict {
	switch {
	case !writer.Changes() || writer.Assumed != oracle.Known:
	case writer.Original != nil:
		if !holder.direct() || !r.isFollowed(holder.at) {
			break
		}
		if writer.Rarity == summary.Cold {
			return excused(rareRule)
		}
		return harm(codes.Dangling, Stale, writer)
	case writer.Has(summary.Moves) && r.holdsPointer(holder):
		if max(writer.Rarity, holder.Rarity) == summary.Cold {
			return excused(rareRule)
		}
		if !holder.direct() && holder.Call.Allocates && writer.Collects() {
			return excused(rareRule) // a collector keeps the objects that are in use
		}
		return harm(codes.Dangling, Moved, writer) // however seldom, as growth is
	case writer.Op == flow.Free && !isReplaced(writer):
		if isRare(writer, holder.Rarity) {
			return excused(rareRule)
		}
		if needsManyConditions(writer, holder) {
			return excused(conditionsRule)
		}
		return harm(codes.Dangling, Freed, writer)
	case r.returnsBuffer(holder) && !writer.Op.Accumulates() && !commute(writer, holder):
		switch {
		case writer.Latch != nil:
			return excused(firstUseRule)
		case r.isRepeated(writer, holder):
			return excused(repeatedRule)
		case max(writer.Rarity, holder.Rarity) == summary.Cold:
			return excused(rareRule)
		case needsManyConditions(writer, holder):
			return excused(conditionsRule)
		}
		v := harm(codes.Dangling, Overwritten, writer)
		v.SameResult = r.returnsBuffer(writer)
		if v.SameResult && writer.Call.NamesCodes && holder.Call.NamesCodes {
			v.Severity = codes.Information // it takes two unknown codes at once
		}
		return v
	}
	return Verdict{}
}

// holdsPointer reports whether an operand keeps the pointer that it accesses: it reads it itself, or is a call that
// returns it or an offset from it.
func (r *Ranking) holdsPointer(s side) bool {
	if s.direct() {
		return !s.Writes() && r.keepsAddress(s.at)
	}
	return r.keepsAddress(s.at) && slices.ContainsFunc(s.Call.Targets, func(target *symbolic.Value) bool {
		return target.Base().Loads(s.Place)
	})
}

// isReplaced reports whether a call that frees an object also replaces the pointer to it, so that a later operand finds
// the new one:
//
//	free(s->name); s->name = strdup(name);
func isReplaced(free side) bool {
	_, pointer := free.Place.Root()
	return pointer != nil && slices.ContainsFunc(free.Call.Accesses, func(a *oracle.Access) bool {
		return a.Changes() && pointer.Loads(a.Place)
	})
}

// returnsBuffer reports whether a call's write puts its result into a buffer, of which it returns the address:
//
//	static char text[9]; sprintf(text, "%x", n); return text;
func (r *Ranking) returnsBuffer(s side) bool {
	if s.direct() || s.Op != flow.Store && s.Op != flow.Modify || s.Latch != nil || !r.keepsAddress(s.at) {
		return false
	}
	_, pointer := s.Place.Root()
	anywhere, inOtherMember := false, false
	for _, target := range s.Call.Targets {
		switch target = target.Base(); {
		case !target.IsAddress():
			anywhere = anywhere || symbolic.Same(target, pointer) && s.Place.Kind == symbolic.PlaceDeref
		case target.Place.Covers(s.Place) || symbolic.Same(target, symbolic.AddressOf(s.Place)):
			return true
		default:
			_, base := target.Place.Root()
			inOtherMember = inOtherMember || base != nil && symbolic.Same(base, pointer)
		}
	}
	return anywhere && !inOtherMember // &g->empty does not lead to g->seed
}
