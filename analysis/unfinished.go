package analysis

import (
	"slices"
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
	next := s.nextCode(line, f.Expression.End.Line)
	own, _ := s.indentation(f.Expression.Start.Line)
	indent, _ := s.indentation(next)
	return next <= f.Expression.End.Line && indent <= own
}

// MayComeOfTyping reports whether a notice may come only of a line that is still being typed: it says that something
// is skipped or missing there, or in the rest of the statement that the line leaves open.
func (s *Snapshot) MayComeOfTyping(n *Notice, line int) bool {
	if n.Kind != NoticeSkipped && n.Kind != NoticeMissingInclude || n.File != s.path || line == 0 || n.End.Line < line {
		return false
	}
	for line < n.Start.Line && s.leavesStatementOpen(line) {
		line = s.nextCode(line, n.Start.Line)
	}
	return line >= n.Start.Line
}

// maxTypedLines tells typing from an edit that is whole, such as a paste.
const maxTypedLines = 10

// Steadied returns a report with those findings of an earlier one put back that may be missing only because the lines
// changed since are unfinished. It returns nil if nothing suggests that they are. Both of these hide the fault below:
//
//	/* a comment that is not closed yet      int
//	a[i] = i++;                              a[i] = i++;
func (s *Snapshot) Steadied(report *Report, earlier *Snapshot, before *Report) *Report {
	m, text := s.changedLines(earlier), s.file.Text
	broken, joined := report.Stats.Skipped > before.Stats.Skipped, 0
	if s.leavesStatementOpen(m.NewLast) {
		joined = s.nextCode(m.NewLast, lineAt(text, text.Len()))
	}
	if max(m.OldLast, m.NewLast) < m.First || m.NewLast-m.First >= maxTypedLines || !broken && joined == 0 {
		return nil
	}
	steadied := *report
	steadied.Findings, steadied.Notices = slices.Clone(report.Findings), slices.Clone(report.Notices)
	for _, f := range before.Findings {
		if !m.isChanged(f.Expression) && (broken || m.span(f.Expression).Start.Line == joined) {
			steadied.Findings = append(steadied.Findings, m.finding(f))
		}
	}
	steadied.sort()
	if !broken && len(steadied.Findings) == len(report.Findings) {
		return nil
	}
	return &steadied
}

// changedLines leaves out the line before which whole lines were put in or taken out.
func (s *Snapshot) changedLines(earlier *Snapshot) lineMove {
	old, text := earlier.file.Text, s.file.Text
	change := source.Diff(old, text)
	m := lineMove{s.path, lineAt(text, change.Start), lineAt(old, change.OldEnd), lineAt(text, change.NewEnd)}
	was, _ := old.Line(m.OldLast)
	if is, _ := text.Line(m.NewLast); is == was {
		m.OldLast, m.NewLast = m.OldLast-1, m.NewLast-1
	}
	return m
}

// leavesStatementOpen reports whether a line holds code that the lines below would continue.
func (s *Snapshot) leavesStatementOpen(line int) bool {
	text, _ := s.file.Text.Line(line)
	text, _, _ = strings.Cut(text, "//")
	text, _, _ = strings.Cut(text, "/*")
	text = strings.TrimSpace(text)
	return text != "" && text[0] != '#' && !strings.ContainsAny(text[len(text)-1:], ";{}")
}

// nextCode returns the first line after one that is not blank, or else the one after last.
func (s *Snapshot) nextCode(line, last int) int {
	for line++; line <= last; line++ {
		if _, blank := s.indentation(line); !blank {
			break
		}
	}
	return line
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
	return lineAt(s.file.Text, source.Diff(earlier.file.Text, s.file.Text).Start)
}

func lineAt(text *source.Text, offset int) int { return text.Position(offset, source.Bytes).Line }
