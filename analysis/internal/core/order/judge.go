package order

import (
	"cmp"
	"fmt"
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// The limits on one full expression. Past one, Judgement.Limit says so.
const (
	// MaxWork bounds the pairs of accesses, and their conditions, that are examined one by one. Only hundreds of
	// accesses to one object under conditions that exclude each other come near it.
	MaxWork = 1 << 23
	// MaxConflicts bounds the conflicts reported, since each has orderings as long as the expression.
	MaxConflicts = 50
)

// maxObjectsPerPair is how many objects are reported for the same two calls. Two calls into a subsystem share all of
// its state, and one change mends every such conflict.
const maxObjectsPerPair = 4

// Judgement is the verdict on a full expression, and the means to explain it. It is not safe for concurrent use.
type Judgement struct {
	Expr  *Expr
	Model Model
	// Status is the worst status of Conflicts.
	Status Status
	// Conflicts holds the worst certain conflict for each object, in the order of the source.
	Conflicts []Conflict
	// Limit is empty, or a message that names the limit past which the expression was not checked.
	Limit string

	oracle     Oracle
	tree       tree
	accesses   []access                   // in the order of their nodes
	conditions map[NodeID]*symbolic.Value // settled, by the operator that branches
	cells      []cell
	taken      []Status // for each cell, the status of the conflict reported for it
	work       int      // counts towards MaxWork
	scratch    symbolic.Assumptions
	scanner    scanner
}

// Judge finds the conflicts of a full expression, in time nearly linear in its size. The oracle may be nil.
func Judge(e *Expr, model Model, oracle Oracle) *Judgement {
	if oracle == nil {
		oracle = emptyOracle{}
	}
	j := &Judgement{Expr: e, Model: model, oracle: oracle, tree: newTree(e)}
	resolved := resolve(&j.tree, oracle)
	j.accesses, j.conditions = resolved.accesses, resolved.conditions
	j.gatherCells()
	j.taken = make([]Status, len(j.cells))
	conflicts := j.choose(j.candidates(), j.taken)
	j.Conflicts = j.finish(slices.Concat(conflicts, j.conflictsInside(resolved.inside), j.interruptions(j.taken)))
	for i := range j.Conflicts {
		j.Status = max(j.Status, j.Conflicts[i].Status)
	}
	return j
}

// spend counts one comparison towards MaxWork, and reports whether the limit still allows it.
func (j *Judgement) spend() bool {
	j.work++
	return j.work <= MaxWork
}

// candidates returns the worst pair of each group.
func (j *Judgement) candidates() (found []candidate) {
	for subject, group := range j.groups {
		if c, ok := j.worstPair(subject, group[0], group[1]); ok {
			found = append(found, c)
		}
	}
	return found
}

// groups yields the accesses that may conflict: those of each cell, of each two cells that overlap, and of each
// volatile partition. The second list of a group is nil unless its pairs are between two cells.
func (j *Judgement) groups(yield func(subject, [2][]*access) bool) {
	going := true
	offer := func(subject subject, some, others []*access) {
		going = going && (len(some)+len(others) < 2 || yield(subject, [2][]*access{some, others}))
	}
	for i := range j.cells {
		c := &j.cells[i]
		if c.written {
			offer(sameStorage, c.accesses, nil)
		}
		offer(sameVolatile, c.volatile, nil)
	}
	for x, y := range j.overlappingCells {
		if x.written || y.written {
			offer(sameStorage, x.accesses, y.accesses)
		}
		if x.volatile != nil && y.volatile != nil {
			offer(sameVolatile, x.volatile, y.volatile)
		}
	}
	for _, box := range j.blackBoxes() {
		offer(otherVolatile, box, nil)
	}
}

// choose keeps the worst candidate for each object. It records the status of each reported cell in taken.
func (j *Judgement) choose(found []candidate, taken []Status) (conflicts []Conflict) {
	slices.SortStableFunc(found, func(x, y candidate) int {
		return cmp.Or(
			cmp.Compare(y.status, x.status), cmp.Compare(x.subject, y.subject),
			cmp.Compare(x.depth(), y.depth()), cmp.Compare(y.rank(), x.rank()))
	})
	environment := WellDefined // the flags and the modes are reported as one object
	perPair := map[[2]NodeID]int{}
	for _, c := range found {
		a, b := &taken[c.a.cell], &taken[c.b.cell]
		if c.a.Place.IsFloatEnvironment() {
			a, b = &environment, &environment
		}
		if max(*a, *b) >= c.status || j.addressInDoubt(c.a, taken) || j.addressInDoubt(c.b, taken) {
			continue
		}
		*a, *b = c.status, c.status
		events := [2]NodeID{c.a.node, c.b.node}
		if perPair[events]++; perPair[events] <= maxObjectsPerPair {
			conflicts = append(conflicts, j.conflict(c))
		}
	}
	return conflicts
}

// depth is greater for a[i] than for i, so that a cause is chosen before its consequences.
func (c candidate) depth() int { return max(c.a.Place.Depth(), c.b.Place.Depth()) }

// addressInDoubt reports whether an lvalue is computed from an object whose own accesses are undefined, as a[i] is
// in a[i] = a[i++]++. What it designates is then not known.
func (j *Judgement) addressInDoubt(a *access, taken []Status) bool {
	if a.guarded {
		return false
	}
	lvalue := j.lvalueOf(a.node)
	for n := lvalue - 1; n >= max(j.Expr.Nodes[lvalue].First, lvalue-symbolic.MaxDepth); n-- {
		if inner := j.accessesOf(n); len(inner) == 1 && taken[inner[0].cell] == Undefined {
			return true
		}
	}
	return false
}

// finish puts conflicts in the order of the source and applies the limits.
func (j *Judgement) finish(conflicts []Conflict) []Conflict {
	if len(conflicts) > MaxConflicts {
		conflicts = conflicts[:MaxConflicts]
		j.Limit = fmt.Sprintf("this expression is past the limit of %d findings; no more are reported", MaxConflicts)
	}
	if j.work > MaxWork {
		j.Limit = fmt.Sprintf("this expression is past the limit of %d comparisons between accesses; "+
			"it is checked only in part", MaxWork)
	}
	slices.SortStableFunc(conflicts, func(x, y Conflict) int {
		a, _ := x.Blamed()
		b, _ := y.Blamed()
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	return conflicts
}

func (j *Judgement) conflict(c candidate) Conflict {
	first, second := c.a, c.b
	if c.status == Undefined && !first.Write && second.Write {
		first, second = second, first
	}
	return Conflict{
		Code: j.code(c.pair), Status: c.status, Object: j.objectName(first, second),
		First: j.party(first), Second: j.party(second),
		Ordered: j.ordered(c.pair), Meet: c.meet, Distinct: c.subject == otherVolatile, Earlier: NoNode,
	}
}

// objectName names the storage that two accesses share: by the smaller place, and as the source does if it can.
func (j *Judgement) objectName(a, b *access) string {
	if a.Place.Covers(b.Place) && (!b.Place.Covers(a.Place) || j.directness(b) > j.directness(a)) {
		a = b
	}
	return j.designation(a)
}

// directness ranks an access by how good a name it gives to its place: x is better than *p, where p is known to be &x.
func (j *Judgement) directness(a *access) int {
	switch {
	case a.Name != "":
		return 3
	case a.guarded:
		return 1
	case j.Expr.Nodes[a.node].Place.IsFixed() || !a.Place.IsFixed():
		return 2
	}
	return 0
}

// designation returns the place of an access as the expression spells it or, in a call, as the caller would.
func (j *Judgement) designation(a *access) string {
	switch {
	case a.Name != "":
		return a.Name
	case a.guarded || a.Place.IsFloatEnvironment():
		return a.Place.String()
	}
	return j.Expr.Nodes[a.node].Place.String()
}

func (j *Judgement) party(a *access) Party {
	event, _ := j.Event(a.node)
	party := a.bare()
	party.Span, party.Object = event.Span, j.designation(a)
	if a.guarded {
		party.Function = event.Object
	}
	return party
}

// accessesOf returns the accesses that a node's event makes.
func (j *Judgement) accessesOf(n NodeID) []access { return j.accessesFrom(n, n) }

// accessesFrom returns the accesses of the nodes from first to last.
func (j *Judgement) accessesFrom(first, last NodeID) []access {
	from := func(n NodeID) int {
		i, _ := slices.BinarySearchFunc(j.accesses, n, func(a access, n NodeID) int { return cmp.Compare(a.node, n) })
		return i
	}
	return j.accesses[from(first):from(last+1)]
}

// Accesses returns what a node's event reads and writes, with all that is known applied to the places.
func (j *Judgement) Accesses(n NodeID) []Party {
	accesses := j.accessesOf(n)
	parties := make([]Party, len(accesses))
	for i := range accesses {
		parties[i] = j.party(&accesses[i])
	}
	return parties
}
