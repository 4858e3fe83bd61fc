package order

import (
	"math"
	"slices"

	"seqpoint/analysis/internal/source"
)

// Bounds on the effort spent on conditions. Past them, conditions are taken not to exclude each other.
const (
	maxConditionParts = 64 // operators looked at in one condition
	maxAlternatives   = 6  // disjunctions tried together
	maxExcluded       = 64 // values that one subject is known not to have
)

// claim says that a condition has a given truth.
type claim struct {
	condition *Value
	truth     bool
}

// bounds is what is assumed of one subject: it lies in [low, high] and is none of excluded.
type bounds struct {
	low, high int64
	excluded  []int64
}

// assumptions decides whether claims about conditions can hold together. It knows !, && and ||, and comparisons with
// constants or between the same two values. Every other value is an independent subject.
type assumptions struct {
	subjects map[source.Hash]bounds
	trail    []change
	// alternatives are pairs of claims of which at least one holds.
	alternatives [][2]claim
	fuel         int
}

type change struct {
	subject source.Hash
	before  bounds
}

// checkpoint is a state of assumptions to go back to.
type checkpoint struct{ trail, alternatives int }

var unbounded = bounds{low: math.MinInt64, high: math.MaxInt64}

func (s *assumptions) checkpoint() checkpoint { return checkpoint{len(s.trail), len(s.alternatives)} }

func (s *assumptions) restore(to checkpoint) {
	for _, c := range slices.Backward(s.trail[to.trail:]) {
		s.subjects[c.subject] = c.before
	}
	s.trail, s.alternatives = s.trail[:to.trail], s.alternatives[:to.alternatives]
}

// assume adds a claim, unless it contradicts the others.
func (s *assumptions) assume(c claim) bool {
	before := s.checkpoint()
	s.fuel = maxConditionParts
	if s.add(c) && s.satisfiable(max(0, len(s.alternatives)-maxAlternatives), maxAlternatives) {
		return true
	}
	s.restore(before)
	return false
}

// satisfiable tries both sides of up to count alternatives, starting at next.
func (s *assumptions) satisfiable(next, count int) bool {
	if next == len(s.alternatives) || count == 0 {
		return true
	}
	before := s.checkpoint()
	for _, side := range s.alternatives[next] {
		s.fuel = maxConditionParts
		ok := s.add(side) && s.satisfiable(next+1, count-1)
		s.restore(before)
		if ok {
			return true
		}
	}
	return false
}

func (s *assumptions) add(c claim) bool {
	v := c.condition
	if s.fuel--; s.fuel < 0 {
		return true
	}
	if v.Kind == ValueOperation {
		switch v.Text {
		case not:
			return s.add(claim{v.Left, !c.truth})
		case and, or:
			left, right := claim{v.Left, c.truth}, claim{v.Right, c.truth}
			if c.truth == (v.Text == and) {
				return s.add(left) && s.add(right)
			}
			s.alternatives = append(s.alternatives, [2]claim{left, right})
			return true
		case equal, unequal, less, lessEqual, more, moreEqual:
			return s.addComparison(v, c.truth)
		}
	}
	return s.narrow(v.Hash(), 0, relationsOf(unequal, c.truth))
}

// relations is a set of outcomes of a comparison.
type relations uint8

const (
	below relations = 1 << iota
	same
	above
)

var relationsByOperator = map[source.Name]relations{
	equal: same, unequal: below | above, less: below, lessEqual: below | same, more: above, moreEqual: above | same,
}

func relationsOf(operator source.Name, truth bool) relations {
	if truth {
		return relationsByOperator[operator]
	}
	return (below | same | above) &^ relationsByOperator[operator]
}

func (s *assumptions) addComparison(v *Value, truth bool) bool {
	left, right, allowed := v.Left, v.Right, relationsOf(v.Text, truth)
	if left.sum < right.sum { // a constant goes to the right, and a < b has the subject of b > a
		left, right, allowed = right, left, allowed&same|allowed&below<<2|allowed&above>>2
	}
	n, constant := right.Constant()
	switch {
	case !constant:
		return s.narrow(left.Hash().MixHash(right.Hash()), 0, allowed)
	case n == 0 && (allowed == same || allowed == below|above):
		return s.add(claim{left, allowed != same})
	}
	return s.narrow(left.Hash(), n, allowed)
}

// narrow assumes that a subject compares with n in one of the allowed ways.
func (s *assumptions) narrow(subject source.Hash, n int64, allowed relations) bool {
	b, ok := s.subjects[subject]
	if !ok {
		b = unbounded
	}
	if s.subjects == nil {
		s.subjects = map[source.Hash]bounds{}
	}
	s.trail = append(s.trail, change{subject, b})
	if allowed&below == 0 {
		b.low = max(b.low, n)
	}
	if allowed&above == 0 {
		b.high = min(b.high, n)
	}
	if allowed&same == 0 && len(b.excluded) < maxExcluded && !slices.Contains(b.excluded, n) {
		b.excluded = append(b.excluded, n)
	}
	s.subjects[subject] = b
	return !b.empty()
}

func (b bounds) empty() bool {
	for b.low < b.high && slices.Contains(b.excluded, b.low) {
		b.low++
	}
	return b.low > b.high || slices.Contains(b.excluded, b.low)
}

// assumeReached assumes the conditions under which a node is evaluated, and reports whether they can hold.
func (j *Judgement) assumeReached(s *assumptions, n NodeID) bool {
	for arm := j.tree.at[n].arm; arm != NoNode; {
		branch := j.Expr.Nodes[arm].Parent
		j.work++
		if !s.assume(claim{j.conditions[branch], j.Expr.evaluatedWhen(arm)}) {
			return false
		}
		arm = j.tree.at[branch].arm
	}
	return true
}

// together reports whether one evaluation can reach both of two nodes.
func (j *Judgement) together(a, b NodeID) bool {
	defer j.scratch.restore(checkpoint{})
	return j.assumeReached(&j.scratch, a) && j.assumeReached(&j.scratch, b)
}
