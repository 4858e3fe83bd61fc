package explain

import (
	"strings"
)

// pageColumns is the width of a view, which an editor may show beside the source. Only tables and trees are wider.
const pageColumns = 80

const margin = "  "

// page is the text of a view.
type page struct{ lines []string }

// paragraph appends lines, after an empty one.
func (p *page) paragraph(lines ...string) {
	if len(p.lines) > 0 && len(lines) > 0 {
		p.lines = append(p.lines, "")
	}
	p.lines = append(p.lines, lines...)
}

// prose appends a paragraph in which each phrase starts a line, and is wrapped.
func (p *page) prose(phrases ...phrase) {
	var lines []string
	for _, one := range phrases {
		lines = append(lines, wrap(pieces(one.plain()), pageColumns)...)
	}
	p.paragraph(lines...)
}

// indented appends lines to the last paragraph, set in from its margin.
func (p *page) indented(lines ...string) { p.lines = append(p.lines, indent(lines)...) }

func indent(lines []string) []string {
	set := make([]string, len(lines))
	for i, line := range lines {
		set[i] = strings.TrimRight(margin+line, " ")
	}
	return set
}

// inset wraps a phrase that is to be indented.
func inset(p phrase) []string { return wrap(pieces(p.plain()), pageColumns-len(margin)) }

// hanging wraps a text after a label, which only the first line has.
func hanging(label, text string) []string { return hangingPieces(label, pieces(text)) }

func hangingPieces(label string, pieces []string) []string {
	lines := wrap(pieces, pageColumns-width(label))
	for i := range lines {
		lines[i], label = label+lines[i], strings.Repeat(" ", width(label))
	}
	return lines
}

// chained returns the steps of an ordering as pieces, each but the first with its arrow.
func chained(steps []string) []string {
	for i := 1; i < len(steps); i++ {
		steps[i] = strings.TrimLeft(arrow, " ") + steps[i]
	}
	return steps
}

// pieces cuts a text at its spaces, except for those in source that is quoted.
func pieces(text string) (all []string) {
	quoted := false
	for word := range strings.SplitSeq(text, " ") {
		if quoted {
			all[len(all)-1] += " " + word
		} else if text != "" {
			all = append(all, word)
		}
		quoted = quoted != (strings.Count(word, "`")%2 == 1)
	}
	return all
}

// wrap puts pieces into lines, a space apart. It breaks only a piece that fills more than a line, and drops nothing but
// spaces at the breaks.
func wrap(pieces []string, columns int) (lines []string) {
	for _, piece := range pieces {
		if last := len(lines) - 1; last >= 0 && width(lines[last])+1+width(piece) <= columns {
			lines[last] += " " + piece
			continue
		}
		piece = strings.TrimLeft(piece, " ")
		for width(piece) > columns {
			head := string([]rune(piece)[:columns])
			if space := strings.LastIndexByte(head, ' '); space > 0 {
				head = head[:space]
			}
			lines, piece = append(lines, head), strings.TrimLeft(piece[len(head):], " ")
		}
		lines = append(lines, piece)
	}
	return lines
}
