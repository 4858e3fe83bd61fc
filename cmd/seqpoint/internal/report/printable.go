package report

import (
	"fmt"
	"strings"
	"unicode"
)

// isTerminalControl reports whether a character is one that a terminal would obey, like ESC, instead of showing.
func isTerminalControl(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// printable spells out the characters that a terminal would obey, and replaces bytes that are not UTF-8.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if isTerminalControl(r) {
			fmt.Fprintf(&b, "<U+%04X>", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// PrintableLines returns text in which line feeds are the only control characters left.
func PrintableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.Join(lines, "\n")
}
