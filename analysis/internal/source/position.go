package source

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// ColumnUnit is what columns count.
type ColumnUnit uint8

// The units of columns.
const (
	Characters ColumnUnit = iota
	UTF16
	Bytes
)

// Position is a line and a column, both counted from 1. A line ends with LF, CR LF or a lone CR.
type Position struct{ Line, Column int }

// FilePosition is a position in a file, with the column in characters. Line zero means the whole file.
type FilePosition struct {
	Path string
	Position
}

func (u ColumnUnit) width(r rune, size int) int {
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
func (u ColumnUnit) Count(s string) int {
	n := 0
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		n, s = n+u.width(r, size), s[size:]
	}
	return n
}

// nextLine returns the offset after the first line terminator at or after from, or the length of s.
func nextLine(s string, from int) int {
	// Looking ahead a window at a time keeps this fast whichever terminator the text lacks.
	const window = 512
	for ; from < len(s); from += window {
		ahead := s[from:min(len(s), from+window)]
		feed := strings.IndexByte(ahead, '\n')
		if feed >= 0 {
			ahead = ahead[:feed]
		}
		if r := strings.IndexByte(ahead, '\r'); r >= 0 {
			return len(s) - len(strings.TrimPrefix(s[from+r+1:], "\n"))
		}
		if feed >= 0 {
			return from + feed + 1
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

// mark is a place in a block, with the line terminators before it and the width of its line so far in each unit.
type mark struct {
	offset, lines int
	width         [Bytes + 1]int
}

// advance returns the mark at a later offset in the block's text.
func (m mark) advance(text string, offset int) mark {
	if strings.HasPrefix(text[offset:], "\n") && strings.HasSuffix(text[m.offset:offset], "\r") {
		offset--
	}
	passed := text[m.offset:offset]
	if end := strings.LastIndexAny(passed, "\r\n"); end >= 0 {
		m, passed = mark{lines: m.lines + countLines(passed)}, passed[end+1:]
	}
	for unit := range m.width {
		m.width[unit] += ColumnUnit(unit).Count(passed)
	}
	m.offset = offset
	return m
}

// marksOf spares a conversion the scan of a very long line, which would make many of them quadratic.
func marksOf(text string) []mark {
	const spacing = 512
	if len(text) < 2*blockSize {
		return nil
	}
	marks := []mark{{}}
	for at := spacing; at < len(text); at += spacing {
		for at < len(text) && !utf8.RuneStart(text[at]) {
			at++
		}
		marks = append(marks, marks[len(marks)-1].advance(text, at))
	}
	return marks
}

// Position returns the position of an offset, which is clamped to the text.
func (t *Text) Position(offset int, unit ColumnUnit) Position {
	b := t.blocks[t.blockIndex(offset)]
	offset = min(max(offset-int(b.start), 0), len(b.text))
	var from mark
	if marks := b.marks; marks != nil {
		from = marks[sort.Search(len(marks), func(i int) bool { return marks[i].offset > offset })-1]
	}
	at := from.advance(b.text, offset)
	return Position{int(b.line) + at.lines + 1, at.width[unit] + 1}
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
func (t *Text) Offset(p Position, unit ColumnUnit) int {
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

// LineOf returns the number of the line that holds an offset.
func (t *Text) LineOf(offset int) int { return t.Position(offset, Bytes).Line }
