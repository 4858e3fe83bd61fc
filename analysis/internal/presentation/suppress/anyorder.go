package suppress

import (
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
)

// AnyOrderDirective is what a comment says on a variable, member or function whose order of access does not matter.
const AnyOrderDirective = "seqpoint: " + anyOrderWord

const anyOrderWord = "any-order"

var (
	likeAnyOrder = regexp.MustCompile(`\bseqpoint:\s*([\w-]+)`)
	// blanks matches white space, splices and whole comments.
	blanks = regexp.MustCompile(`^(?:\s|\\|//.*|/\*(?s:.*?)\*/)*`)
)

// maxGap bounds the bytes of comments between a directive and the declaration below it.
const maxGap = 1 << 14

// AnyOrder is one comment with that directive.
type AnyOrder struct {
	Start, End int // the offsets of the directive in the file
	// Next is the offset of the code that follows, or -1 if the comment stands after code and so speaks of that.
	Next int
	// Misspelled is set if the word is one typing slip away, as in any_order.
	Misspelled bool
}

// AnyOrders returns those of a file. It is quick for a file that has none.
func AnyOrders(text *source.Text) (all []AnyOrder) {
	const needle = "qpoint:" // a search is quickest if it starts with a rare letter
	for offset := 0; offset < text.Len(); {
		block, start := text.Block(offset)
		at := strings.Index(block[offset-start:], needle)
		if at < 0 {
			offset = start + len(block)
			continue
		}
		line, lineStart := text.Line(text.LineOf(offset + at))
		all = append(all, anyOrdersOn(text, line, lineStart)...)
		offset = lineStart + len(line)
	}
	return all
}

func anyOrdersOn(text *source.Text, line string, offset int) (all []AnyOrder) {
	spans, _ := commentSpans(line)
	for _, m := range likeAnyOrder.FindAllStringSubmatchIndex(line, -1) {
		word := line[m[2]:m[3]]
		if !withinOneSlip(word, anyOrderWord) {
			continue
		}
		c := AnyOrder{Start: offset + m[0], End: offset + m[1], Next: -1, Misspelled: word != anyOrderWord}
		opening := "/*"
		switch in := slices.IndexFunc(spans, func(span [2]int) bool { return span[0] <= m[0] && m[0] < span[1] }); {
		case in >= 0:
			if _, afterCode := commentSpans(line[:spans[in][0]]); afterCode {
				all = append(all, c)
				continue
			}
			if strings.HasPrefix(line[spans[in][0]:], "//") {
				opening = "//"
			}
		case strings.Trim(line[:m[0]], " \t*") != "": // or else it is a middle line of a block comment
			continue
		}
		c.Next = c.End + len(blanks.FindString(opening+text.Slice(c.End, c.End+maxGap))) - len(opening)
		all = append(all, c)
	}
	return all
}
