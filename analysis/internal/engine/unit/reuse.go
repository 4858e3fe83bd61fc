package unit

import (
	"context"

	"seqpoint/analysis/internal/engine/work"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

type parser = func([]token.Token, syntax.FileScope) *syntax.Tree

// removedItems are analyses of items that have just left the file. Typing often brings them back: an unclosed comment hides
// the rest of the file until it is closed.
type removedItems struct {
	list   []*Item // the oldest first
	budget int
	target types.Target // for which they were made
}

// add keeps what is in one list of slots and not in another.
func (s *removedItems) add(from, except []Slot) {
	seen, size := make(map[*Item]bool, len(except)), 0
	for _, kept := range except {
		seen[kept.Item] = true
	}
	var list []*Item
	keep := func(a *Item) {
		if a != nil && !seen[a] {
			list, seen[a] = append(list, a), true
		}
	}
	for _, a := range s.list {
		keep(a)
	}
	for _, dropped := range from {
		if keep(dropped.Item); dropped.Item != nil {
			size += dropped.size
		}
	}
	s.budget = max(s.budget, size)
	first := len(list)
	for left := s.budget; first > 0 && list[first-1].size <= left; first-- {
		left -= list[first-1].size
	}
	s.list = append([]*Item(nil), list[first:]...)
}

// earlier finds a file's earlier work for an item.
type earlier struct {
	byTokens   map[source.Hash][]Slot
	byFunction map[source.Name]*Item
}

func (b *Builder) earlier(from *Items, sameSetup bool) earlier {
	found := earlier{make(map[source.Hash][]Slot, len(from.slots)), make(map[source.Name]*Item, len(from.slots))}
	serves := func(a *Item) bool { return a.Body != nil || !b.KeepBodies }
	for _, s := range from.slots {
		if !serves(s.Item) {
			continue
		}
		if !sameSetup {
			s.Verdict = nil
		}
		found.byTokens[s.hash] = append(found.byTokens[s.hash], s)
		if found.byFunction[s.Function] == nil || s.visible && !s.Inactive() {
			found.byFunction[s.Function] = s.Item
		}
	}
	for _, a := range b.removedItems.list {
		if serves(a) {
			found.byTokens[a.hash] = append(found.byTokens[a.hash], Slot{Item: a})
		}
	}
	return found
}

// maxCandidates bounds the search among earlier items with equal tokens.
const maxCandidates = 4

// restore fills a slot with earlier work that still holds, if there is any.
func (e earlier) restore(from Source, s *Slot) {
	candidates := e.byTokens[from.Scope.Item(s.Index).Hash]
	for _, old := range candidates[:min(len(candidates), maxCandidates)] {
		if old.answers.Hold(from.Scope, s.Index) {
			if s.Item = old.Item; old.Condition.Hash() == s.Condition.Hash() {
				s.Verdict = old.Verdict
			}
			return
		}
	}
}

// version returns the earlier version of the function that an item may define, or nil.
func (e earlier) version(from Source, index int) *Item {
	for _, name := range from.Scope.Item(index).Names {
		if a := e.byFunction[name]; a != nil {
			return a
		}
	}
	return nil
}

// fill gives every slot of a new unit its analysis.
func (b *Builder) fill(ctx context.Context, u *Unit, before *Items) error {
	earlier := b.earlier(before, before.Setup == u.Setup)
	var empty []*Slot
	for i := range u.slots {
		s := &u.slots[i]
		if err := b.Contain(u.Setup.Path, func() { earlier.restore(u.Source, s) }); err != nil || s.Item == nil {
			empty = append(empty, s)
		}
	}
	const itemsPerWorker = 128 // where other files keep the cores busy too
	parse, workers := syntax.Parse, b.Workers
	switch {
	case !b.Editing:
		workers = min(workers, 1+len(empty)/itemsPerWorker)
	case len(empty) == 1:
		parse = b.reparser.Parse
	}
	return work.Each(ctx, len(empty), workers, func(i int) {
		if b.Pause != nil {
			b.Pause(ctx)
		}
		s := empty[i]
		if u.Result.At(s.Index).Main {
			s.Item = b.analyse(u.Setup.Path, b.job(u.Source, s.Index, earlier.version(u.Source, s.Index), parse))
		} else {
			s.Item = b.headerItem(u.Setup.Path, u.Source, s.Index)
		}
	})
}
