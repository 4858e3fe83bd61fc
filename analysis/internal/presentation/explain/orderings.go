package explain

import (
	"fmt"
	"slices"
	"strconv"

	"seqpoint/analysis/internal/core/order"
)

const (
	keptOrderings = 24
	// countBound is the number of permitted orderings past which they are not counted.
	countBound = 100_000
	// An ordering of more steps than maxViewSteps is cut to those within reach of the ones that tell it apart.
	maxViewSteps, reach = 16, 3
)

// enumerate returns the first permitted orderings, after those that show the worst conflict. Those are needed since
// the first few of many may all be harmless.
func (s *study) enumerate() order.Enumeration {
	if s.j.Limit != "" {
		return order.Enumeration{AtLeast: true}
	}
	all := s.j.Enumerate(keptOrderings, countBound)
	if len(s.conflicts) == 0 {
		return all
	}
	worst := s.conflicts[0]
	if worst.Inside() {
		all.Orderings = s.j.Orderings(worst)
		return all
	}
	var orderings []order.Ordering
	if !worst.First.Handler && !worst.Second.Handler {
		for _, o := range s.Orders(worst) {
			orderings = append(orderings, o.Events)
		}
	}
	for _, o := range all.Orderings {
		sameEvents := func(other order.Ordering) bool {
			return slices.EqualFunc(o, other, func(a, b order.Event) bool { return a.Node == b.Node })
		}
		if !slices.ContainsFunc(orderings, sameEvents) {
			orderings = append(orderings, markRace(o, worst))
		}
	}
	slices.SortStableFunc(orderings, func(a, b order.Ordering) int { return len(conflicting(b)) - len(conflicting(a)) })
	all.Orderings = orderings[:min(len(orderings), keptOrderings)]
	all.Count = max(all.Count, len(all.Orderings))
	return all
}

// distinct returns the first orderings that differ in more than harmless reads, the offending ones first.
func (s *study) distinct() order.Enumeration {
	if s.j.Limit != "" {
		return order.Enumeration{AtLeast: true}
	}
	all := s.j.EnumerateDistinct(keptOrderings, countBound)
	for i := 0; i < len(all.Orderings) && len(s.conflicts) > 0; i++ {
		all.Orderings[i] = markRace(all.Orderings[i], s.conflicts[0])
	}
	slices.SortStableFunc(all.Orderings, func(a, b order.Ordering) int { return len(conflicting(b)) - len(conflicting(a)) })
	return all
}

// markRace marks the two events of an unspecified conflict. No one ordering offends there: it is the choice that does.
func markRace(o order.Ordering, c order.Conflict) order.Ordering {
	a, b := stepOf(o, c.First.Node), stepOf(o, c.Second.Node)
	if c.Status == order.Unspecified && a >= 0 && b >= 0 && !c.First.Handler && !c.Second.Handler {
		o = slices.Clone(o)
		o[a].Conflict, o[b].Conflict = true, true
	}
	return o
}

// stepOf returns the index of a node's event, or -1.
func stepOf(o order.Ordering, n order.NodeID) int {
	return slices.IndexFunc(o, func(event order.Event) bool { return event.Node == n && !event.Handler })
}

func (s *study) orderingsView(p *page, all order.Enumeration) {
	count := strconv.Itoa(all.Count)
	if all.AtLeast {
		count = "at least " + count
	}
	p.paragraph(fmt.Sprintf("Showing %d of %s permitted orderings:", len(all.Orderings), count))
	var rows [][]string
	labels, digits := s.twins(func(order.NodeID) bool { return false }), len(strconv.Itoa(len(all.Orderings)))
	for i, o := range all.Orderings {
		telling := append(conflicting(o), divergence(o, all.Orderings[max(i-1, 0)]))
		line := s.line(o, shown(len(o), maxViewSteps, reach, telling), labels)
		if width(line) > pageColumns { // too long to align the others with
			rows = append(rows, []string{ordinal(i, digits), line + "  " + s.offence(o, labels)})
		} else {
			rows = append(rows, []string{ordinal(i, digits), line, s.offence(o, labels)})
		}
	}
	p.indented(align(rows)...)
	if len(labels) > 0 {
		p.paragraph("Events that read alike are numbered from left to right in the source.")
	}
	if len(s.conflicts) > 0 {
		p.paragraph(s.chainTable(s.conflicts[0])...)
		p.paragraph(prose(s.ruleFor(s.conflicts[0]))...)
	}
}

// divergence returns the first step at which an ordering differs from another, or 0. A long ordering is shown around
// that step, or else most would look the same.
func divergence(o, other order.Ordering) int {
	for i := range min(len(o), len(other)) {
		if o[i].Node != other[i].Node {
			return i
		}
	}
	return 0
}

// twins returns labels for the events that would otherwise read the same, so that no two orderings do.
func (e *Expression) twins(omit func(order.NodeID) bool) labels {
	alike := map[string][]order.NodeID{}
	for n := range order.NodeID(len(e.nodes)) {
		if event, ok := e.j.Event(n); ok && !omit(n) {
			action, subject := e.describe(event)
			alike[action+subject] = append(alike[action+subject], n)
		}
	}
	found := labels{}
	for _, nodes := range alike {
		if len(nodes) > 1 {
			for i, n := range nodes {
				found[n] = " #" + strconv.Itoa(i+1)
			}
		}
	}
	return found
}

// offence says what is wrong with an ordering, if anything.
func (s *study) offence(o order.Ordering, labels labels) string {
	marked := conflicting(o)
	if len(marked) < 2 {
		return ""
	}
	first, second := s.words(o[marked[0]], labels), s.words(o[marked[1]], labels)
	if s.j.Status == order.Undefined {
		return marker + " undefined: " + first + ", then " + second
	}
	return marker + " " + first + " before " + second
}

// chainTable lists every hop on the ways from a conflict's calls down to its accesses.
func (s *study) chainTable(c order.Conflict) []string {
	var rows [][]string
	for _, p := range s.Hidden(c) {
		for i, note := range s.HopNotes(p) {
			if i > 0 {
				note = "  " + note
			}
			rows = append(rows, []string{note, s.chainTo(p)[i].Where})
		}
	}
	return align(rows)
}
