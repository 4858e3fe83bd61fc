package explain

import (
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
// the first few of many may all be harmless. The list leaves out the events that omit chooses.
func (s *study) enumerate(list func(keep, bound int) order.Enumeration, omit func(order.NodeID) bool) order.Enumeration {
	if s.j.Limit != "" {
		return order.Enumeration{AtLeast: true}
	}
	all := list(keptOrderings, countBound)
	without := func(o order.Ordering) order.Ordering {
		return slices.DeleteFunc(slices.Clone(o), func(event order.Event) bool { return !event.Conflict && omit(event.Node) })
	}
	if len(s.conflicts) == 0 {
		return all
	}
	worst := s.conflicts[0]
	if worst.Inside() {
		all.Orderings = []order.Ordering{without(s.j.Orderings(worst)[0])}
		return all
	}
	var orderings []order.Ordering
	if !worst.First.Handler && !worst.Second.Handler {
		for _, o := range s.Orders(worst) {
			orderings = append(orderings, without(o.Events))
		}
	}
	for _, o := range all.Orderings {
		o = without(o)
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

func omitNothing(order.NodeID) bool { return false }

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

// outcomes writes what the panel of VS Code leads with: the orderings that show the worst conflict, and the ways from
// its calls down to its accesses.
func (s *study) outcomes(p *page, x Explanation) {
	if x.Worst == nil {
		return
	}
	var lines []string
	orders := s.Orders(*x.Worst)
	if x.Example != nil {
		lines, orders = wrap(pieces(x.Example.heading().plain()), pageColumns), x.Example.Orders
	}
	for i, o := range orders {
		words := make([]string, len(o.Steps))
		for at, step := range o.Steps {
			words[at] = step.Words
		}
		if o.IsLate() {
			lines = append(lines, hanging("Or ", o.Line())...)
		} else {
			lines = append(lines, hangingPieces(orderLabels[i].plain(), chained(words))...)
		}
		lines = append(lines, indent(inset(o.outcome.sentence()))...)
	}
	if x.Example != nil && x.Status == order.Undefined {
		lines = append(lines, anythingElse.plain())
	}
	p.paragraph(lines...)
	p.paragraph(s.chainTable(*x.Worst)...)
}

// group is the orderings that do the same in an example. The outcome is empty if that is not known.
type group struct {
	outcome   phrase
	orderings []order.Ordering
}

func (s *study) byOutcome(x Explanation, all []order.Ordering) (groups []group) {
	for _, o := range all {
		outcome, ok := s.outcomeOf(x, o)
		if !ok || x.Example.isLate() {
			return []group{{orderings: all}}
		}
		does := s.does(outcome)
		at := slices.IndexFunc(groups, func(g group) bool { return g.outcome == does })
		if at < 0 {
			at, groups = len(groups), append(groups, group{outcome: does})
		}
		groups[at].orderings = append(groups[at].orderings, o)
	}
	return groups
}

// orderingsView lists the orderings that differ in more than harmless reads.
func (s *study) orderingsView(p *page, x Explanation) {
	p.prose(s.caveat())
	p.prose(listHeading(x))
	all, omit := x.Distinct.Orderings, s.j.IsHarmlessRead
	if x.Distinct.Count == x.Count && !x.AtLeast { // the harmless reads add no row
		all, omit = x.Orderings, omitNothing
	}
	labels, digits := s.twins(omit), len(strconv.Itoa(len(all)))
	var listed []order.Ordering
	for _, g := range s.byOutcome(x, all) {
		inner := margin
		if g.outcome != "" {
			inner += margin
			p.indented(inset(g.outcome.capitalised() + ":")...)
		}
		for _, o := range g.orderings {
			listed = append(listed, o)
			i := len(listed) - 1
			telling := append(conflicting(o), divergence(o, listed[max(i-1, 0)]))
			row := chained(s.line(o, shown(len(o), maxViewSteps, reach, telling), labels))
			if offence := s.offence(o, labels); offence != "" {
				row = append(row, " "+offence)
			}
			p.lines = append(p.lines, hangingPieces(inner+ordinal(i, digits)+"  ", row)...)
		}
	}
	if len(labels) > 0 {
		p.prose("Events that read alike are numbered from left to right in the source.")
	}
	if len(s.conflicts) > 0 {
		p.prose(s.ruleFor(s.conflicts[0]))
	}
}

func listHeading(x Explanation) phrase {
	total := func(all order.Enumeration) string {
		if all.AtLeast {
			return "at least " + strconv.Itoa(all.Count)
		}
		return strconv.Itoa(all.Count)
	}
	heading := phrasef("Showing %d of %s permitted orderings", len(x.Distinct.Orderings), total(x.Enumeration))
	if x.LateWrite {
		heading += ", by when each step starts"
	}
	switch {
	case x.Distinct.Count == x.Count && !x.AtLeast:
	case x.Distinct.Count == len(x.Distinct.Orderings) && !x.Distinct.AtLeast:
		heading += "; the others differ only in harmless reads, which are left out"
	default:
		heading += phrasef("; without the harmless reads, which are left out, there are %s", total(x.Distinct))
	}
	return heading + ":"
}

func (s *study) hasLateWrite() bool { return len(s.conflicts) > 0 && isLateWrite(s.conflicts[0]) }

// caveat keeps a reader from taking the orderings of an undefined expression for a choice of results.
func (s *study) caveat() phrase {
	switch {
	case s.j.Status != order.Undefined || s.j.Limit != "" || s.conflicts[0].Inside():
		return ""
	case s.hasLateWrite():
		first, second := s.conflicts[0].First, s.conflicts[0].Second
		caveat := phrasef("The result is not fixed: the write by %s starts first, but may be completed as late as the next "+
			"sequence point, after the other %s.", s.actor(first, second), verb(second))
		if s.hasExample { // which has said the rest
			return caveat
		}
		return caveat + " " + anythingElse
	}
	return "Orderings that look safe are not: if one ordering of the same steps offends, the behaviour is undefined " +
		"whichever the compiler takes."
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
	widest := 0
	for _, p := range s.Hidden(c) {
		for _, hop := range s.chainTo(p) {
			widest = max(widest, width(hop.Where))
		}
	}
	columns := max(pageColumns-2*len(margin)-widest, pageColumns/2)
	for _, p := range s.Hidden(c) {
		for i, note := range s.HopNotes(p) {
			lines, where := wrap(pieces(note), columns), s.chainTo(p)[i].Where
			if i > 0 {
				lines = indent(lines)
			}
			for _, line := range lines {
				rows, where = append(rows, []string{line, where}), ""
			}
		}
	}
	return align(rows)
}
