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
	var expansion, others []phrase
	orders := e.orderLines(c, reported)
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
	var condition []phrase
	lead, rest, rule := []phrase{e.headline(c), orders[0]}, orders[1:], []phrase{e.ruleFor(c)}
	if u := e.unknown(); u != nil && !reported {
		lead[0] = u.headline()
	}
	if reported {
		lead = []phrase{verdict(c) + ". " + orders[0]}
		if strings.HasSuffix(string(orders[0]), ":") {
			// An example's state leads into its first ordering, since eglot echoes only one line.
			lead[0], rest = lead[0]+" "+rest[0], rest[1:]
		}
		if hint := e.inactiveHint(c); hint != "" {
			condition = []phrase{hint.sentence()}
		}
		if len(orders) > 1 {
			brief.paragraph(slices.Concat(orders, expansion)...)
		} else {
			brief.paragraph(slices.Concat(orders, expansion, rule)...)
		}
	}
	h.paragraph(slices.Concat(lead, rest, condition, e.chainLines(c), expansion, rule)...)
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
