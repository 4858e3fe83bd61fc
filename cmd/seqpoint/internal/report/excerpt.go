package report

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"seqpoint/analysis"
)

const (
	tabWidth = 8
	// A line of more than excerptWidth characters is cut to those around the accesses.
	excerptWidth   = 160
	excerptContext = 40
)

// excerpt returns a source line fit for a terminal, and a line to put under it that marks the blamed access with
// ^~~ and the other with ---. Both ranges start on the line; other may be zero.
func excerpt(source string, blamed, other analysis.Range) (line, marks string) {
	characters := []rune(source)
	from, to := window(len(characters), blamed, other)
	var text, under strings.Builder
	if from > 0 {
		text.WriteString("…")
		under.WriteString(" ")
	}
	for i := from; i < to; i++ {
		shown, cells := display(characters[i], under.Len())
		text.WriteString(shown)
		mark := strings.Repeat(markAt(i+1, blamed, other), cells)
		if i+1 == blamed.Start.Column && cells > 0 {
			mark = "^" + mark[1:]
		}
		under.WriteString(mark)
	}
	if to < len(characters) {
		text.WriteString("…")
	}
	return strings.TrimRight(text.String(), " "), strings.TrimRight(under.String(), " ")
}

// window returns the indices of the characters to show: both accesses if they fit, and else the blamed one.
func window(length int, blamed, other analysis.Range) (from, to int) {
	if length <= excerptWidth {
		return 0, length
	}
	first := blamed.Start.Column
	if at := other.Start.Column; at > 0 && at < first && first-at < excerptWidth-2*excerptContext {
		first = at
	}
	from = max(0, min(first-1-excerptContext, length-excerptWidth))
	return from, from + excerptWidth
}

// markAt returns the mark under a column. Where one access encloses the other, the inner one shows.
func markAt(column int, blamed, other analysis.Range) string {
	inBlamed, inOther := covers(blamed, column), covers(other, column)
	switch {
	case inOther && (!inBlamed || other.Start.Column > blamed.Start.Column):
		return "-"
	case inBlamed:
		return "~"
	}
	return " "
}

func covers(r analysis.Range, column int) bool {
	return column >= r.Start.Column && (column < r.End.Column || r.End.Line > r.Start.Line)
}

// display returns how to show a character that comes after some cells of a terminal, and how many it takes.
func display(r rune, after int) (shown string, cells int) {
	switch kind := width.LookupRune(r).Kind(); {
	case r == '\t':
		cells = tabWidth - after%tabWidth
		return strings.Repeat(" ", cells), cells
	case isTerminalControl(r):
		shown = printable(string(r))
		return shown, len(shown)
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return string(r), 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return string(r), 2
	}
	return string(r), 1
}
