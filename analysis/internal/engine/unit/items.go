package unit

import (
	"maps"
	"slices"
	"sort"

	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/engine/input"
	"seqpoint/analysis/internal/engine/outline"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/types"
)

// Items are the checked items of a translation unit, with their verdicts. They can be judged without the tokens, which
// take most of the memory, and so they outlive their Unit. They are for one goroutine at a time.
type Items struct {
	Setup *input.Setup

	analyzer *Analyzer
	target   types.Target
	slots    []Slot // by rising index
	tally
	linked  *link.Unit // in the program, when the verdicts were last known to hold
	version uint64     // of linked, then
}

// Slot is a checked item in its place.
type Slot struct {
	*Item
	Index     int // among the items of the translation unit
	Condition *presence.Condition
	Verdict   *Verdict // nil until it is judged

	previous *Verdict // meanwhile, that on an earlier version of the item
	// visible says that callers see the item. They do not see a second function of one name and condition.
	visible bool
}

// Inactive reports whether the item is in a branch that the present flags do not compile.
func (s *Slot) Inactive() bool { return s.Condition.Inactive() }

// Runner returns the runner for one of the slot's expressions.
func (s *Slot) Runner(p *program.Program, q *link.Query, expr Suspect) *program.Runner {
	return p.Runner(q, program.NewHost(s.Definition, s.Index, s.hash, s.Condition), expr.FullExpr)
}

// Slots returns all the slots. Do not change them.
func (it *Items) Slots() []Slot { return it.slots }

// Slot returns the slot of the item at an index, or nil if the item is not checked.
func (it *Items) Slot(index int) *Slot {
	at := sort.Search(len(it.slots), func(i int) bool { return it.slots[i].Index >= index })
	if at == len(it.slots) || it.slots[at].Index != index {
		return nil
	}
	return &it.slots[at]
}

// Tokens returns the size of the items.
func (it *Items) Tokens() int { return it.size }

// FullExpressions returns the number of those in active code.
func (it *Items) FullExpressions() int { return it.expressions }

// Outlines returns those of the large functions, if bodies are kept.
func (it *Items) Outlines() outline.ByItem {
	all := outline.ByItem{}
	for s := range it.large {
		all[s.Index] = s.outline
	}
	return all
}

// tally holds counts and sets over a unit's slots. It is updated with each edit, so that a report need not visit them
// all.
type tally struct {
	size        int            // in tokens
	expressions int            // of active code
	unjudged    map[*Slot]bool // those without a verdict
	notable     map[*Slot]bool // those with a notice, or a verdict that has something to say
	large       map[*Slot]bool // those with an outline
}

func (it *Items) recount() {
	it.tally = tally{unjudged: map[*Slot]bool{}, notable: map[*Slot]bool{}, large: map[*Slot]bool{}}
	for i := range it.slots {
		it.count(&it.slots[i])
	}
}

func (t *tally) count(s *Slot) {
	t.size += s.size
	if !s.Inactive() {
		t.expressions += s.expressions
	}
	if s.outline != nil {
		t.large[s] = true
	}
	t.classify(s)
}

func (t *tally) uncount(s *Slot) {
	t.size -= s.size
	if !s.Inactive() {
		t.expressions -= s.expressions
	}
	delete(t.large, s)
}

func (t *tally) classify(s *Slot) {
	if s.Verdict == nil {
		t.unjudged[s] = true
	}
	if len(s.Notices) > 0 || s.Verdict != nil && (!s.Verdict.isClean() || len(s.Verdict.Cut) > 0) {
		t.notable[s] = true
	} else {
		delete(t.notable, s)
	}
}

// Notable returns the slots with a notice, or a verdict that has something to say.
func (t *tally) Notable() []*Slot { return inOrder(t.notable) }

// HasVerdictsToPlace reports whether a verdict has a finding or a notice, whose location only the tokens can give.
func (t *tally) HasVerdictsToPlace() bool {
	for s := range t.notable {
		if s.Verdict != nil && !s.Verdict.isClean() {
			return true
		}
	}
	return false
}

func inOrder(set map[*Slot]bool) []*Slot {
	return slices.SortedFunc(maps.Keys(set), func(a, b *Slot) int { return a.Index - b.Index })
}
