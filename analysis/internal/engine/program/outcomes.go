package program

import (
	"cmp"
	"maps"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/run/trial"
	"seqpoint/analysis/internal/source"
)

// An expression is judged more than once: for its verdict, for each report, for a hover. So the outcomes of its runs are
// remembered, with what they rest on, until its function changes. After that they serve as estimates, so that a finding does not
// come and go while the user types.

// Typing leaves behind expressions and functions that are gone. These bound how many are remembered, for a function and for a file.
const spareOutcomes, spareHosts = 64, 16

// hostKey identifies a function in which runs start.
type hostKey struct {
	path string
	VariantKey
}

// hostRuns are the runs in one version of a function.
type hostRuns struct {
	definition *flow.Definition
	runs       map[runKey]*run
	// earlier are the outcomes in earlier versions, the latest first. A cancelled report makes only some runs, so the last version
	// alone would not do.
	earlier []placedOutcome
	most    int // runs in any earlier version
}

// question is two operands of an expression, wherever that stands. Their spans are in the expression.
type question struct {
	expression source.Hash
	trial.Operands
}

// runKey identifies a question in one version of a function.
type runKey struct {
	question
	start int32 // of the expression in its item
}

type run struct {
	outcome *trial.Outcome // nil if there was no run
	unit    *link.Unit     // of which the uses are
	uses    link.Uses
}

type placedOutcome struct {
	runKey
	*trial.Outcome
}

// outcomes returns those of this version in the order of the source, and then the earlier ones of other questions.
func (h *hostRuns) outcomes() (all []placedOutcome) {
	asked := map[question]bool{}
	for key, r := range h.runs {
		all, asked[key.question] = append(all, placedOutcome{key, r.outcome}), true
	}
	slices.SortFunc(all, func(a, b placedOutcome) int { return cmp.Compare(a.start, b.start) })
	for _, o := range h.earlier {
		if !asked[o.question] {
			all = append(all, o)
		}
	}
	return all
}

// runsIn returns nil if there are none. The program must be locked.
func (p *Program) runsIn(where hostKey) *hostRuns {
	if m := p.members[where.path]; m != nil {
		return m.runs[where.VariantKey]
	}
	return nil
}

func (p *Program) rememberedRun(where hostKey, definition *flow.Definition, key runKey) *run {
	p.mu.Lock()
	defer p.mu.Unlock()
	if h := p.runsIn(where); h != nil && h.definition == definition {
		return h.runs[key]
	}
	return nil
}

func (p *Program) rememberRun(where hostKey, definition *flow.Definition, key runKey, r *run) {
	p.mu.Lock()
	defer p.mu.Unlock()
	m := p.members[where.path]
	if m == nil {
		return
	}
	h := m.runs[where.VariantKey]
	switch {
	case h == nil:
		m.makeRoomForHost()
		h = &hostRuns{definition: definition, runs: map[runKey]*run{}}
		m.runs[where.VariantKey] = h
	case h.definition != definition:
		all, most := h.outcomes(), max(h.most, len(h.runs))
		*h = hostRuns{definition, map[runKey]*run{}, all[:min(len(all), most+spareOutcomes)], most}
	}
	h.runs[key] = r
}

// makeRoomForHost forgets the functions that are gone, once they are many. An unclosed comment hides some only for a moment.
func (m *member) makeRoomForHost() {
	if m.runs == nil {
		m.runs = map[VariantKey]*hostRuns{}
	}
	if len(m.runs) < len(m.sites)+spareHosts {
		return
	}
	defined := map[VariantKey]bool{}
	for definition, at := range m.sites {
		if definition.Function != nil {
			defined[KeyOf(definition.Function.Name, at.condition)] = true
		}
	}
	maps.DeleteFunc(m.runs, func(key VariantKey, _ *hostRuns) bool { return !defined[key] })
}

// similarRun returns the outcome for the nearest equal expression in the latest version of a function that has any, or nil.
func (p *Program) similarRun(where hostKey, key runKey) *trial.Outcome {
	p.mu.Lock()
	defer p.mu.Unlock()
	h := p.runsIn(where)
	if h == nil {
		return nil
	}
	var equal []placedOutcome
	for other, r := range h.runs {
		if other.question == key.question {
			equal = append(equal, placedOutcome{other, r.outcome})
		}
	}
	if equal == nil {
		equal = slices.DeleteFunc(slices.Clone(h.earlier), func(o placedOutcome) bool { return o.question != key.question })
	}
	if len(equal) == 0 {
		return nil
	}
	distance := func(o placedOutcome) int32 { return max(o.start-key.start, key.start-o.start) }
	return slices.MinFunc(equal, func(a, b placedOutcome) int {
		return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(a.start, b.start))
	}).Outcome
}
