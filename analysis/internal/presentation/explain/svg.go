package explain

import (
	"fmt"
	"html"
	"strings"

	"seqpoint/analysis/internal/core/order"
)

// The picture has no background and no style sheet, which a host might block. Instead all text stands on a box of
// its own, and lines have colours that show on white and on black. A host that wants its own colours can select the
// classes caption, verdict, node, path, access, folded, edge and fence, and the status on the root.
const (
	plainFill, plainLine = "#4b5563", "#8b949e"
	captionFill          = "#30363d"
	fenceFill            = "#1f6feb"
	textFill             = "#ffffff"
)

var accents = [...]string{order.WellDefined: "#238636", order.Unspecified: "#b45f06", order.Undefined: "#d1242f"}

const unknownAccent = "#57606a"

// Sizes are in pixels. A character of a 14-pixel monospaced font is a little less than charWidth wide.
const (
	fontSize, charWidth, lineHeight = 14, 9, 20
	boxHeight, boxPadding           = 28, 8
	edgeHeight, siblingGap          = 30, 12
	pictureMargin                   = 12
	captionColumns                  = 68
)

// canvas collects the two layers of a picture.
type canvas struct {
	edges, boxes strings.Builder
	accent       string
	widths       map[*branch]int // of each subtree
	bottom       int
}

// picture draws the sketch.
func (s *study) picture() string {
	c := canvas{accent: accents[s.j.Status], widths: map[*branch]int{}}
	class := s.j.Status.String()
	if s.unknown != nil {
		c.accent, class = unknownAccent, "not-known"
	}
	var root *branch
	var below []string
	switch {
	case len(s.nodes) > maxViewNodes:
		below = []string{s.tooLarge(maxViewNodes)}
	case s.j.Limit == "":
		paths := s.paths()
		root = s.sketch(paths)
		if shorten(root); len(paths) > 0 {
			below = []string{(s.relation(paths[0]) + " " + s.ruleOf(paths[0])).plain()}
		}
	}
	inner := max(captionColumns*charWidth+2*boxPadding, c.measure(root))
	c.caption(inner, "caption", captionFill, clip(s.AsWritten(), 3*captionColumns))
	c.caption(inner, "verdict", c.accent, s.verdict().plain())
	if root != nil {
		c.draw(root, pictureMargin+(inner-c.widths[root])/2, c.bottom+2*pictureMargin)
		c.bottom += pictureMargin
	}
	c.caption(inner, "caption", captionFill, below...)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`class="%s" role="img" font-family="monospace" font-size="%d">`+
		"\n<title>%s</title>\n%s%s</svg>\n", inner+2*pictureMargin, c.bottom+pictureMargin,
		class, fontSize,
		html.EscapeString(s.verdict().plain()), c.edges.String(), c.boxes.String())
}

func boxWidth(b *branch) int {
	columns := width(b.label)
	for _, note := range b.notes {
		columns = max(columns, width(note))
	}
	return max(columns*charWidth+2*boxPadding, boxHeight)
}

// boxDepth is the height of a box, which has a line for each note.
func boxDepth(b *branch) int { return boxHeight + len(b.notes)*lineHeight }

// measure records and returns the width of a subtree.
func (c *canvas) measure(b *branch) int {
	if b == nil {
		return 0
	}
	for _, operand := range b.operands {
		c.measure(operand)
	}
	c.widths[b] = max(boxWidth(b), c.operandsWidth(b))
	return c.widths[b]
}

func (c *canvas) operandsWidth(b *branch) int {
	total := -siblingGap
	for _, operand := range b.operands {
		total += c.widths[operand] + siblingGap
	}
	return total
}

// draw draws a subtree from its top left corner, and returns the centre of its root: midway between the outer
// operands, as far as the subtree's own strip allows.
func (c *canvas) draw(b *branch, left, top int) int {
	centres := make([]int, len(b.operands))
	x, centre := left+(c.widths[b]-c.operandsWidth(b))/2, left+c.widths[b]/2
	for i, operand := range b.operands {
		centres[i] = c.draw(operand, x, top+boxDepth(b)+edgeHeight)
		x += c.widths[operand] + siblingGap
	}
	if half := boxWidth(b) / 2; len(centres) > 0 {
		centre = min(max((centres[0]+centres[len(centres)-1])/2, left+half), left+c.widths[b]-half)
	}
	for i, operand := range b.operands {
		c.edge(centre, centres[i], top+boxDepth(b), b.onPath && operand.onPath, operand.fenced)
	}
	c.node(b, centre, top)
	return centre
}

func (c *canvas) node(b *branch, centre, top int) {
	class, fill, stroke := "node", plainFill, plainLine
	if b.onPath {
		class, stroke = class+" path", c.accent
	}
	if b.end {
		class, fill = class+" access", c.accent
	}
	if b.folded {
		class += " folded"
	}
	c.group(class, func() {
		c.box(centre-boxWidth(b)/2, top, boxWidth(b), boxDepth(b), fill, stroke)
		for i, line := range append([]string{b.label}, b.notes...) {
			c.text(centre, top+boxHeight/2+i*lineHeight, "middle", line)
		}
	})
}

func (c *canvas) group(class string, draw func()) {
	fmt.Fprintf(&c.boxes, `<g class="%s">`+"\n", class)
	draw()
	c.boxes.WriteString("</g>\n")
}

func (c *canvas) edge(from, to, top int, onPath, fenced bool) {
	bottom, class, stroke, thickness := top+edgeHeight, "edge", plainLine, 1.5
	if onPath {
		class, stroke, thickness = "edge path", c.accent, 4
	}
	fmt.Fprintf(&c.edges, `<line class="%s" x1="%d" y1="%d" x2="%d" y2="%d" stroke="%s" stroke-width="%g"/>`+"\n",
		class, from, top, to, bottom, stroke, thickness)
	if fenced {
		x, y := (from+to)/2, (top+bottom)/2
		c.group("fence", func() {
			fmt.Fprintf(&c.boxes, `<circle cx="%d" cy="%d" r="%d" fill="%s"/>`+"\n", x, y, lineHeight/2, fenceFill)
			c.text(x, y, "middle", "S")
		})
	}
}

// caption draws paragraphs in a box below all that has been drawn.
func (c *canvas) caption(span int, class, fill string, paragraphs ...string) {
	var lines []string
	for i, paragraph := range paragraphs {
		if i > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, wrap(strings.Fields(paragraph), (span-2*boxPadding)/charWidth)...)
	}
	if len(lines) == 0 {
		return
	}
	top := c.bottom + pictureMargin
	c.group(class, func() {
		c.box(pictureMargin, top, span, len(lines)*lineHeight+2*boxPadding, fill, fill)
		for i, line := range lines {
			c.text(pictureMargin+boxPadding, top+boxPadding+i*lineHeight+lineHeight/2, "start", line)
		}
	})
}

func (c *canvas) box(left, top, across, down int, fill, stroke string) {
	fmt.Fprintf(&c.boxes,
		`<rect x="%d" y="%d" width="%d" height="%d" rx="6" fill="%s" stroke="%s" stroke-width="2"/>`+"\n",
		left, top, across, down, fill, stroke)
	c.bottom = max(c.bottom, top+down)
}

// text draws a line whose middle is at height y.
func (c *canvas) text(x, y int, anchor, text string) {
	fmt.Fprintf(&c.boxes, `<text x="%d" y="%d" text-anchor="%s" fill="%s">%s</text>`+"\n",
		x, y+fontSize/3, anchor, textFill, html.EscapeString(text))
}
