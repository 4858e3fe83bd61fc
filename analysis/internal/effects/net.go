package effects

import (
	"slices"

	"seqpoint/analysis/internal/symbolic"
)

// maxFollowedSegments bounds the work of netOut and of markFirstUse in one function, in segments visited. Places
// beyond it keep all their accesses.
const maxFollowedSegments = 1 << 18

// netOut reduces the accesses to each place to what can be seen from outside the call:
//
//   - a read of what the call itself has stored, as after errno = 0, depends on no other operand;
//   - a change that is undone before every return, as by depth++ and depth--, or by saving and restoring, is none;
//   - a place that always ends up with one constant is just set to that.
func (c *composition) netOut(places [][]*occurrence) {
	budget := maxFollowedSegments
	var balanced []*symbolic.Place
	for _, accesses := range places {
		if len(accesses) > 1 && budget > 0 && slices.ContainsFunc(accesses, (*occurrence).isDefinite) {
			budget -= len(c.segments)
			if c.settle(accesses) && len(balanced) < maxEffects {
				balanced = append(balanced, accesses[0].place)
			}
		}
	}
	// What lies at a balanced index is scratch space, like the top of a stack between a push and its pop.
	for i := range c.occurrences {
		o := &c.occurrences[i]
		if pointer := outermost(o.place).Pointer; o.writes() && pointer != nil {
			indexes := func(p *symbolic.Place) bool { return dependsOn(pointer, p) }
			o.dropped = o.dropped || slices.ContainsFunc(balanced, indexes)
		}
	}
}

// isDefinite reports whether the occurrence says something of what its place holds afterwards.
func (o *occurrence) isDefinite() bool {
	return o.manner == overwrites || o.manner == restores || o.manner == adds && o.operand != nil
}

// settle nets out the accesses to one place, and reports whether its changes cancel.
func (c *composition) settle(accesses []*occurrence) (balanced bool) {
	entering, final := c.follow(accesses)
	var held content
	for i, o := range accesses {
		if i == 0 || o.segment != accesses[i-1].segment {
			held = entering[o.segment]
		}
		switch {
		case !o.writes():
			o.dropped = held.own
		case final.kind == shifted && final.n == 0:
			o.dropped = true
		}
		held = held.after(o)
	}
	if final.kind != fixed && (final.kind != shifted || final.n == 0) {
		return final.kind == shifted
	}
	// One write stands for all.
	net := accesses[slices.IndexFunc(accesses, func(o *occurrence) bool { return o.writes() })]
	for _, o := range accesses {
		if o.writes() && o != net {
			o.dropped, net.incidental, net.latch = true, net.incidental && o.incidental, false
		}
	}
	net.manner, net.operand, net.guard, net.always, net.segment = adds, symbolic.Constant(final.n), nil, true, 0
	if final.kind == fixed {
		net.manner = overwrites
	}
	return false
}

// follow returns what a place holds on entering each segment, and on return.
func (c *composition) follow(accesses []*occurrence) (entering []content, final content) {
	entering = make([]content, len(c.segments))
	entering[0] = content{kind: shifted}
	const maxPasses = 6
	for range maxPasses {
		rest, again := accesses, false
		for at := range c.graph.live() {
			held := entering[at]
			for ; len(rest) > 0 && rest[0].segment == at; rest = rest[1:] {
				held = held.after(rest[0])
			}
			for _, next := range c.segments[at].next {
				joined := entering[next].join(held)
				again = again || next <= at && joined != entering[next]
				entering[next] = joined
			}
			if c.segments[at].leaves {
				final = final.join(held)
			}
		}
		if !again {
			return entering, final
		}
	}
	return entering, content{kind: varied}
}

// content is what is known of a place's value at one point.
type content struct {
	kind contentKind
	own  bool // it does not depend on the value on entry
	n    int64
}

type contentKind uint8

const (
	unreached contentKind = iota
	shifted               // the value on entry plus n
	fixed                 // n
	varied
)

func (a content) join(b content) content {
	switch {
	case a.kind == unreached:
		return b
	case b.kind == unreached, a == b:
		return a
	}
	return content{kind: varied, own: a.own && b.own}
}

func (a content) after(o *occurrence) content {
	if !o.writes() || a.kind == unreached {
		return a
	}
	n, constant := int64(0), false
	if o.operand != nil {
		n, constant = o.operand.Constant()
	}
	b := content{kind: varied, own: a.own || o.manner == overwrites}
	switch {
	case o.manner == restores:
		b = content{kind: shifted}
	case o.manner == overwrites && constant:
		b.kind, b.n = fixed, n
	case o.manner == adds && constant && a.kind != varied:
		b.kind, b.n = a.kind, a.n+n
	}
	if !o.always {
		return a.join(b)
	}
	return b
}
