package summary

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/flow"
)

// graph is a function's control flow, once it is known which of its calls return. It has one node for each block,
// and a last one for the exit. Only the nodes on a path from the entry to the exit have edges.
type graph struct {
	next, previous [][]int32
	alive          []bool
	loops          bool
	loopEnd        []int32 // for each node, the last from which a loop leads back to it or before it; otherwise -1
	dominator      []int32 // the immediate one of each node
	postdominator  []int32
}

func newGraph(blocks []flow.Block, stops func(*flow.Block) bool) *graph {
	size := len(blocks) + 1
	g := &graph{next: make([][]int32, size), previous: make([][]int32, size), loopEnd: slices.Repeat([]int32{-1}, size)}
	flow.Flood(0, size, func(at int32) []int32 {
		if at == g.exit() || stops(&blocks[at]) {
			return nil
		}
		if g.next[at] = blocks[at].Next; blocks[at].Leaves {
			g.next[at] = append(slices.Clip(g.next[at]), g.exit())
		}
		for _, next := range g.next[at] {
			g.previous[next] = append(g.previous[next], at)
		}
		return g.next[at]
	})
	g.alive = flow.Flood(g.exit(), size, func(at int32) []int32 { return g.previous[at] })
	dead := func(at int32) bool { return !g.alive[at] }
	for at, next := range g.next {
		if slices.ContainsFunc(next, dead) {
			g.next[at] = slices.DeleteFunc(slices.Clone(next), dead)
		}
		for _, to := range g.next[at] {
			if int(to) <= at {
				g.loops, g.loopEnd[to] = true, int32(at)
			}
		}
	}
	for at := 1; at < size; at++ {
		if g.loopEnd[at-1] >= int32(at) {
			g.loopEnd[at] = max(g.loopEnd[at], g.loopEnd[at-1])
		}
	}
	if g.returns() {
		g.dominator, g.postdominator = dominators(0, g.next, g.previous), dominators(g.exit(), g.previous, g.next)
	}
	return g
}

func (g *graph) exit() int32   { return int32(len(g.next) - 1) }
func (g *graph) returns() bool { return g.alive[0] }

// live yields the blocks that lie on a path from the entry to the exit.
func (g *graph) live() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at := range g.exit() {
			if g.alive[at] && !yield(at) {
				return
			}
		}
	}
}

// after marks the nodes that can be reached from one, itself included.
func (g *graph) after(start int32) []bool {
	return flow.Flood(start, len(g.next), func(at int32) []int32 { return g.next[at] })
}

// dominates reports whether every path to b goes through a. It gives up on a distant one.
func (g *graph) dominates(a, b int32) bool {
	const maxClimb = 256
	for i := 0; b > a && i < maxClimb; i++ {
		b = g.dominator[b]
	}
	return a == b
}

// controlled yields the nodes that are control dependent on an edge: taking it makes sure that they run, and taking
// another way does not.
func (g *graph) controlled(from, to int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at := to; at != g.postdominator[from] && at != g.exit() && yield(at); {
			at = g.postdominator[at]
		}
	}
}

// dominators returns the immediate dominator of each node that the root leads to, and -1 for the others. It is the
// iterative algorithm of Cooper, Harvey and Kennedy.
func dominators(root int32, next, previous [][]int32) []int32 {
	order, number := postorder(root, next)
	dominator := slices.Repeat([]int32{-1}, len(next))
	dominator[root] = root
	for again := true; again; {
		again = false
		for _, at := range slices.Backward(order[:len(order)-1]) {
			common := int32(-1)
			for _, from := range previous[at] {
				if dominator[from] < 0 {
					continue
				}
				for common >= 0 && from != common {
					if number[from] < number[common] {
						from = dominator[from]
					} else {
						common = dominator[common]
					}
				}
				common = from
			}
			again, dominator[at] = again || dominator[at] != common, common
		}
	}
	return dominator
}

// postorder returns the nodes that the root leads to, and the position of each among them.
func postorder(root int32, next [][]int32) (order, number []int32) {
	type visit struct{ at, done int32 }
	order, number = make([]int32, 0, len(next)), make([]int32, len(next))
	seen := make([]bool, len(next))
	seen[root] = true
	for stack := []visit{{root, 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if int(top.done) == len(next[top.at]) {
			number[top.at] = int32(len(order))
			order, stack = append(order, top.at), stack[:len(stack)-1]
			continue
		}
		to := next[top.at][top.done]
		if top.done++; !seen[to] {
			seen[to], stack = true, append(stack, visit{to, 0})
		}
	}
	return order, number
}
