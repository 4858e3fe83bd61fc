package explain

import (
	"slices"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// A conflict has two parties, but more accesses may play the same part in it, as in f() + g() * h() where all three
// print. This file finds that crowd, and names its members.

// A crowd is counted up to maxCrowd, which reads "many". A sentence names up to maxNamedActors of it.
const maxCrowd, maxNamedActors = 10, 4

type crowdKey struct {
	first, second order.NodeID
	code, object  string
}

// crowd returns the parties of a conflict and the accesses that are at fault with all the others in the same way, in
// the order of the source.
func (e *Expression) crowd(c order.Conflict) []order.Party {
	key := crowdKey{c.First.Node, c.Second.Node, c.Code, c.Object}
	if known, ok := e.crowds[key]; ok {
		return known
	}
	crowd := []order.Party{c.First, c.Second}
	switch {
	case c.First.Handler || c.Second.Handler || c.Inside() || c.Distinct || c.Condition != "":
	case c.Status == order.Undefined && c.First.Write && c.Second.Write:
		crowd = e.withUnsequencedWrites(crowd)
	case c.Status == order.Unspecified && isMutual(e.verdictOn(c)):
		crowd = e.withRivals(crowd, e.verdictOn(c))
	}
	slices.SortStableFunc(crowd, e.compareInSource)
	e.crowds[key] = crowd
	return crowd
}

// isMutual reports whether the two accesses of a conflict play the same part.
func isMutual(v consequence.Verdict) bool {
	switch v.Evidence {
	case consequence.Swapped, consequence.Sequence, consequence.LastWrite, consequence.Numbered:
		return true
	case consequence.NoEvidence:
		return v.First.Write == v.Second.Write
	}
	return v.SameResult
}

func (e *Expression) withUnsequencedWrites(crowd []order.Party) []order.Party {
	tried := 0 // a path costs as much as the expression is deep
	for n := order.NodeID(0); int(n) < len(e.nodes) && len(crowd) < maxCrowd && tried < maxCrowd*maxCrowd; n++ {
		if !e.nodes[n].Op.Writes() {
			continue
		}
		for _, p := range e.j.Accesses(n) {
			if symbolic.Compare(p.Place, crowd[0].Place) != symbolic.Certain {
				continue
			}
			tried++
			if !slices.ContainsFunc(crowd, func(q order.Party) bool { return q.Node == n || e.j.Path(p, q).Status != order.Undefined }) {
				crowd = append(crowd, p)
			}
		}
	}
	return crowd
}

func (e *Expression) withRivals(crowd []order.Party, v consequence.Verdict) []order.Party {
	pairs := map[[2]order.NodeID][]order.Conflict{}
	candidates := map[order.NodeID]order.Party{}
	for c := range e.j.Pairs {
		if c.Code == v.Code && !c.Distinct && symbolic.Compare(c.First.Place, v.First.Place) == symbolic.Certain {
			nodes := [2]order.NodeID{min(c.First.Node, c.Second.Node), max(c.First.Node, c.Second.Node)}
			pairs[nodes] = append(pairs[nodes], c)
			candidates[c.First.Node], candidates[c.Second.Node] = c.First, c.Second
		}
	}
	isSameFault := func(c order.Conflict) bool {
		other := e.verdictOn(c)
		return isMutual(other) && (v.Evidence == consequence.NoEvidence || other.Evidence == v.Evidence && other.Consequence == v.Consequence)
	}
	between := func(p, q order.Party) []order.Conflict {
		return pairs[[2]order.NodeID{min(p.Node, q.Node), max(p.Node, q.Node)}]
	}
	// In f() + g() + f() it makes no difference which f is first, but each belongs to the crowd by way of g.
	joins := func(p order.Party) (atFault bool) {
		for _, q := range crowd {
			if slices.ContainsFunc(between(p, q), isSameFault) {
				atFault = true
			} else if between(p, q) == nil || !e.areAlike(p, q) {
				return false
			}
		}
		return atFault
	}
	for n := order.NodeID(0); int(n) < len(e.nodes) && len(crowd) < maxCrowd; n++ {
		if p, ok := candidates[n]; ok && joins(p) {
			event, _ := e.j.Event(n)
			p.Span, p.Object = event.Span, v.Object
			crowd = append(crowd, p)
		}
	}
	return crowd
}

// counterpart returns the member of a crowd to tell one from: another that reads alike, if there is one.
func (e *Expression) counterpart(p order.Party, crowd []order.Party) order.Party {
	if at := slices.IndexFunc(crowd, func(other order.Party) bool { return e.areAlike(p, other) }); at >= 0 {
		return crowd[at]
	}
	if crowd[0].Node == p.Node {
		return crowd[1]
	}
	return crowd[0]
}

func (e *Expression) areAllAlike(crowd []order.Party) bool {
	return !slices.ContainsFunc(crowd[1:], func(p order.Party) bool { return !e.areAlike(crowd[0], p) })
}

// actors names the subexpressions that make the accesses of a crowd.
func (e *Expression) actors(crowd []order.Party) phrase {
	if e.areAllAlike(crowd) && len(crowd) == 2 {
		return "the " + phrase(e.side(crowd[0], crowd[1])) + " and " + e.actor(crowd[1], crowd[0])
	}
	if e.areAllAlike(crowd) {
		return "the " + count(len(crowd)) + " " + code(e.actorText(crowd[0], crowd[1]))
	}
	var names, assignment []string
	for _, p := range crowd {
		if e.isAssignment(p) {
			assignment = []string{"the assignment"}
		} else {
			names = append(names, string(e.actor(p, e.counterpart(p, crowd))))
		}
	}
	names = append(names, assignment...)
	if len(names) > maxNamedActors {
		names = append(names[:maxNamedActors-1], "others")
	}
	return phrase(strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1])
}

