package explain

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// Explanation is all that can be said of a full expression, faulty or not.
type Explanation struct {
	Status  order.Status
	Verdict string // in one line
	// Enumeration holds the first permitted orderings, offending ones before the others.
	order.Enumeration
	// Distinct is the same without the reads of what nothing in the expression changes.
	Distinct order.Enumeration
	// Caveat says why the orderings of an undefined expression do not show all that it may do. It is empty for any other.
	Caveat string
	// LateWrite is set if the orderings give only the order in which the conflicting accesses start, as for x = x++.
	LateWrite bool
	// Worst is the conflict that the verdict is about, or nil.
	Worst *order.Conflict
	// Example is one for that conflict, or nil.
	Example *Example
	// Unseen is set if the order may matter because of a function whose body is not in sight.
	Unseen bool
	// Unknown is the reason why the verdict is "not known", or empty.
	Unknown string
	Text    map[string]string // each view as plain text, by name
	SVG     string            // the tree, cut down to what decides the verdict
}

const (
	// maxViewNodes is the size limit of the views that show every operator or every event.
	maxViewNodes = 1000
	// maxListed is the number of conflicts, paths or places after which a list says how many more there are.
	maxListed = 5
)

// study is an expression whose views are being written.
type study struct {
	*Expression
	conflicts  []order.Conflict // the certain ones, worst first
	possible   []order.Conflict // those that depend on values at run time
	unknown    *unknown         // nil unless that is the verdict
	hasExample bool
}

// Explain returns the verdict and every view.
func (e *Expression) Explain() Explanation {
	s := study{e, e.ranking.Conflicts(), e.j.Possible(), e.unknown(), false}
	x := Explanation{Status: e.j.Status, Verdict: s.verdict().plain(), Enumeration: s.enumerate(s.j.Enumerate, omitNothing)}
	if conflicts := slices.Concat(s.conflicts, s.possible); len(conflicts) > 0 {
		x.Worst = &conflicts[0]
		x.Example = e.example(*x.Worst, true)
		s.hasExample = x.Example != nil
	}
	x.Distinct, x.Caveat = s.enumerate(s.j.EnumerateDistinct, s.j.IsHarmlessRead), s.caveat().plain()
	x.LateWrite, x.Unseen = s.hasLateWrite(), x.Worst != nil && isAssumed(*x.Worst)
	if s.unknown != nil {
		x.Unknown, x.Unseen = s.unknown.reason.plain(), s.unknown.unseen
	}
	x.Text = map[string]string{
		"orderings":  s.writeAfter(func(p *page) { s.outcomes(p, x) }, func(p *page) { s.orderingsView(p, x) }),
		"events":     s.write(s.limited(order.MaxTableNodes, s.eventsView)),
		"tree":       s.write(s.limited(maxViewNodes, s.unlessInside(s.treeView))),
		"locks":      s.write(s.limited(maxViewNodes, s.unlessInside(s.ofKnownAccesses(s.locksView)))),
		"footprints": s.write(s.limited(maxViewNodes, s.unlessInside(s.ofKnownAccesses(s.footprintsView)))),
		"effects":    s.write(s.limited(maxViewNodes, s.effectsView)),
	}
	x.SVG = s.picture()
	return x
}

// Row is one of Explanation.Distinct in words.
type Row struct {
	Steps []WordedEvent
	// Outcome says what it does in the example. It is empty if that is not known.
	Outcome string
}

// Rows returns the distinct orderings of an explanation, with what each does in its example.
func (e *Expression) Rows(x Explanation) (rows []Row) {
	for i, steps := range e.DistinctSteps(x.Distinct.Orderings) {
		row := Row{Steps: steps}
		if o, ok := e.outcomeOf(x, x.Distinct.Orderings[i]); ok {
			if e.addValues(steps, o); !x.Example.isLate() {
				row.Outcome = e.does(o).plain()
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// write returns a view under the heading that all share.
func (s *study) write(view func(*page)) string { return s.writeAfter(func(*page) {}, view) }

// writeAfter is write with something to say directly after the verdict, before the lesser conflicts.
func (s *study) writeAfter(lead, view func(*page)) string {
	var p page
	heading := hanging("Expression: ", s.Expanded())
	if s.expanded(source.Span{End: int32(len(s.Tokens))}) {
		heading = append(hanging("Written:    ", s.AsWritten()), heading...)
	}
	p.paragraph(append(heading, "Verdict:    "+s.status()+" (model "+s.j.Model.Name+")")...)
	p.prose(s.verdict())
	if s.j.Limit == "" {
		lead(&p)
	}
	if len(s.conflicts) > 0 {
		p.prose(s.consequenceOf(s.conflicts[0]))
	}
	others := slices.Concat(s.conflicts[min(1, len(s.conflicts)):], s.possible)
	for _, line := range listed(others, s.headline) {
		p.prose(line)
	}
	if s.j.Limit == "" {
		view(&p)
	}
	return strings.Join(p.lines, "\n") + "\n"
}

func (s *study) status() string {
	switch {
	case s.j.Limit != "":
		return "not checked"
	case s.unknown != nil:
		return "not known"
	}
	return s.j.Status.String()
}

func (s *study) verdict() phrase {
	switch {
	case s.j.Limit != "":
		return "Not checked: " + verbatim(s.j.Limit) + "."
	case len(s.conflicts) > 0:
		return s.headline(s.conflicts[0])
	case s.unknown != nil:
		return s.unknown.headline()
	}
	why := phrase("nothing that the expression writes is accessed elsewhere in it")
	if paths := s.safePaths(1); len(paths) > 0 {
		why = s.whySafe(paths[0])
	}
	return sentences("Well-defined: "+why, s.repeatHint()).sentence()
}

// limited returns a view, or one that says why the expression is too large for it.
func (s *study) limited(most int, view func(*page)) func(*page) {
	if len(s.nodes) <= most {
		return view
	}
	return func(p *page) { p.prose(phrase(s.tooLarge(most))) }
}

// unlessInside returns a view or, if the fault lies inside a call, one that leads there.
func (s *study) unlessInside(view func(*page)) func(*page) {
	if len(s.conflicts) == 0 || !s.conflicts[0].Inside() {
		return view
	}
	return func(p *page) {
		p.prose("This view takes a call for one event, and both accesses lie inside it. Explain the expression there:")
		p.indented(s.chainTable(s.conflicts[0])...)
	}
}

// ofKnownAccesses returns a view that says what it assumes if the verdict is not known.
func (s *study) ofKnownAccesses(view func(*page)) func(*page) {
	return func(p *page) {
		if s.unknown != nil {
			p.prose("What follows holds only if the operands reach nothing in common beyond the places that are shown.")
		}
		view(p)
	}
}

func (s *study) tooLarge(most int) string {
	return fmt.Sprintf("The expression has %d nodes, which is past this view's size limit of %d.", len(s.nodes), most)
}

// listed describes the first of some things, and says how many more there are.
func listed[T any, Line ~string](things []T, describe func(T) Line) []Line {
	var lines []Line
	for i, thing := range things {
		if i == maxListed && len(things) > maxListed+1 {
			return append(lines, Line(fmt.Sprintf("… and %d more", len(things)-i)))
		}
		lines = append(lines, describe(thing))
	}
	return lines
}
