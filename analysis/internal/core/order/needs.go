package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// eventKinds says roughly what events a subtree has.
type eventKinds uint8

const (
	hasAccess eventKinds = 1 << iota
	hasWrite
	hasPendingWrite
	hasVolatile
	hasCall
	hasShared // an access that a call could conflict with
)

// findNeeds is a quick form of Judge that assumes all places overlap. Private, which may be nil, tells the places that
// no call can reach.
func (e *Expr) findNeeds(private func(*symbolic.Place) bool) (needs Needs) {
	var room [32]eventKinds
	stack := room[:0]
	for n := range NodeID(len(e.Nodes)) {
		node := &e.Nodes[n]
		var below eventKinds
		for operand := n - 1; operand >= node.First; operand = e.Nodes[operand].First - 1 {
			c := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if node.Op.guards() || node.Op.Sequences() && e.isFirstOperand(operand) {
				c &^= hasPendingWrite
			}
			if !node.Op.Sequences() && node.Op != OpBlock {
				needs |= c.needsBeside(below) | below.needsBeside(c)
			}
			below |= c
		}
		if node.Op == OpCall && e.repeatsPointer(n) {
			needs |= NeedsCalls
		}
		own := node.contents()
		if own&hasAccess != 0 && (private == nil || !private(node.Place)) {
			own |= hasShared
		}
		if own&hasAccess != 0 && below&hasPendingWrite != 0 {
			needs |= NeedsJudging
		}
		stack = append(stack, below|own)
	}
	if e.repeatsStaticObject() {
		needs |= NeedsHandlers
	}
	return needs
}

func (c eventKinds) needsBeside(other eventKinds) (needs Needs) {
	if c&hasWrite != 0 && other&hasAccess != 0 || c&other&hasVolatile != 0 {
		needs |= NeedsJudging
	}
	if c&hasCall != 0 && other&(hasCall|hasShared) != 0 {
		needs |= NeedsCalls
	}
	return needs
}

func (n *Node) contents() (c eventKinds) {
	switch {
	case n.Op == OpCall:
		return hasCall
	case n.Op == OpRead:
		c = hasAccess
	case n.writes():
		c = hasAccess | hasWrite | hasPendingWrite
	default:
		return 0
	}
	if n.Place.Volatile {
		c |= hasVolatile
	}
	return c
}

// repeatsPointer reports whether a call is given one address twice, as in swap(&n, &n). That may make the callee's body
// undefined.
func (e *Expr) repeatsPointer(call NodeID) bool {
	const most = 8
	var room [most]*symbolic.Value
	seen := room[:0]
	for operand := call - 1; e.Nodes[operand].First > e.Nodes[call].First &&
		len(seen) < most; operand = e.Nodes[operand].First - 1 {
		v := e.Nodes[operand].Value
		if v.IsAddress() || v.Kind == symbolic.ValueOffset || v.Kind == symbolic.ValueLoad &&
			e.Nodes[call].Signature.Mutable != 0 {
			if slices.ContainsFunc(seen, func(other *symbolic.Value) bool { return symbolic.Same(v, other) }) {
				return true
			}
			seen = append(seen, v)
		}
	}
	return false
}

// writes reports whether the node has a W event.
func (n *Node) writes() bool { return n.Op.Writes() || n.Op == OpStore || n.Op == OpRaise }

func (e *Expr) repeatsStaticObject() bool {
	var room [16]*symbolic.Object
	seen := room[:0]
	for n := range e.Nodes {
		node := &e.Nodes[n]
		if node.Op != OpRead && !node.Op.Writes() {
			continue
		}
		object, _ := node.Place.Root()
		if object == nil || object.Storage != symbolic.StaticLocal && object.Storage != symbolic.Internal &&
			object.Storage != symbolic.External {
			continue
		}
		for _, other := range seen {
			if *other == *object {
				return true
			}
		}
		if seen = append(seen, object); len(seen) == len(room) {
			return true
		}
	}
	return false
}