// together is actors as the subject of what they have in common: "`f()` and `g()` both".
func (e *Expression) together(crowd []order.Party) phrase { return e.actors(crowd) + " " + both(crowd) }

func both(crowd []order.Party) phrase {
	if len(crowd) > 2 {
		return "all"
	}
	return "both"
}

func either(crowd []order.Party) phrase {
	if len(crowd) > 2 {
		return "any"
	}
	return "either"
}

// count puts the size of a crowd into words.
func count(n int) phrase {
	return [maxCrowd + 1]phrase{2: "two", "three", "four", "five", "six", "seven", "eight", "nine", "many"}[n]
}

func times(n int) phrase {
	if n == 2 {
		return "twice"
	}
	return count(n) + " times"
}

// Side tells the one at an index from the others of some pieces of source that read alike: "left" or "right" of two,
// and else "1st", "2nd" and so on.
func Side(index, of int) string {
	if of == 2 {
		return [...]string{"left", "right"}[index]
	}
	return nth(index)
}

func nth(index int) string {
	n, suffix := index+1, "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = [...]string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}

// side tells one of two accesses that read alike from the other, and from all else that reads so. The copies that a
// macro makes of one piece of text have no left and right.
func (e *Expression) side(p, other order.Party) string {
	own, others := e.acting(p), e.acting(other)
	alike, piece := e.alikeNodes(own, others), e.piece(e.nodes[own].Span)
	if piece.start == e.piece(e.nodes[others].Span).start {
		index := 0
		for _, n := range alike {
			if n < own && e.piece(e.nodes[n].Span).start == piece.start {
				index++
			}
		}
		return nth(index)
	}
	starts := []int32{piece.start, e.piece(e.nodes[others].Span).start}
	for _, n := range alike {
		starts = append(starts, e.piece(e.nodes[n].Span).start)
	}
	starts = slices.Compact(slices.Sorted(slices.Values(starts)))
	return Side(slices.Index(starts, piece.start), len(starts))
}

// alikeNodes returns the nodes that read like one, beside another, and do the same. Of a large expression it has only
// those two.
func (e *Expression) alikeNodes(own, other order.NodeID) []order.NodeID {
	if len(e.nodes) > maxViewNodes {
		return []order.NodeID{own, other}
	}
	key := [2]order.NodeID{own, other}
	if e.twinsOf[key] == nil {
		text := e.outside(own, other)
		for n := range order.NodeID(len(e.nodes)) {
			if node := &e.nodes[n]; n == own || n == other || node.Op == e.nodes[own].Op && !node.Implied && e.outside(n, other) == text {
				e.twinsOf[key] = append(e.twinsOf[key], n)
			}
		}
	}
	return e.twinsOf[key]
}
