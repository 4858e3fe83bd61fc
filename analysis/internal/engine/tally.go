package engine

import (
	"maps"
	"slices"
)

// tally holds counts and sets over a unit's slots. It is updated with each edit, so that a report need not visit them
// all.
type tally struct {
	size        int            // in tokens
	expressions int            // of active code
	unjudged    map[*slot]bool // those without a verdict
	notable     map[*slot]bool // those with a notice, or a verdict that has something to say
	large       map[*slot]bool // those with an outline
}

func (st *state) recount() {
	st.tally = tally{unjudged: map[*slot]bool{}, notable: map[*slot]bool{}, large: map[*slot]bool{}}
	for i := range st.slots {
		st.count(&st.slots[i])
	}
}

func (t *tally) count(s *slot) {
	t.size += s.size
	if !s.inactive() {
		t.expressions += s.expressions
	}
	if s.outline != nil {
		t.large[s] = true
	}
	t.classify(s)
}

func (t *tally) uncount(s *slot) {
	t.size -= s.size
	if !s.inactive() {
		t.expressions -= s.expressions
	}
	delete(t.large, s)
}

func (t *tally) classify(s *slot) {
	if s.verdict == nil {
		t.unjudged[s] = true
	}
	if len(s.notices) > 0 || s.verdict != nil && (!s.verdict.isClean() || len(s.verdict.cut) > 0) {
		t.notable[s] = true
	} else {
		delete(t.notable, s)
	}
}

func (t *tally) notableSlots() []*slot { return inOrder(t.notable) }

// hasVerdictsToPlace reports whether a verdict has a finding or a notice, whose location only the tokens can give.
func (t *tally) hasVerdictsToPlace() bool {
	for s := range t.notable {
		if s.verdict != nil && !s.verdict.isClean() {
			return true
		}
	}
	return false
}

func inOrder(set map[*slot]bool) []*slot {
	return slices.SortedFunc(maps.Keys(set), func(a, b *slot) int { return a.index - b.index })
}
