package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
)

// Hover is one text in the two formats that editors ask for.
type Hover struct {
	Markdown, PlainText string
	// Brief is Markdown without what a diagnostic and its related information say. It is empty if there are none.
	Brief string
}

// paragraph appends lines that stay apart when Markdown is rendered.
func (h *Hover) paragraph(lines ...phrase) {
	var markdown, plain []string
	for _, line := range lines {
		markdown, plain = append(markdown, line.markdown()), append(plain, line.plain())
	}
	h.append(strings.Join(markdown, "  \n"), strings.Join(plain, "\n"))
}

func (h *Hover) append(markdown, plain string) {
	if plain == "" {
		return
	}
	if h.PlainText != "" {
		markdown, plain = "\n\n"+markdown, "\n\n"+plain
	}
	h.Markdown += markdown
	h.PlainText += plain
}

// A hover lists at most so many conflicts after the first, and cuts a macro's expansion to so many characters.
const maxOthers, maxHoveredExpansion = 3, 150

// Hover explains the first of some conflicts, and names the others. It starts with the verdict and the orderings, since
// editors show few lines. An editor shows the message of a reported conflict by itself, so only others get it here.
func (e *Expression) Hover(conflicts []order.Conflict, reported bool) Hover {
	c := conflicts[0]
	var orders, expansion, others []phrase
	for i, o := range e.Orders(c) {
		label := [...]phrase{"Permitted ordering: ", "Also permitted: "}[i]
		orders = append(orders, label+verbatim(o.Line())+": "+o.outcome+".")
	}
	if e.ranking.Of(c).Consequence == codes.None {
		orders = append(orders, e.consequenceOf(c))
	}
	if e.HidingMacro(c) != "" {
		expansion = []phrase{"With macros expanded: " + verbatim(e.expansion(c))}
	}
	for _, other := range conflicts[1:min(len(conflicts), 1+maxOthers)] {
		if line := e.headline(other); !slices.Contains(others, line) && line != e.headline(c) {
			others = append(others, line)
		}
	}

	var h, brief Hover
	lead, rule := []phrase{e.headline(c), orders[0]}, []phrase{e.ruleFor(c)}
	if u := e.unknown(); u != nil && !reported {
		lead[0] = u.headline()
	}
	if reported {
		lead = []phrase{verdict(c) + ". " + orders[0]}
		if len(orders) > 1 {
			brief.paragraph(slices.Concat(orders, expansion)...)
		} else {
			brief.paragraph(slices.Concat(orders, expansion, rule)...)
		}
	}
	h.paragraph(slices.Concat(lead, orders[1:], e.chainLines(c), expansion, rule)...)
	h.paragraph(others...)
	h.Brief = brief.Markdown
	return h
}

// expansion returns the smallest subexpression that holds both accesses of a conflict, with its macros expanded.
func (e *Expression) expansion(c order.Conflict) string {
	span := e.nodes[c.Meet].Span
	span.End = min(span.End, span.Start+maxExpansion)
	return clip(join(e.tokensOf(span), e.idleParentheses(span)), maxHoveredExpansion)
}

// Safe says in one line why the side effect whose operator is the token at an index is well-defined. It returns
// false if there is no such side effect, or the verdict is not known.
func (e *Expression) Safe(index int32) (Hover, bool) {
	var h Hover
	n := slices.IndexFunc(e.nodes, func(node order.Node) bool { return node.Op.Writes() && node.At == index })
	if n < 0 || e.unknown() != nil {
		return h, false
	}
	path, ok := e.j.WhySafe(order.NodeID(n))
	if ok {
		h.paragraph(phrasef("Well-defined: %s (%s).", e.whySafe(path), e.clause(path)))
	}
	return h, ok
}

// whySafe says why the two ends of a path do not conflict.
func (e *Expression) whySafe(path order.Path) phrase {
	object := e.place(path.From)
	switch path.Why {
	case order.ReasonAlone:
		return phrasef("nothing else in this full expression accesses %s", object)
	case order.ReasonReadFirst:
		if read := &e.nodes[path.From.Node]; read.Implied && read.Parent == path.To.Node {
			return phrasef("only %s accesses %s here, reading before it writes", code(e.source(e.acting(path.To))), object)
		}
		return phrasef("%s is read only on the way to the write, so the read comes first", object)
	case order.ReasonSequencePoint:
		return phrasef("%s separates the %s of %s from the later %s", e.point(path.Point), verb(path.From), object,
			verb(path.To))
	case order.ReasonExclusive:
		return phrasef("the two accesses to %s are never both evaluated", object)
	}
	return phrase(rules[path.Why].text)
}

// point names the sequence point of a node.
func (e *Expression) point(n order.NodeID) phrase {
	switch {
	case n == order.NoNode:
		return "a sequence point"
	case e.nodes[n].Op.Sequences():
		return "the sequence point at " + code(e.nodes[n].Text.String())
	}
	return "the sequence point of " + code(e.source(n))
}
