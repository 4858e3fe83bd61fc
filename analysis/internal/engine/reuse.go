package engine

import (
	"context"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

type parser = func([]token.Token, syntax.FileScope) *syntax.Tree

// spares are analyses of items that have just left the file. Typing often brings them back: an unclosed comment hides
// the rest of the file until it is closed.
type spares struct {
	list   []*analysed // the oldest first
	budget int
}

// add keeps what is in one list of slots and not in another.
func (s *spares) add(from, except []slot) {
	seen, size := make(map[*analysed]bool, len(except)), 0
	for _, kept := range except {
		seen[kept.analysed] = true
	}
	var list []*analysed
	keep := func(a *analysed) {
		if a != nil && !seen[a] {
			list, seen[a] = append(list, a), true
		}
	}
	for _, a := range s.list {
		keep(a)
	}
	for _, dropped := range from {
		if keep(dropped.analysed); dropped.analysed != nil {
			size += dropped.size
		}
	}
	s.budget = max(s.budget, size)
	first := len(list)
	for left := s.budget; first > 0 && list[first-1].size <= left; first-- {
		left -= list[first-1].size
	}
	s.list = append([]*analysed(nil), list[first:]...)
}

// earlier finds a unit's earlier work for an item.
type earlier struct {
	byTokens   map[source.Hash][]slot
	byFunction map[source.Name]*analysed
}

func (u *unit) earlier(sameSetup bool) earlier {
	found := earlier{make(map[source.Hash][]slot, len(u.slots)), make(map[source.Name]*analysed, len(u.slots))}
	serves := func(a *analysed) bool { return a.body != nil || !u.keepsBodies() }
	for _, s := range u.slots {
		if !serves(s.analysed) {
			continue
		}
		if !sameSetup {
			s.verdict = nil
		}
		found.byTokens[s.hash] = append(found.byTokens[s.hash], s)
		if found.byFunction[s.function] == nil || s.linked && !s.inactive() {
			found.byFunction[s.function] = s.analysed
		}
	}
	for _, a := range u.spares.list {
		if serves(a) {
			found.byTokens[a.hash] = append(found.byTokens[a.hash], slot{analysed: a})
		}
	}
	return found
}

// maxCandidates bounds the search among earlier items with equal tokens.
const maxCandidates = 4

// restore fills a slot with earlier work that still holds, if there is any.
func (e earlier) restore(st *state, s *slot) {
	candidates := e.byTokens[st.scope.Item(s.index).Hash]
	for _, old := range candidates[:min(len(candidates), maxCandidates)] {
		if old.answers.Hold(st.scope, s.index) {
			if s.analysed = old.analysed; old.condition.Hash() == s.condition.Hash() {
				s.verdict = old.verdict
			}
			return
		}
	}
}

// version returns the earlier version of the function that an item may define, or nil.
func (e earlier) version(st *state, index int) *analysed {
	for _, name := range st.scope.Item(index).Names {
		if a := e.byFunction[name]; a != nil {
			return a
		}
	}
	return nil
}

// fill gives every slot of a new state its analysis.
func (u *unit) fill(ctx context.Context, next *state) error {
	earlier := u.earlier(u.setup == next.setup)
	var empty []*slot
	for i := range next.slots {
		s := &next.slots[i]
		if err := u.engine.Contain(u.path, func() { earlier.restore(next, s) }); err != nil || s.analysed == nil {
			empty = append(empty, s)
		}
	}
	const itemsPerWorker = 128
	parse, workers := syntax.Parse, u.workers
	if u.purpose == checking {
		workers = min(workers, 1+len(empty)/itemsPerWorker)
	}
	if u.purpose == editing && len(empty) == 1 {
		parse, workers = u.reparser.Parse, 1
	}
	return each(ctx, len(empty), workers, func(i int) {
		if u.purpose == indexing {
			u.engine.foreground.giveWay(ctx)
		}
		s := empty[i]
		if next.result.At(s.index).Main {
			s.analysed = u.engine.analyse(u.path, u.job(next, s.index, earlier.version(next, s.index), parse))
		} else {
			s.analysed = u.engine.headerItem(u.path, next.scope, next.target, s.index)
		}
	})
}
