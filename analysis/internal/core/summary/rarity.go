package summary

import (
	"math"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Rarity estimates how seldom a path is taken, as static branch prediction does. Zero is every call that succeeds,
// and each step up is about half as often. Rarities add up along a chain of calls.
type Rarity uint8

// What it costs to take one way of a branch. If a branch has one ordinary way, that costs nothing.
const (
	ordinary Rarity = 1 // if (n > 3) ...
	// Failure is a way that can only return an error: if (!p) return -1;
	Failure   Rarity = 2
	growth    Rarity = 5 // if (n == room) items = realloc(...);
	complaint Rarity = 8 // if (n < 0) warn("negative");
)

const (
	// Cold is the rarity from which an access is only listed, and no dependence on it is followed.
	Cold Rarity = 8
	// maxNesting is the most that ordinary branches add within one function. Every line of a long function is not rare.
	maxNesting Rarity = 4
	// consumedRarity is the most for the accesses by which a call consumes, whatever wrappers stand around them.
	consumedRarity Rarity = 2
)

// Plus returns the rarity of taking two paths, one within the other.
func (r Rarity) Plus(other Rarity) Rarity { return Rarity(min(int(r)+int(other), math.MaxUint8)) }

// path is what is known of the ways to one block.
type path struct {
	rarity      Rarity
	unavoidable bool    // every path that returns goes through it
	succeeds    bool    // it can lead to a return that is no failure
	controllers []int32 // the blocks whose tests decide whether it runs
	// flip is, for a block that branches, the cost of its second likeliest way: what it takes for its test to make a
	// difference.
	flip Rarity
	// addressed is the answer of isAddressed, once decoded is set.
	decoded, addressed bool
}

// maxControllers bounds path.controllers.
const maxControllers = 8

// predict fills c.paths.
func (c *composition) predict() {
	g := c.graph
	c.paths = slices.Repeat([]path{{rarity: math.MaxUint8}}, len(g.next))
	for at := int32(0); at != g.exit(); at = g.postdominator[at] {
		c.paths[at].rarity, c.paths[at].unavoidable = 0, true
	}
	c.markSuccess()
	var costs []Rarity
	for at := range g.live() {
		if len(g.next[at]) < 2 {
			continue
		}
		costs = c.appendCosts(costs[:0], at)
		here := c.paths[at].rarity
		for i, to := range g.next[at] {
			rarity := here.Plus(costs[i])
			if costs[i] < growth {
				rarity = min(rarity, max(here, maxNesting))
			}
			for inside := range g.controlled(at, to) {
				p := &c.paths[inside]
				if p.rarity = min(p.rarity, rarity); len(p.controllers) < maxControllers && !slices.Contains(p.controllers, at) {
					p.controllers = append(p.controllers, at)
				}
			}
		}
		slices.Sort(costs)
		c.paths[at].flip = costs[1]
	}
}

// appendCosts appends the cost of each way out of a block.
func (c *composition) appendCosts(costs []Rarity, from int32) []Rarity {
	next := c.graph.next[from]
	fails := func(to int32) bool { return c.paths[from].succeeds && !c.paths[to].succeeds }
	isCheck := len(next) == 2 && slices.ContainsFunc(next, fails)
	for _, to := range next {
		var cost Rarity
		if fails(to) {
			cost = Failure
		}
		// The way past a check for failure is the main one, whatever it prints or grows.
		if fails(to) || !isCheck {
			for inside := range c.graph.controlled(from, to) {
				cost = max(cost, c.exceptionIn(inside))
			}
		}
		costs = append(costs, cost)
	}
	least, plain := slices.Min(costs), 0
	for i := range costs {
		if costs[i] -= least; costs[i] == 0 {
			plain++
		}
	}
	const manyWays = 5
	for i := range costs {
		if plain >= manyWays {
			costs[i] = max(costs[i], 2*ordinary)
		} else if plain > 1 {
			costs[i] = max(costs[i], c.costOfTest(from, next[i]))
		}
	}
	return costs
}

// costOfTest returns the rarity of a branch that is neither a failure nor exceptional. Each further condition that must
// hold makes it rarer, and so does looking at errno:
//
//	if (a && b) ... // 2
func (c *composition) costOfTest(from, to int32) Rarity {
	if to == c.graph.exit() || len(c.graph.previous[to]) > 1 {
		return ordinary
	}
	when := c.Blocks[to].When
	if when == nil || when.Outer != c.Blocks[from].When {
		return ordinary
	}
	var cost func(test *symbolic.Value) Rarity
	cost = func(test *symbolic.Value) Rarity {
		switch {
		case test.Is(symbolic.And):
			return cost(test.Left) + cost(test.Right)
		case test.Is(symbolic.Equal) && test.Left.Kind == symbolic.ValueLoad && flow.IsErrno(test.Left.Place):
			return Failure
		}
		return ordinary
	}
	const most = 3
	return min(cost(c.results.Value(when.Test)), most)
}

// markSuccess finds the blocks that can lead to a return which does not look like a failure. A failure returns a
// negative constant, or zero from a function that otherwise computes its result.
func (c *composition) markSuccess() {
	failing, zero := map[int32]bool{}, map[int32]bool{}
	computes := false
	for _, exit := range c.Exits {
		switch n, constant := c.results.Value(exit.Value).Constant(); {
		case !constant:
			computes = true
		case n < 0:
			failing[exit.Block] = true
		case n == 0:
			zero[exit.Block] = true
		}
	}
	if len(failing) == 0 && computes {
		failing = zero
	}
	g := c.graph
	for at, succeeds := range flow.Flood(g.exit(), len(g.next), func(at int32) []int32 {
		if at != g.exit() {
			return g.previous[at]
		}
		return slices.DeleteFunc(slices.Clone(g.previous[at]), func(from int32) bool { return failing[from] })
	}) {
		c.paths[at].succeeds = succeeds
	}
}

// exceptionIn returns the rarity of a block that logs a problem or grows an object, and otherwise zero.
func (c *composition) exceptionIn(block int32) (cost Rarity) {
	for i := c.Blocks[block].First; i < c.Blocks[block].End; i++ {
		if call := c.Steps[i].Call; call != nil {
			if complains(call, c.callees[i]) {
				return complaint
			}
			if c.callees[i].grows() {
				cost = growth
			}
		}
	}
	return cost
}

// complains reports whether a call logs a problem, or traces:
//
//	log_error("no memory"); fprintf(stderr, ...);
//
// Its callee is declared cold or always prints to stderr; or it is given a string literal and prints, takes a format,
// or has a name such as log_error.
func complains(call *flow.Call, callee Callee) bool {
	if call.Attributes&types.Cold != 0 || callee.Summary != nil && slices.ContainsFunc(callee.Effects, printsError) {
		return true
	}
	if !slices.ContainsFunc(call.Arguments, (*symbolic.Value).IsText) {
		return false
	}
	if f := call.Function.Function(); f != nil && kindOfName(f.Name)&complainer != 0 {
		return true
	}
	return callee.Summary != nil && (callee.Variadic && call.Discarded || slices.ContainsFunc(callee.Effects, prints))
}

func prints(e Effect) bool {
	return e.Has(Appends) && e.Op != flow.Add && e.Rarity <= Failure && e.Place.InLibrary()
}

var standardError = source.Intern("stderr")

func printsError(e Effect) bool {
	if !e.Always || !prints(e) || e.Place.Pointer == nil || e.Place.Pointer.Kind != symbolic.ValueOffset {
		return false
	}
	stream := e.Place.Pointer.Right
	return stream.Kind == symbolic.ValueLoad && stream.Place.Object.Name == standardError
}

// grows reports whether the purpose of a call is to move an object, as that of realloc is.
func (c Callee) grows() bool {
	return c.Summary != nil && (c.Depends.Has(FromMoved) ||
		slices.ContainsFunc(c.Effects, func(e Effect) bool { return e.Has(Moves) && e.Rarity <= ordinary }))
}
