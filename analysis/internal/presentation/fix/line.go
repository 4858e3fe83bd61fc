package fix

import (
	"regexp"
	"strings"

	"seqpoint/analysis/internal/source"
)

// line is a line of the file, without its terminator.
type line struct {
	extent
	text   string
	number int
}

func (f File) line(number int) line {
	text, start := f.Text.Line(number)
	return line{extent{start, start + len(text)}, text, number}
}

func (f File) lineAt(offset int) line { return f.line(f.Text.Position(offset, source.Bytes).Line) }

// newline returns the line terminator that the file uses.
func (f File) newline() string {
	if terminator := f.Text.Slice(f.line(1).end, f.line(2).start); terminator != "" {
		return terminator
	}
	return "\n"
}

func (l line) indent() string { return l.text[:len(l.text)-len(strings.TrimLeft(l.text, " \t"))] }

// beginsAt reports whether nothing but white space stands before an offset.
func (l line) beginsAt(offset int) bool { return l.start+len(l.indent()) == offset }

var onlyComments = regexp.MustCompile(`^(?:\s|/\*(?:[^*]|\*+[^*/])*\*+/)*(?://.*)?$`)

// endsAt reports whether nothing but whole comments follow an offset.
func (l line) endsAt(offset int) bool {
	return !l.isSpliced() && onlyComments.MatchString(l.text[offset-l.start:])
}

func (l line) isSpliced() bool { return strings.HasSuffix(strings.TrimRight(l.text, " \t"), `\`) }
