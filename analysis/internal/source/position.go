package source

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Unit is what columns count.
type Unit uint8

// The units of columns.
const (
	Characters Unit = iota
	UTF16
	Bytes
)

// Position is a line and a column, both counted from 1. A line ends with LF, CR LF or a lone CR.
type Position struct{ Line, Column int }

func (u Unit) width(r rune, size int) int {
	switch u {
	case UTF16:
		return utf16.RuneLen(r)
	case Bytes:
		return size
	default:
		return 1
	}
}

// Count returns the length of s in this unit.
func (u Unit) Count(s string) int {
	n := 0
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		n, s = n+u.width(r, size), s[size:]
	}
	return n
}

// nextLine returns the offset after the first line terminator at or after from, or the length of s.
func nextLine(s string, from int) int {
	for i := from; i < len(s); i++ {
		if s[i] == '\n' || s[i] == '\r' && (i+1 == len(s) || s[i+1] != '\n') {
			return i + 1
		}
	}
	return len(s)
}

func countLines(s string) int {
	n := strings.Count(s, "\n")
	if returns := strings.Count(s, "\r"); returns > 0 {
		n += returns - strings.Count(s, "\r\n")
	}
	return n
}

func trimTerminator(line string) string {
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
}

// Position returns the position of an offset, which is clamped to the text.
func (t *Text) Position(offset int, unit Unit) Position {
	b := t.blocks[t.blockIndex(offset)]
	before := b.text[:min(max(offset-int(b.start), 0), len(b.text))]
	if strings.HasPrefix(b.text[len(before):], "\n") {
		before = strings.TrimSuffix(before, "\r")
	}
	lineStart := strings.LastIndexAny(before, "\r\n") + 1
	return Position{int(b.line) + countLines(before) + 1, unit.Count(before[lineStart:]) + 1}
}

// Line returns a line without its terminator, and the offset of its first byte. Lines past the last are empty
// and start at the end of the text.
func (t *Text) Line(line int) (text string, start int) {
	b := t.blocks[max(0, sort.Search(len(t.blocks), func(i int) bool { return int(t.blocks[i].line) >= line })-1)]
	at := 0
	for n := int(b.line) + 1; n < line && at < len(b.text); n++ {
		at = nextLine(b.text, at)
	}
	return trimTerminator(b.text[at:nextLine(b.text, at)]), int(b.start) + at
}

// Offset returns the offset of a position. A column past the end of its line means that end, and a column
// inside a character means that character's start.
func (t *Text) Offset(p Position, unit Unit) int {
	line, start := t.Line(p.Line)
	at := 0
	for column := 1; at < len(line); {
		r, size := utf8.DecodeRuneInString(line[at:])
		if column += unit.width(r, size); column > p.Column {
			break
		}
		at += size
	}
	return start + at
}
