package summary

import (
	"cmp"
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
	changed                     // the function writes the source; it serves only to rank sources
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

func compareSources(a, b Source) int {
	return cmp.Compare(a.key(), b.key())
}

func (s Source) key() int64 { return int64(s.From)<<40 | int64(s.Index)<<8 | int64(s.How) }

// Through returns the dependence on s of a value that depends, in the way of via, on one that has s. It reports
// false if nothing of that is left.
func (s Source) Through(via Source) (Source, bool) {
	switch {
	case s.isPointee():
		return s, via.How != ByControl && via.Is(Direct)
	case via.How == ByControl && s.How == ByIdentity:
		return s, false
	case via.How == ByControl:
		s.How, s.Traits = ByControl, s.Traits&(Cached|changed)
	case s.How != ByControl:
		s.How = max(s.How, via.How)
		s.Traits = s.Traits&^Direct | s.Traits&via.Traits&Direct | via.Traits&Loaded
	}
	if s.Rarity = s.Rarity.Plus(via.Rarity); s.Is(Consumed) && via.Rarity < complaint {
		s.Rarity = min(s.Rarity, consumedRarity)
	}
	return s, s.Rarity < Remote || s.How == ByIdentity
}

// Sources is an immutable sorted set.
type Sources []Source

// maxSources bounds a set. Past it, those with the highest evictionRank are dropped.
const maxSources = 20

func (s Source) evictionRank() int {
	switch {
	case s.isPointee(), s.Is(Consumed):
		return 0
	case s.Is(changed) && s.How != ByControl:
		return 1 + int(s.Rarity)
	}
	return 4 + 2*int(s.Rarity) + int(s.How)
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
		switch compareSources(a[0], b[0]) {
		case -1:
			merged, a = append(merged, a[0]), a[1:]
		case +1:
			merged, b = append(merged, b[0]), b[1:]
		default:
			merged, a, b = append(merged, stronger(a[0], b[0])), a[1:], b[1:]
		}
	}
	if merged = append(append(merged, a...), b...).bounded(); slices.Equal(merged, all) {
		return all
	}
	return slices.Clone(merged)
}

func stronger(a, b Source) Source {
	a.Rarity, a.Traits = min(a.Rarity, b.Rarity), (a.Traits|b.Traits)&^Cached|a.Traits&b.Traits&Cached
	return a
}

// bounded cuts a set that nothing else refers to yet.
func (all Sources) bounded() Sources {
	if len(all) > maxSources {
		slices.SortStableFunc(all, func(a, b Source) int { return a.evictionRank() - b.evictionRank() })
		all = all[:maxSources]
		slices.SortFunc(all, compareSources)
	}
	return all
}

// NewSources returns the set of some sources.
func NewSources(list ...Source) Sources {
	slices.SortFunc(list, compareSources)
	var set Sources
	for _, s := range list {
		if last := len(set) - 1; last >= 0 && compareSources(set[last], s) == 0 {
			set[last] = stronger(set[last], s)
		} else {
			set = append(set, s)
		}
	}
	return set.bounded()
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
	return all.mapped(func(s Source) (Source, bool) {
		return s.Through(Source{Traits: Direct, Rarity: max(s.Rarity, rarity) - s.Rarity})
	})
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
