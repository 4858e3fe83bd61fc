package analysis

import (
	"strings"

	"seqpoint/analysis/internal/source"
)

// MayBeUnfinished reports whether a finding may come only of a line whose statement is still being typed. C then joins
// that line with the statement below, which is indented as a statement of its own:
//
//	i = n +
//	i++;
//
// Only an editor knows which line is being typed. The finding is true of the text as it stands.
func (s *Snapshot) MayBeUnfinished(f *Finding, line int) bool {
	if f.Expression.Start.Line > line || f.Expression.End.Line <= line || len(f.Related) == 0 {
		return false
	}
	if other := f.Related[0]; other.File == f.File && (other.Start.Line > line) == (f.Start.Line > line) {
		return false // the conflict does not need both lines
	}
	for next := line + 1; next <= f.Expression.End.Line; next++ {
		if indent, blank := s.indentation(next); !blank {
			own, _ := s.indentation(f.Expression.Start.Line)
			return indent <= own
		}
	}
	return false
}

// indentation returns the column at which a line's text starts. A line that holds only a comment counts as blank.
func (s *Snapshot) indentation(line int) (column int, blank bool) {
	const tabStop = 8
	text, _ := s.file.Text.Line(line)
	rest := strings.TrimLeft(text, " \t")
	for _, c := range text[:len(text)-len(rest)] {
		if column++; c == '\t' {
			column += tabStop - 1 - (column-1)%tabStop
		}
	}
	rest = strings.TrimSpace(rest)
	return column, rest == "" || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*") && strings.HasSuffix(rest, "*/")
}

// FirstChangedLine returns the first line in which the text differs from that of another snapshot.
func (s *Snapshot) FirstChangedLine(earlier *Snapshot) int {
	return s.file.Text.Position(source.Diff(earlier.file.Text, s.file.Text).Start, source.Bytes).Line
}
