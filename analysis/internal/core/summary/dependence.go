package summary

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// SourceKind says what a value can come from.
type SourceKind uint8

// The kinds of source, each with the meaning of Dependence.Index. The last three describe what a pointer points to, and
// last only as long as the pointer is copied or offset.
const (
	FromRead     SourceKind = iota // what the place of Effects[Index] held on entry
	FromArgument                   // the argument at position Index
	FromIndirect                   // the result of Indirect[Index]
	FromTarget                     // Targets[Index]
	FromFresh                      // a new object, as from malloc
	FromMoved                      // an object that has left its old address, as from realloc
)

// DependenceKind says how a value depends on a source.
type DependenceKind uint8

// The kinds of dependence.
const (
	ByData    DependenceKind = iota // return n + 1; or return buf[n];
	ByControl                       // if (n) return 1;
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
)

// Dependence is one source that a value depends on, and how.
type Dependence struct {
	From   SourceKind
	How    DependenceKind
	Traits Traits
	Rarity Rarity // of the path along which it makes a difference
	Index  int32
}

// Is reports whether the dependence has all of some traits.
func (s Dependence) Is(traits Traits) bool { return s.Traits&traits == traits }

func (s Dependence) isPointee() bool { return s.From >= FromTarget }

func (s Dependence) key() int64 { return int64(s.From)<<40 | int64(s.Index)<<8 | int64(s.How) }

// Through composes two dependences. If x depends on a source as s says, and y on x as via says, it returns how y
// depends on that source. It reports false if y does not, or only on a cold path.
func (s Dependence) Through(via Dependence) (Dependence, bool) {
	switch {
	case s.isPointee():
		return s, via.How != ByControl && via.Is(Direct)
	case via.How == ByControl && s.How == ByIdentity:
		return s, false
	case via.How == ByControl:
		s.How, s.Traits = ByControl, s.Traits&(Cached|Changed)
	case s.How != ByControl:
		s.How = max(s.How, via.How)
		s.Traits = s.Traits&^Direct | s.Traits&via.Traits&Direct | via.Traits&Loaded
	}
	s.Rarity = max(s.Rarity, via.Rarity)
	return s, s.Rarity != Cold || s.How == ByIdentity
}

// Dependences is an immutable sorted set.
type Dependences []Dependence

// Bounds on dependence. From a set that is too large, those with the highest evictionRank are dropped.
const (
	maxDependences      = 16
	maxWriteDependences = 5 // for what a write stores

	maxEvictionRank = 31
)

func (s Dependence) evictionRank() int {
	switch {
	case s.isPointee(), s.Is(Consumed):
		return 0
	case s.How != ByControl && (s.Is(Changed) || s.From == FromArgument && !s.Is(Loaded)):
		return min(1+int(s.Rarity), maxEvictionRank)
	}
	return min(4+2*int(s.Rarity)+int(s.How), maxEvictionRank)
}

func (all Dependences) union(others Dependences) Dependences {
	if len(all) == 0 {
		return others
	}
	if len(others) == 0 || &all[0] == &others[0] && len(all) == len(others) {
		return all
	}
	var room [2 * maxDependences]Dependence
	merged, a, b := Dependences(room[:0]), all, others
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
	switch merged = append(append(merged, a...), b...).bounded(maxDependences); {
	case slices.Equal(merged, all):
		return all
	case slices.Equal(merged, others):
		return others
	}
	return merged.clone()
}

// clone is slices.Clone without the cost of append's growth path, which shows in a profile.
func (all Dependences) clone() Dependences {
	own := make(Dependences, len(all))
	copy(own, all)
	return own
}

func stronger(a, b Dependence) Dependence {
	a.Rarity, a.Traits = min(a.Rarity, b.Rarity), (a.Traits|b.Traits)&^Cached|a.Traits&b.Traits
	return a
}

// bounded cuts a set, which nothing else refers to yet, down to those with the lowest evictionRank.
func (all Dependences) bounded(most int) Dependences {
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

// NewDependences returns the set of some sources, whose order it changes.
func NewDependences(list ...Dependence) Dependences { return newDependences(list, maxDependences) }

// newDependences is an insertion sort, since most of a list are repeats, and the rest is nearly in order.
func newDependences(list []Dependence, most int) Dependences {
	if len(list) == 0 {
		return nil
	}
	set := Dependences(list[:1])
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
func (all Dependences) atMost(most int) Dependences {
	if len(all) <= most {
		return all
	}
	var room [maxDependences]Dependence
	return append(Dependences(room[:0]), all...).bounded(most).clone()
}

// mapped applies a function to each source, and drops those for which it reports false.
func (all Dependences) mapped(change func(Dependence) (Dependence, bool)) Dependences {
	var room [maxDependences]Dependence
	list := room[:0]
	for _, s := range all {
		if s, keep := change(s); keep {
			list = append(list, s)
		}
	}
	if slices.Equal(list, all) {
		return all
	}
	return NewDependences(list...)
}

func (all Dependences) through(via Dependence) Dependences {
	return all.mapped(func(s Dependence) (Dependence, bool) { return s.Through(via) })
}

// onlyAt returns the sources of a value that arises only on a path of a given rarity.
func (all Dependences) onlyAt(rarity Rarity) Dependences {
	if rarity == Usual {
		return all
	}
	return all.mapped(func(s Dependence) (Dependence, bool) { return s.onlyAt(rarity) })
}

func (s Dependence) onlyAt(rarity Rarity) (Dependence, bool) {
	return s.Through(Dependence{Traits: Direct, Rarity: rarity})
}

func (all Dependences) filtered(keep func(Dependence) bool) Dependences {
	return all.mapped(func(s Dependence) (Dependence, bool) { return s, keep(s) })
}

func (all Dependences) renumbered(kind SourceKind, position []int32) Dependences {
	return all.mapped(func(s Dependence) (Dependence, bool) {
		if s.From == kind {
			s.Index = position[s.Index]
		}
		return s, s.Index >= 0
	})
}

// Has reports whether one of the sources is of a kind.
func (all Dependences) Has(kind SourceKind) bool {
	return slices.ContainsFunc(all, func(s Dependence) bool { return s.From == kind })
}

func (all Dependences) hash() (h source.Hash) {
	for _, s := range all {
		h = h.Mix(uint64(s.key())).Mix(uint64(s.Traits)<<8 | uint64(s.Rarity))
	}
	return h
}
