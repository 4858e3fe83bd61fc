package summary

import (
	"slices"
)

// Rarity says on what kind of path something happens. Rarities do not add up: a path within another, in one function or
// through calls, has the greater of the two.
type Rarity uint8

// The rarities.
const (
	Usual     Rarity = iota // on every call that succeeds
	Sometimes               // behind any number of ordinary branches: if (n > 3) ...
	Seldom                  // where an object grows: if (n == room) items = realloc(...);
	// Cold is only after a failure, with an error report or when memory is exhausted; see cold.go. A cold access is only
	// listed, and no dependence on it is followed.
	Cold
)

// path is what is known of the ways to one block.
type path struct {
	rarity      Rarity
	unavoidable bool    // every path that returns goes through it
	succeeds    bool    // it can lead to a return that does not look like a failure
	recovers    bool    // it can lead to a return that is not surely one
	traces      bool    // its messages are printed on one way of a branch, and another way has none
	controllers []int32 // the blocks whose tests decide whether it runs
	// flip is, for a block that branches, how rarely its test makes a difference.
	flip Rarity
	// addressed is the answer of isAddressed, once decoded is set.
	decoded, addressed bool
}

// maxControllers bounds path.controllers.
const maxControllers = 8

// predict fills c.paths.
func (c *composition) predict() {
	g := c.graph
	c.paths = slices.Repeat([]path{{rarity: Cold}}, len(g.next))
	for at := int32(0); at != g.exit(); at = g.postdominator[at] {
		c.paths[at].rarity, c.paths[at].unavoidable = Usual, true
	}
	c.markSuccess()
	var ways []way
	for at := range g.live() {
		if len(g.next[at]) < 2 {
			continue
		}
		ways = ways[:0]
		for _, to := range g.next[at] {
			ways = append(ways, c.wayTo(at, to))
		}
		c.paths[at].flip = rank(ways)
		isSilentSomewhere := slices.ContainsFunc(ways, func(w way) bool { return !w.prints && !w.fails })
		for i, to := range g.next[at] {
			rarity := max(c.paths[at].rarity, ways[i].rarity)
			for inside := range g.controlled(at, to) {
				p := &c.paths[inside]
				p.rarity = min(p.rarity, rarity)
				p.traces = !p.unavoidable && (p.traces || c.paths[at].traces || isSilentSomewhere && ways[i].rarity > Usual)
				if len(p.controllers) < maxControllers && !slices.Contains(p.controllers, at) {
					p.controllers = append(p.controllers, at)
				}
			}
		}
	}
}

// way is one edge out of a block that branches, with what the blocks that it controls do.
type way struct {
	rarity      Rarity
	fails       bool // it can only end in what looks like a failure
	surelyFails bool
	exhausted   bool // an allocation has given a null pointer
	reports     bool // it makes an error report
	prints      bool // it prints a message of any kind
	grows       bool
}

func (c *composition) wayTo(from, to int32) way {
	w := way{
		fails:       c.paths[from].succeeds && !c.paths[to].succeeds,
		surelyFails: c.paths[from].recovers && !c.paths[to].recovers,
		exhausted:   c.isExhausted(from, to),
	}
	for inside := range c.graph.controlled(from, to) {
		for i := c.Blocks[inside].First; i < c.Blocks[inside].End; i++ {
			kind := c.sites[i].message
			w.reports, w.prints = w.reports || kind == errorReport, w.prints || kind != noMessage
			w.grows = w.grows || kind == noMessage && c.callees[i].grows()
		}
	}
	return w
}

// rank gives each way of one branch its rarity, and returns how rarely the test makes a difference.
func rank(ways []way) (flip Rarity) {
	isCheck := len(ways) == 2 && (ways[0].fails || ways[1].fails)
	least := Cold
	for i := range ways {
		switch w := &ways[i]; {
		case w.exhausted:
			w.rarity = Cold
		case isCheck && !w.fails:
			// The way past a check for failure is the main one, whatever it prints or grows.
		case w.grows:
			w.rarity = Seldom
		case w.reports, w.surelyFails:
			w.rarity = Cold
		case w.fails:
			w.rarity = Sometimes
		}
		least = min(least, ways[i].rarity)
	}
	// Some way is taken, so the likeliest ones are as likely as the branch itself.
	likeliest := 0
	for _, w := range ways {
		if w.rarity == least {
			likeliest++
		}
	}
	flip = Cold
	for i := range ways {
		switch w := &ways[i]; {
		case w.rarity == least && likeliest == 1:
			w.rarity = Usual
		case w.rarity == least:
			w.rarity, flip = Sometimes, Sometimes
		case w.surelyFails && !w.reports && !w.exhausted:
			flip = Sometimes // to tell of a failure may be all that the function is for: if (s->error) return -1;
		default:
			flip = min(flip, w.rarity)
		}
	}
	return flip
}

// grows reports whether the purpose of a call is to move an object, as that of realloc is.
func (c Callee) grows() bool {
	return c.Summary != nil && (c.Depends.Has(FromMoved) || slices.ContainsFunc(c.Effects, func(e Effect) bool {
		return e.Has(Moves) && (e.Rarity == Usual || e.Rarity == Sometimes && e.Depth <= 1)
	}))
}
