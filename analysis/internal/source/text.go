package source

import (
	"slices"
	"sort"
	"strings"
)

// blockSize is the length from which a block ends at its next logical line end.
const blockSize = 8192

// Text is the immutable UTF-8 content of a file. It is held in blocks, so that an edit copies one block and
// shares the others. Every block but the last ends with a line terminator that no backslash splices, so
// nothing but a block comment or a raw string continues from one block into the next.
type Text struct {
	blocks []block // never empty
}

// block is small, since every edit copies the list of them.
type block struct {
	*piece
	start int32 // offset of the first byte
	line  int32 // line terminators before the first byte
}

type piece struct {
	text  string
	marks []mark // nil unless a very long line has made the piece large
}

// NewText returns the text with the given content.
func NewText(content string) *Text {
	return &Text{appendBlocks(nil, content, 0, 0)}
}

// appendBlocks appends at least one block.
func appendBlocks(blocks []block, content string, start, line int32) []block {
	for {
		size := firstBlockSize(content)
		blocks = append(blocks, block{&piece{content[:size], marksOf(content[:size])}, start, line})
		if size == len(content) {
			return blocks
		}
		start, line = start+int32(size), line+int32(countLines(content[:size]))
		content = content[size:]
	}
}

func firstBlockSize(content string) int {
	// Leaving a short rest attached keeps typing at the end of a block from splitting off slivers.
	for at := blockSize; at < len(content)-blockSize/4; {
		at = nextLine(content, at)
		if endsLogicalLine(content[:at]) {
			return at
		}
	}
	return len(content)
}

func endsLogicalLine(s string) bool {
	line := trimTerminator(s)
	if len(line) == len(s) {
		return false
	}
	line = strings.TrimRight(line, " \t\f\v")
	return !strings.HasSuffix(line, `\`) && !strings.HasSuffix(line, "??/")
}

// Len returns the length in bytes.
func (t *Text) Len() int { return t.blocks[len(t.blocks)-1].end() }

func (b block) end() int { return int(b.start) + len(b.text) }

func (t *Text) blockIndex(offset int) int {
	return max(0, sort.Search(len(t.blocks), func(i int) bool { return int(t.blocks[i].start) > offset })-1)
}

// Block returns the block that holds offset, and the offset of its first byte. The end of the text belongs
// to the last block.
func (t *Text) Block(offset int) (text string, start int) {
	b := t.blocks[t.blockIndex(offset)]
	return b.text, int(b.start)
}

// Slice returns the bytes from start up to end, both clamped to the text.
func (t *Text) Slice(start, end int) string {
	start, end = max(start, 0), min(end, t.Len())
	if start >= end {
		return ""
	}
	var parts []string
	for _, b := range t.blocks[t.blockIndex(start) : t.blockIndex(end-1)+1] {
		parts = append(parts, b.text[max(start-int(b.start), 0):min(end, b.end())-int(b.start)])
	}
	return strings.Join(parts, "")
}

func (t *Text) String() string { return t.Slice(0, t.Len()) }

// Replace returns the text with the bytes from start up to end replaced.
func (t *Text) Replace(start, end int, with string) *Text {
	// An edit at the very start of a block may join a line feed to the carriage return that ends the previous.
	first, last := t.blockIndex(start-1), t.blockIndex(end)
	from := t.blocks[first]
	content := t.Slice(int(from.start), start) + with + t.Slice(end, t.blocks[last].end())
	for last+1 < len(t.blocks) && !endsLogicalLine(content) {
		last++
		content += t.blocks[last].text
	}
	blocks := appendBlocks(slices.Grow(t.blocks[:first:first], len(t.blocks)-first+1), content, from.start, from.line)
	if rest := t.blocks[last+1:]; len(rest) > 0 {
		bytes := from.start + int32(len(content)) - rest[0].start
		lines := from.line + int32(countLines(content)) - rest[0].line
		for _, b := range rest {
			blocks = append(blocks, block{b.piece, b.start + bytes, b.line + lines})
		}
	}
	return &Text{blocks}
}

// Change is the one range in which two texts differ: old[Start:OldEnd] became new[Start:NewEnd].
type Change struct{ Start, OldEnd, NewEnd int }

// IsEmpty reports whether the texts are equal.
func (c Change) IsEmpty() bool { return max(c.OldEnd, c.NewEnd) == c.Start }

// Diff returns the change from one text to another. Blocks that they share cost a comparison of pointers.
func Diff(from, to *Text) Change {
	a, b := from.blocks, to.blocks
	for len(a) > 1 && len(b) > 1 && a[0].text == b[0].text {
		a, b = a[1:], b[1:]
	}
	for len(a) > 1 && len(b) > 1 && a[len(a)-1].text == b[len(b)-1].text {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	start := int(a[0].start)
	return DiffStrings(from.Slice(start, a[len(a)-1].end()), to.Slice(start, b[len(b)-1].end())).shift(start)
}

// DiffStrings returns the change from one string to another.
func DiffStrings(from, to string) Change {
	c := Change{0, len(from), len(to)}
	for c.Start < c.OldEnd && c.Start < c.NewEnd && from[c.Start] == to[c.Start] {
		c.Start++
	}
	for c.OldEnd > c.Start && c.NewEnd > c.Start && from[c.OldEnd-1] == to[c.NewEnd-1] {
		c.OldEnd--
		c.NewEnd--
	}
	return c
}

func (c Change) shift(by int) Change { return Change{c.Start + by, c.OldEnd + by, c.NewEnd + by} }
