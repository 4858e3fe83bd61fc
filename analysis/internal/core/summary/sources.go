package summary

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// SourceKind says what a value can come from.
type SourceKind uint8

// The kinds of source, each with the meaning of Source.Index. The last three describe what a pointer points to, and
// last only as long as the pointer is copied or offset.
const (
	FromRead     SourceKind = iota // what the place of Effects[Index] held on entry
	FromArgument                   // the argument at position Index
	FromIndirect                   // the result of Indirect[Index]
	FromTarget                     // Targets[Index]
	FromFresh                      // a new object, as from malloc
	FromMoved                      // an object that has left its old address, as from realloc
)

// Dependence says how a value depends on a source.
type Dependence uint8

// The kinds of dependence.
const (
	ByData    Dependence = iota // return n + 1; or return buf[n];
	ByControl                   // if (n) return 1;
	// ByIdentity: the value is an address that a cursor chose, and nobody has looked there yet:
	// void *p = free; free += size; return p;
	ByIdentity
)

// Traits is a set of details of a dependence.
type Traits uint8

// The traits.
const (
	Direct   Traits = 1 << iota // the value is the source or an offset from it, so a pointer still has its target
	Loaded                      // the value was read at an address that the source gave
	Consumed                    // the call advances the source on the same path; see Consumes
	Cached                      // the source was read only after the work on first use that fills it
	Changed                     // the function writes the source
	Final                       // the source was read only after all of those writes
)

// Source is one thing that a value depends on.
type Source struct {
	From   SourceKind
	How    Dependence
	Traits Traits
	Rarity Rarity // of the path along which it makes a difference
	Index  int32
}

// Is reports whether the dependence has all of some traits.
func (s Source) Is(traits Traits) bool { return s.Traits&traits == traits }

func (s Source) isPointee() bool { return s.From >= FromTarget }

func (s Source) key() int64 { return int64(s.From)<<40 | int64(s.Index)<<8 | int64(s.How) }

// Through composes two dependences. If x depends on a source as s says, and y on x as via says, it returns how y
// depends on that source. It reports false if y does not, or too rarely to follow.
func (s Source) Through(via Source) (Source, bool) {
	switch {
	case s.isPointee():
		return s, via.How != ByControl && via.Is(Direct)
	case via.How == ByControl && s.How == ByIdentity:
		return s, false
	case via.How == ByControl:
		s.How, s.Traits = ByControl, s.Traits&(Cached|Changed|Final)
	case s.How != ByControl:
		s.How = max(s.How, via.How)
		s.Traits = s.Traits&^Direct | s.Traits&via.Traits&Direct | via.Traits&Loaded
	}
	if s.Rarity = s.Rarity.Plus(via.Rarity); s.Is(Consumed) && via.Rarity < complaint {
		s.Rarity = min(s.Rarity, consumedRarity)
	}
	return s, s.Rarity <= RarestSource || s.How == ByIdentity
}

// Sources is an immutable sorted set.
type Sources []Source

// Bounds on dependence. From a set that is too large, those with the highest evictionRank are dropped.
const (
	maxSources      = 16
	maxWriteSources = 5 // for what a write stores
	// RarestSource is the rarest dependence that is followed.
	RarestSource Rarity = 5

	maxEvictionRank = 31
)

func (s Source) evictionRank() int {
	switch {
	case s.isPointee(), s.Is(Consumed):
		return 0
	case s.How != ByControl && (s.Is(Changed) || s.From == FromArgument && !s.Is(Loaded)):
		return min(1+int(s.Rarity), maxEvictionRank)
	}
	return min(4+2*int(s.Rarity)+int(s.How), maxEvictionRank)
}

func (all Sources) union(others Sources) Sources {
	if len(all) == 0 {
		return others
	}
	if len(others) == 0 || &all[0] == &others[0] && len(all) == len(others) {
		return all
	}
	var room [2 * maxSources]Source
	merged, a, b := Sources(room[:0]), all, others
	for len(a) > 0 && len(b) > 0 {
		switch x, y := a[0].key(), b[0].key(); {
		case x < y:
			merged, a = append(merged, a[0]), a[1:]
		case x > y:
			merged, b = append(merged, b[0]), b[1:]
		default:
			merged, a, b = append(merged, stronger(a[0], b[0])), a[1:], b[1:]
		}
	}
	switch merged = append(append(merged, a...), b...).bounded(maxSources); {
	case slices.Equal(merged, all):
		return all
	case slices.Equal(merged, others):
		return others
	}
	return merged.clone()
}

