package linediff

import (
	"fmt"
	"slices"
	"strings"
)

const contextLines = 3

// Patch returns a unified diff for git apply or patch -p1, or "" if the texts are equal. They may be in any encoding.
func Patch(name, before, after string) string {
	a, b := slices.Collect(strings.Lines(before)), slices.Collect(strings.Lines(after))
	hunks := Compare(a, b)
	if len(hunks) == 0 {
		return ""
	}
	var out strings.Builder
	fmt.Fprintf(&out, "--- %s\n+++ %s\n", label("a/"+name), label("b/"+name))
	for len(hunks) > 0 {
		n := 1
		for n < len(hunks) && hunks[n].OldStart-hunks[n-1].OldEnd <= 2*contextLines {
			n++
		}
		writeGroup(&out, a, b, hunks[:n])
		hunks = hunks[n:]
	}
	return out.String()
}

// writeGroup writes hunks whose contexts meet under one head.
func writeGroup(out *strings.Builder, a, b []string, hunks []Hunk) {
	first, last := hunks[0], hunks[len(hunks)-1]
	above, below := min(contextLines, first.OldStart), min(contextLines, len(a)-last.OldEnd)
	next := first.OldStart - above
	fmt.Fprintf(out, "@@ -%s +%s @@\n", span(next, last.OldEnd+below), span(first.NewStart-above, last.NewEnd+below))
	for _, h := range hunks {
		writeLines(out, " ", a[next:h.OldStart])
		writeLines(out, "-", a[h.OldStart:h.OldEnd])
		writeLines(out, "+", b[h.NewStart:h.NewEnd])
		next = h.OldEnd
	}
	writeLines(out, " ", a[next:next+below])
}

// span names an empty run of lines by the line before it.
func span(start, end int) string { return fmt.Sprintf("%d,%d", min(start+1, end), end-start) }

func writeLines(out *strings.Builder, mark string, lines []string) {
	for _, line := range lines {
		out.WriteString(mark + line)
		if !strings.HasSuffix(line, "\n") {
			out.WriteString("\n\\ No newline at end of file\n")
		}
	}
}

// label spells a name as git does: in quotes if it needs escapes, and ended by a tab if it has a space.
func label(name string) string {
	var escaped strings.Builder
	for _, c := range []byte(name) {
		if c < ' ' || c == 0x7f || c == '"' || c == '\\' {
			fmt.Fprintf(&escaped, `\%03o`, c)
		} else {
			escaped.WriteByte(c)
		}
	}
	switch {
	case escaped.Len() > len(name) || strings.HasSuffix(name, " "):
		return `"` + escaped.String() + `"`
	case strings.Contains(name, " "):
		return name + "\t"
	}
	return name
}
