package symbolic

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

// Claim says that a condition has a given truth.
type Claim struct {
	Condition *Value
	Truth     bool
}

// bounds is what is assumed of one subject: it lies in [low, high] and is none of excluded.
type bounds struct {
	low, high int64
	excluded  []int64
}

// Assumptions decides whether claims about conditions can hold together. It knows !, && and ||, and comparisons with
// constants or between the same two values. Every other value is an independent subject.
type Assumptions struct {
	subjects map[source.Hash]bounds
	trail    []change
	// alternatives are pairs of claims of which at least one holds.
	alternatives [][2]Claim
	fuel         int
}

type change struct {
	subject source.Hash
	before  bounds
}

// Checkpoint is a state of assumptions to go back to.
type Checkpoint struct{ trail, alternatives int }

var unbounded = bounds{low: math.MinInt64, high: math.MaxInt64}

// Checkpoint returns the present state.
func (s *Assumptions) Checkpoint() Checkpoint { return Checkpoint{len(s.trail), len(s.alternatives)} }

// Restore takes back all that was assumed since a checkpoint.
func (s *Assumptions) Restore(to Checkpoint) {
	for _, c := range slices.Backward(s.trail[to.trail:]) {
		s.subjects[c.subject] = c.before
	}
	s.trail, s.alternatives = s.trail[:to.trail], s.alternatives[:to.alternatives]
}

// Assume adds a claim, unless it contradicts the others.
func (s *Assumptions) Assume(c Claim) bool {
	before := s.Checkpoint()
	s.fuel = maxConditionParts
	if s.add(c) && s.satisfiable(max(0, len(s.alternatives)-maxAlternatives), maxAlternatives) {
		return true
	}
	s.Restore(before)
	return false
}

// satisfiable tries both sides of up to count alternatives, starting at next.
func (s *Assumptions) satisfiable(next, count int) bool {
	if next == len(s.alternatives) || count == 0 {
		return true
	}
	before := s.Checkpoint()
	for _, side := range s.alternatives[next] {
		s.fuel = maxConditionParts
		ok := s.add(side) && s.satisfiable(next+1, count-1)
		s.Restore(before)
		if ok {
			return true
		}
	}
	return false
}

func (s *Assumptions) add(c Claim) bool {
	v := c.Condition
	if s.fuel--; s.fuel < 0 {
		return true
	}
	if v.Kind == ValueOperation {
		switch v.Text {
		case Not:
			return s.add(Claim{v.Left, !c.Truth})
		case And, Or:
			left, right := Claim{v.Left, c.Truth}, Claim{v.Right, c.Truth}
			if c.Truth == (v.Text == And) {
				return s.add(left) && s.add(right)
			}
			s.alternatives = append(s.alternatives, [2]Claim{left, right})
			return true
		case Equal, Unequal, Less, LessEqual, More, MoreEqual:
			return s.addComparison(v, c.Truth)
		}
	}
	return s.narrow(v.Hash(), 0, relationsOf(Unequal, c.Truth))
}

// relations is a set of outcomes of a comparison.
type relations uint8

const (
	below relations = 1 << iota
	level
	above
)

var relationsByOperator = map[source.Name]relations{
	Equal: level, Unequal: below | above, Less: below, LessEqual: below | level, More: above, MoreEqual: above | level,
}

func relationsOf(operator source.Name, truth bool) relations {
	if truth {
		return relationsByOperator[operator]
	}
	return (below | level | above) &^ relationsByOperator[operator]
}

func (s *Assumptions) addComparison(v *Value, truth bool) bool {
	left, right, allowed := v.Left, v.Right, relationsOf(v.Text, truth)
	if left.sum < right.sum { // a constant goes to the right, and a < b has the subject of b > a
		left, right, allowed = right, left, allowed&level|allowed&below<<2|allowed&above>>2
	}
	n, constant := right.Constant()
	switch {
	case !constant:
		return s.narrow(left.Hash().MixHash(right.Hash()), 0, allowed)
	case n == 0 && (allowed == level || allowed == below|above):
		return s.add(Claim{left, allowed != level})
	}
	return s.narrow(left.Hash(), n, allowed)
}

// narrow assumes that a subject compares with n in one of the allowed ways.
func (s *Assumptions) narrow(subject source.Hash, n int64, allowed relations) bool {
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
	if allowed&level == 0 && len(b.excluded) < maxExcluded && !slices.Contains(b.excluded, n) {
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
