package effects

import (
	"iter"
	"slices"
)

// segment is a run of steps that are made one after the other. The segments of a function are in an order in which
// only loops lead backwards, and the first is the entry.
type segment struct {
	first, end int32
	next       []int32
	leaves     bool // the function returns after it
}

// graph is a function's control flow, once it is known which of its calls return.
type graph struct {
	segments    []segment
	alive       []bool // the segment lies on a path from the entry to a return
	unavoidable []bool // it lies on all of them
}

func newGraph(segments []segment, stops func(*segment) bool) graph {
	previous := make([][]int32, len(segments))
	var leaving []int32
	flood([]int32{0}, len(segments), func(at int32) []int32 {
		s := &segments[at]
		if stops(s) {
			return nil
		}
		for _, next := range s.next {
			previous[next] = append(previous[next], at)
		}
		if s.leaves {
			leaving = append(leaving, at)
		}
		return s.next
	})
	g := graph{segments: segments, unavoidable: make([]bool, len(segments))}
	g.alive = flood(leaving, len(segments), func(at int32) []int32 { return previous[at] })

	// A path avoids a segment only by jumping over it.
	furthest := int32(0)
	for at := range g.live() {
		g.unavoidable[at] = furthest <= at
		if segments[at].leaves {
			break
		}
		for _, next := range segments[at].next {
			if g.alive[next] {
				furthest = max(furthest, next)
			}
		}
	}
	return g
}

// flood marks all that can be reached from the starts, asking once for the neighbours of each.
func flood(starts []int32, size int, neighbours func(int32) []int32) []bool {
	reached := make([]bool, size)
	for stack := slices.Clone(starts); len(stack) > 0; {
		at := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[at] {
			reached[at] = true
			stack = append(stack, neighbours(at)...)
		}
	}
	return reached
}

func (g *graph) returns() bool { return g.alive[0] }

func (g *graph) live() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at, alive := range g.alive {
			if alive && !yield(int32(at)) {
				return
			}
		}
	}
}

// after marks the segments that can run once a given one has started.
func (g *graph) after(start int32) []bool {
	return flood([]int32{start}, len(g.segments), func(at int32) []int32 {
		if !g.alive[at] {
			return nil
		}
		return g.segments[at].next
	})
}
