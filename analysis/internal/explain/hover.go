package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/order"
)

// Hover is one text in the two formats that editors ask for.
type Hover struct{ Markdown, PlainText string }

// maxHovered is the number of conflicts that a hover explains in full.
const maxHovered = 2

// paragraph appends lines that stay apart when Markdown is rendered.
func (h *Hover) paragraph(lines ...phrase) {
	var markdown, plain []string
	for _, line := range lines {
		markdown, plain = append(markdown, line.markdown()), append(plain, line.plain())
	}
	h.append(strings.Join(markdown, "  \n"), strings.Join(plain, "\n"))
}

// fence appends lines of fixed width. Tables go here, since Neovim and Emacs do not render Markdown's.
func (h *Hover) fence(language string, lines ...string) {
	text := strings.Join(lines, "\n")
	fence := backticks(text, 3)
	h.append(fence+language+"\n"+text+"\n"+fence, text)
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

// Hover explains conflicts of the expression, the first ones in full. The verdict and the orderings of the first
// fill no more than four lines, which is all that Emacs shows.
func (e *Expression) Hover(conflicts []order.Conflict) Hover {
	var h Hover
	for i, c := range conflicts {
		switch {
		case i < maxHovered:
			e.hoverConflict(&h, c, i == 0)
		case i < 4*maxHovered:
			h.paragraph(e.headline(c))
		}
	}
	return h
}

func (e *Expression) hoverConflict(h *Hover, c order.Conflict, first bool) {
	orderings := e.j.Orderings(c)
	lines := []phrase{e.headline(c)}
	var rows [][]string
	for i, o := range orderings {
		label := phrase("Permitted ordering: ")
		if i > 0 {
			label, rows = "Also permitted: ", append(rows, nil)
		}
		lines = append(lines, label+verbatim(e.OrderingLine(c, o)))
		rows = append(rows, e.table(c, o)...)
	}
	if len(orderings) > 1 {
		lines = append(lines, e.difference(c))
	}
	h.paragraph(lines...)
	if v := e.ranking.Of(c); v.Consequence == codes.None {
		h.paragraph(e.consequenceOf(c))
	}
	h.fence("text", align(rows)...)
	h.paragraph(e.chains(c)...)
	if first && (e.expanded(c.First.Span) || e.expanded(c.Second.Span)) {
		h.paragraph("With macros expanded" + e.macroHint(c) + ":")
		h.fence("c", e.Text())
	}
	h.paragraph(e.ruleFor(c))
}

// difference says what a program could see of the choice between the two orderings of a conflict.
func (e *Expression) difference(c order.Conflict) phrase {
	object, sides := objectPhrase(e.Object(c)), e.sides(c)
	name := func(p order.Party) phrase {
		return e.actor(p) + phrase(sides[p.Node])
	}
	writer, reader := c.Blamed()
	switch {
	case reader.Handler:
		return phrasef("What differs: whether the expression sees what %s writes to %s, or loses it.",
			code(reader.Function), object)
	case c.Code == codes.VolatileOrder:
		return phrasef("What differs: the first %ss %s before %s; the second, after.",
			verb(c.First), name(c.First), name(c.Second))
	case e.isStore(writer):
		return phrasef("What differs: whether %s has its initial value yet.", code(e.designation(reader)))
	case reader.Write:
		return phrasef("What differs: in the first, %s changes %s before %s does; in the second, after.",
			name(c.First), object, name(c.Second))
	}
	sees := "the read of " + object + " sees"
	if reader.Guarded {
		sees = name(reader) + " finds in " + object
	}
	first, second := "what "+name(writer)+" wrote", phrase("the earlier value")
	if !c.First.Write {
		first, second = second, first
	}
	return phrasef("What differs: in the first, %s %s; in the second, %s.", sees, first, second)
}

// Safe says in one line why the side effect whose operator is the token at an index is well-defined. It returns
// false if there is no such side effect.
func (e *Expression) Safe(index int32) (Hover, bool) {
	var h Hover
	n := slices.IndexFunc(e.nodes, func(node order.Node) bool { return node.Op.Writes() && node.At == index })
	if n < 0 {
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
	object := objectPhrase(e.designation(path.From))
	switch path.Why {
	case order.ReasonAlone:
		return phrasef("nothing else in this full expression accesses %s", object)
	case order.ReasonReadFirst:
		if read := &e.nodes[path.From.Node]; read.Implied && read.Parent == path.To.Node {
			return phrasef("only %s accesses %s here, reading before it writes", e.actor(path.To), object)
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
