// Package suppress reads the comments by which users silence a finding:
//
//	// seqpoint: ignore[unsequenced, call-order]
//	// seqpoint: ignore call-order
//	/* seqpoint: ignore */
//	// seqpoint: any-order
//
// Users store these in their code, so whatever form has once been accepted stays accepted.
package suppress

import (
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/source"
)

var (
	directive = regexp.MustCompile(`\bseqpoint:\s*ignore\b(\s*\[([^\]]*)\]?)?`)
	// looseList finds codes that follow the directive without square brackets: ignore call-order, ignore(call-order).
	// It also takes some words that start the user's reason; see readLooseList.
	looseList = regexp.MustCompile(`^[\s(:={<"']*(` + likeCode + `(?:["']?[\s,;|]+["']?` + likeCode + `)*)`)
	codeName  = regexp.MustCompile(likeCode)
)

const likeCode = `(?:unseq\w*|(?:call|initiali[sz]er|volatile|fenv|signal|possible)[-_]o\w+)`

// Comment is one suppression.
type Comment struct {
	Start, End int      // the offsets of the directive in the file
	Codes      []string // nil for every code
	ListEnd    int      // where one more code can be put
}

// Covers reports whether the comment silences a code.
func (c Comment) Covers(code string) bool { return c.Codes == nil || slices.Contains(c.Codes, code) }

// Check returns an error if the comment names a code that does not exist.
func (c Comment) Check() error {
	for _, name := range c.Codes {
		if _, err := codes.Lookup(name); err != nil {
			return err
		}
	}
	return nil
}

// For returns the suppressions that apply to a line: those on it, and those on the line above if that holds no
// code, since a comment after code speaks of that code.
func For(text *source.Text, line int) []Comment {
	comments, _ := onLine(text, line)
	if line > 1 {
		if above, alone := onLine(text, line-1); alone {
			comments = append(comments, above...)
		}
	}
	return comments
}

// All returns the suppressions of a file.
func All(text *source.Text) (comments []Comment) {
	for number := range text.Position(text.Len(), source.Bytes).Line {
		here, _ := onLine(text, number+1)
		comments = append(comments, here...)
	}
	return comments
}

// FirstSpliced returns the first of the lines that backslashes join to a line.
func FirstSpliced(text *source.Text, line int) int {
	for ; line > 1; line-- {
		if above, _ := text.Line(line - 1); !strings.HasSuffix(strings.TrimSpace(above), `\`) {
			break
		}
	}
	return line
}

func onLine(text *source.Text, number int) (comments []Comment, alone bool) {
	line, offset := text.Line(number)
	if !strings.Contains(line, "seqpoint:") {
		return nil, false
	}
	spans, hasCode := commentSpans(line)
	for _, span := range spans {
		body, start := line[span[0]:span[1]], offset+span[0]
		for _, m := range directive.FindAllStringSubmatchIndex(body, -1) {
			c := Comment{Start: start + m[0], End: start + m[1]}
			if m[2] >= 0 {
				for name := range strings.SplitSeq(body[m[4]:m[5]], ",") {
					c.Codes = append(c.Codes, strings.TrimSpace(name))
				}
				c.ListEnd = start + m[5]
			} else if names, length := readLooseList(body[m[1]:]); names != nil {
				c.Codes, c.End = names, c.End+length
				c.ListEnd = c.End
			}
			comments = append(comments, c)
		}
	}
	return comments, !hasCode
}

// readLooseList returns the codes at the start of a text, and where they end. A code with one typing slip counts, so
// that it is reported. Any other word, such as volatile-ok or call_once, starts the user's reason.
func readLooseList(text string) (names []string, end int) {
	list := looseList.FindString(text)
	for _, at := range codeName.FindAllStringIndex(list, -1) {
		word := list[at[0]:at[1]]
		if !slices.ContainsFunc(codes.All, func(c codes.Code) bool { return withinOneSlip(word, c.Name) }) {
			break
		}
		names, end = append(names, word), at[1]
	}
	return names, end
}

// withinOneSlip reports whether two words are equal but for one letter added, dropped or changed, or two swapped.
func withinOneSlip(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// commentSpans returns the comments of a line, and whether it holds anything else.
func commentSpans(line string) (spans [][2]int, hasCode bool) {
	at := 0
	// The last line of a block comment that began above.
	if end := strings.Index(line, "*/"); end >= 0 && !strings.ContainsAny(line[:end], `"/`) {
		spans, at = append(spans, [2]int{0, end}), end+2
	}
	for at < len(line) {
		switch rest := line[at:]; {
		case strings.HasPrefix(rest, "//"):
			return append(spans, [2]int{at, len(line)}), hasCode
		case strings.HasPrefix(rest, "/*"):
			body, _, _ := strings.Cut(rest[2:], "*/")
			spans, at = append(spans, [2]int{at, at + 2 + len(body)}), at+len(body)+4
		case rest[0] == '"' || rest[0] == '\'':
			at, hasCode = at+literalLength(rest), true
		default:
			at, hasCode = at+1, hasCode || !strings.ContainsRune(" \t\f\v\\", rune(rest[0]))
		}
	}
	return spans, hasCode
}

// literalLength takes a quote that is never closed, such as a digit separator, for one character.
func literalLength(s string) int {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case s[0]:
			return i + 1
		}
	}
	return 1
}
