package main

import (
	"sort"
	"strings"

	"seqpoint/analysis"
	"seqpoint/cmd/seqpoint/internal/linediff"
)

// changedLines is how the text of a file differs from an earlier one.
type changedLines struct {
	known bool // there is an earlier text
	all   bool // there is none, and every line counts as changed
	lines []string
	hunks []linediff.Hunk
}

func compareLines(before, now string) *changedLines {
	c := &changedLines{known: true, lines: splitLines(now)}
	c.hunks = linediff.Compare(splitLines(before), c.lines)
	return c
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// splitLines numbers lines as findings do. Git ends them at line feeds only.
func splitLines(text string) []string { return strings.Split(lineEnds.Replace(text), "\n") }

// touch reports whether a line of a range is new, or one was removed from within it. The range takes in the lines that
// backslashes join to it, so that the name in a #define stands for the whole macro.
func (c *changedLines) touch(r analysis.Range) bool {
	start, end := r.Start.Line-1, r.End.Line
	for end > 0 && end < len(c.lines) && strings.HasSuffix(strings.TrimRight(c.lines[end-1], " \t"), `\`) {
		end++
	}
	next := c.firstHunkAfter(start)
	return c.all || next < len(c.hunks) && c.hunks[next].NewStart < end
}

// firstHunkAfter returns the index of the first hunk that holds the line with an index, or comes after it.
func (c *changedLines) firstHunkAfter(index int) int {
	return sort.Search(len(c.hunks), func(i int) bool { return c.hunks[i].NewEnd > index })
}

// oldLine returns the earlier number of an unchanged line.
func (c *changedLines) oldLine(line int) int {
	next := c.firstHunkAfter(line - 1)
	if next == 0 {
		return line
	}
	return line + c.hunks[next-1].OldEnd - c.hunks[next-1].NewEnd
}
