package order

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/symbolic"
)

// Possible returns the conflicts that are undefined if two places coincide at run time (N908 S.3.2.4), for objects
// that are not certainly in one. Each has the code possible-overlap and a Condition. It may set Limit.
func (j *Judgement) Possible() []Conflict {
	j.work = 0
	var found []candidate
	for x, y := range j.cellsThatMayOverlap {
		if c, ok := j.worstPair(sameStorage, x.accesses, y.accesses); ok && c.status == Undefined {
			if found = append(found, c); len(found) > MaxConflicts*MaxConflicts {
				break
			}
		}
	}
	conflicts := j.choose(found, slices.Clone(j.taken))
	for i := range conflicts {
		c := &conflicts[i]
		c.Code, c.Condition = codes.PossibleOverlap, j.condition(c)
		c.First.coincides, c.Second.coincides = true, true
	}
	return j.finish(conflicts)
}

// condition is stated in the expression's own terms if it can be: i == j, even if i is known to be 13.
func (j *Judgement) condition(c *Conflict) string {
	a, b := j.Expr.Nodes[c.First.Node].Place, j.Expr.Nodes[c.Second.Node].Place
	if symbolic.Compare(a, b) != symbolic.Conditional {
		a, b = c.First.Place, c.Second.Place
	}
	return symbolic.Coincidence(a, b)
}

// cellsThatMayOverlap yields the pairs of cells, one of them written unguarded, whose overlap is conditional.
func (j *Judgement) cellsThatMayOverlap(yield func(x, y *cell) bool) {
	var all, movable []*cell
	for i := range j.cells {
		if c := &j.cells[i]; slices.ContainsFunc(c.accesses, func(a *access) bool { return !a.guarded }) {
			all = append(all, c)
			if !c.place.IsFixed() {
				movable = append(movable, c)
			}
		}
	}
	for _, x := range all {
		others := all
		if x.place.IsFixed() {
			others = movable
		}
		for i := 0; x.written && i < len(others); i++ {
			y := others[i]
			alreadyYielded := y.written && y.accesses[0].node < x.accesses[0].node
			if !j.spend() || !alreadyYielded && j.mayOverlap(x.place, y.place) && !yield(x, y) {
				return
			}
		}
	}
}

func (j *Judgement) mayOverlap(a, b *symbolic.Place) bool {
	if symbolic.Compare(a, b) != symbolic.Conditional {
		return false
	}
	objectA, pointerA := a.Root()
	objectB, pointerB := b.Root()
	switch {
	case objectA != nil && objectB == nil:
		return j.oracle.Reaches(pointerB, *objectA)
	case objectA == nil && objectB != nil:
		return j.oracle.Reaches(pointerA, *objectB)
	}
	return true
}
