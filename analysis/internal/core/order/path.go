package order

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// Path is N926's analysis of two accesses to one place.
type Path struct {
	From, To Party    // if they are ordered, From is the earlier
	Nodes    []NodeID // from From.Node up to Meet, and down to To.Node
	Meet     NodeID
	Ordered  bool
	// Point is the operator or call whose sequence point lies between ordered accesses, or NoNode.
	Point  NodeID
	Status Status
	// Rule is the clause that decides, such as "R.1.1" or "A.6". One that is not N926's names its source, as in
	// "C11 6.7.9p23".
	Rule string
	Why  Reason
}

// Path returns the path between two accesses, such as those of a Conflict, and the rule that decides it.
func (j *Judgement) Path(a, b Party) Path {
	if a.Handler || b.Handler {
		return Path{
			From: a, To: b, Nodes: []NodeID{b.Node}, Meet: b.Node, Point: NoNode,
			Status: Unspecified, Rule: clauses[ReasonSignal], Why: ReasonSignal,
		}
	}
	if a.Node == b.Node {
		return Path{
			From: a, To: b, Nodes: []NodeID{b.Node}, Meet: b.Node, Point: NoNode,
			Status: Undefined, Rule: clauses[ReasonUnordered], Why: ReasonUnordered,
		}
	}
	if a.coincides && b.coincides {
		p := j.pair(a.access(), b.access(), sameStorage)
		return j.path(candidate{p, ruling{Undefined, j.presume(p).why}})
	}
	return j.path(j.examine(a.access(), b.access()))
}

func (p Party) access() *access {
	return &access{Access: p.Access, node: p.Node, origin: p.Origin, guarded: p.Guarded}
}

func (j *Judgement) pair(a, b *access, subject subject) pair {
	if b.node < a.node {
		a, b = b, a
	}
	return pair{a, b, j.tree.meet(a.node, b.node), subject}
}

// examine decides a pair of accesses that are taken to overlap or, if both are volatile, may be to two objects.
func (j *Judgement) examine(a, b *access) candidate {
	j.work = 0
	c := candidate{pair: j.pair(a, b, sameStorage)}
	if c.meet != c.b.node && j.Expr.inOppositeArms(c.a.node, c.meet) {
		c.ruling = ruling{WellDefined, ReasonExclusive}
		return c
	}
	c.ruling = j.decide(c.pair)
	if !j.countsAsVolatile(a) || !j.countsAsVolatile(b) {
		return c
	}
	volatile, overlap := c, symbolic.Compare(a.Place, b.Place)
	volatile.subject = sameVolatile
	if overlap != symbolic.Certain {
		volatile.subject = otherVolatile
	}
	if overlap == symbolic.Certain || j.Model.partitionOf(a.Place) == j.Model.partitionOf(b.Place) {
		volatile.ruling = j.decide(volatile.pair)
	} else {
		volatile.ruling = ruling{WellDefined, ReasonVolatile}
	}
	if overlap != symbolic.Certain || volatile.status > c.status {
		return volatile
	}
	return c
}

func (j *Judgement) path(c candidate) Path {
	p := Path{
		From: j.party(c.a), To: j.party(c.b), Meet: c.meet, Ordered: j.ordered(c.pair) && c.why != ReasonExclusive,
		Point: NoNode, Status: c.status, Rule: clauses[c.why], Why: c.why,
	}
	if c.why == ReasonSequencePoint {
		p.Point = j.pointAfter(c.pair)
	}
	for n := c.a.node; n != c.meet; n = j.Expr.Nodes[n].Parent {
		p.Nodes = append(p.Nodes, n)
	}
	p.Nodes = append(p.Nodes, c.meet)
	down := len(p.Nodes)
	for n := c.b.node; n != c.meet; n = j.Expr.Nodes[n].Parent {
		p.Nodes = append(p.Nodes, n)
	}
	slices.Reverse(p.Nodes[down:])
	return p
}

// pointAfter returns the first sequence point between two accesses that are separated by one.
func (j *Judgement) pointAfter(p pair) NodeID {
	if p.a.guarded {
		return p.a.node
	}
	return j.tree.at[p.a.node].fence
}

// maxPathAccesses is how many of an expression's accesses Paths compares with each other.
const maxPathAccesses = 256

// Paths returns up to keep paths between accesses to overlapping places of which one is a write: those of the
// conflicts, then the others with the worst and the most telling first.
func (j *Judgement) Paths(keep int) []Path {
	var paths []Path
	listed := map[[2]NodeID]bool{}
	for _, c := range j.Conflicts[:min(keep, len(j.Conflicts))] {
		paths = append(paths, j.Path(c.First, c.Second))
		listed[[2]NodeID{min(c.First.Node, c.Second.Node), max(c.First.Node, c.Second.Node)}] = true
	}
	var others []candidate
	for k := range min(len(j.accesses), maxPathAccesses) {
		for i := range k {
			a, b := &j.accesses[i], &j.accesses[k]
			if nodes := [2]NodeID{a.node, b.node}; !listed[nodes] && (a.Write || b.Write) && related(a, b) {
				listed[nodes] = a.guarded || b.guarded
				others = append(others, j.examine(a, b))
			}
		}
	}
	slices.SortStableFunc(others, func(x, y candidate) int { return cmp.Compare(j.interest(y), j.interest(x)) })
	for _, c := range others[:min(keep-len(paths), len(others))] {
		paths = append(paths, j.path(c))
	}
	return paths
}

func related(a, b *access) bool {
	return a.node != b.node && symbolic.Compare(a.Place, b.Place) == symbolic.Certain
}

// interest ranks pairs by how much they explain about an expression. It is 0 for the read and the write of one ++ or
// +=.
func (j *Judgement) interest(c candidate) int {
	if j.isImplied(c.a) && j.Expr.Nodes[c.a.node].Parent == c.b.node {
		return 0
	}
	interest := int(c.status)*len(clauses)*2 + int(c.why)*2
	if c.a.Write && c.b.Write {
		interest++
	}
	return interest
}

// WhySafe says why the side effect of a node is well-defined, by the most telling path between it and another
// access to the same place; with ReasonAlone, only From is set. It returns false if the node is not an assignment,
// increment or decrement, or if the place it writes has a conflict.
func (j *Judgement) WhySafe(n NodeID) (Path, bool) {
	own := j.accessesOf(n)
	if !j.Expr.Nodes[n].Op.Writes() || len(own) == 0 || j.taken[own[0].cell] != WellDefined {
		return Path{}, false
	}
	halves := []*access{&own[0]}
	if j.Expr.Nodes[n].Op == OpCompound {
		halves = append(halves, &j.accessesOf(j.Expr.firstOperand(n))[0])
	}
	best, interest := candidate{}, 0
	for i := range j.accesses {
		for _, half := range halves {
			other := &j.accesses[i]
			if !half.Write && !other.Write || !related(half, other) {
				continue
			}
			if c := j.examine(half, other); j.interest(c) > interest {
				best, interest = c, j.interest(c)
			}
		}
	}
	if best.status != WellDefined {
		return Path{}, false
	}
	if interest == 0 {
		return Path{From: j.party(&own[0]), Meet: n, Point: NoNode, Rule: clauses[ReasonAlone], Why: ReasonAlone}, true
	}
	return j.path(best), true
}