// clone is slices.Clone without the cost of append's growth path, which shows in a profile.
func (all Sources) clone() Sources {
	own := make(Sources, len(all))
	copy(own, all)
	return own
}

func stronger(a, b Source) Source {
	a.Rarity, a.Traits = min(a.Rarity, b.Rarity), (a.Traits|b.Traits)&^(Cached|Final)|a.Traits&b.Traits
	return a
}

// bounded cuts a set, which nothing else refers to yet, down to those with the lowest evictionRank.
func (all Sources) bounded(most int) Sources {
	if len(all) <= most {
		return all
	}
	var counts [maxEvictionRank + 1]int32
	for _, s := range all {
		counts[s.evictionRank()]++
	}
	last := 0
	for ; int(counts[last]) < most; last++ {
		most -= int(counts[last])
	}
	kept := all[:0]
	for _, s := range all {
		switch rank := s.evictionRank(); {
		case rank < last:
			kept = append(kept, s)
		case rank == last && most > 0:
			kept, most = append(kept, s), most-1
		}
	}
	return kept
}

// NewSources returns the set of some sources, whose order it changes.
func NewSources(list ...Source) Sources { return newSources(list, maxSources) }

// newSources is an insertion sort, since most of a list are repeats, and the rest is nearly in order.
func newSources(list []Source, most int) Sources {
	if len(list) == 0 {
		return nil
	}
	set := Sources(list[:1])
	for _, s := range list[1:] {
		key, at := s.key(), len(set)
		for at > 0 && set[at-1].key() > key {
			at--
		}
		if at > 0 && set[at-1].key() == key {
			set[at-1] = stronger(set[at-1], s)
			continue
		}
		set = set[:len(set)+1]
		copy(set[at+1:], set[at:])
		set[at] = s
	}
	return set.bounded(most).clone()
}

// atMost returns the set cut down to a size.
func (all Sources) atMost(most int) Sources {
	if len(all) <= most {
		return all
	}
	var room [maxSources]Source
	return append(Sources(room[:0]), all...).bounded(most).clone()
}

// mapped applies a function to each source, and drops those for which it reports false.
func (all Sources) mapped(change func(Source) (Source, bool)) Sources {
	var room [maxSources]Source
	list := room[:0]
	for _, s := range all {
		if s, keep := change(s); keep {
			list = append(list, s)
		}
	}
	if slices.Equal(list, all) {
		return all
	}
	return NewSources(list...)
}

func (all Sources) through(via Source) Sources {
	return all.mapped(func(s Source) (Source, bool) { return s.Through(via) })
}

// onlyAt returns the sources of a value that arises only on a path of a given rarity.
func (all Sources) onlyAt(rarity Rarity) Sources {
	if rarity == 0 {
		return all
	}
	return all.mapped(func(s Source) (Source, bool) { return s.onlyAt(rarity) })
}

func (s Source) onlyAt(rarity Rarity) (Source, bool) {
	return s.Through(Source{Traits: Direct, Rarity: max(s.Rarity, rarity) - s.Rarity})
}

func (all Sources) filtered(keep func(Source) bool) Sources {
	return all.mapped(func(s Source) (Source, bool) { return s, keep(s) })
}

func (all Sources) renumbered(kind SourceKind, position []int32) Sources {
	return all.mapped(func(s Source) (Source, bool) {
		if s.From == kind {
			s.Index = position[s.Index]
		}
		return s, s.Index >= 0
	})
}

// Has reports whether one of the sources is of a kind.
func (all Sources) Has(kind SourceKind) bool {
	return slices.ContainsFunc(all, func(s Source) bool { return s.From == kind })
}

func (all Sources) hash() (h source.Hash) {
	for _, s := range all {
		h = h.Mix(uint64(s.key())).Mix(uint64(s.Traits)<<8 | uint64(s.Rarity))
	}
	return h
}
