package explain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// phrase is a line of prose in which source text stands between marks, so that each format can quote it in its own
// way. The marks are control characters, which clean has removed from the source text.
type phrase string

const (
	codeMark     = "\x01" // opens text that is quoted in every format
	verbatimMark = "\x02" // opens text that needs quoting only in Markdown
	endMark      = "\x03"
)

func code(text string) phrase     { return phrase(codeMark + clean(text) + endMark) }
func verbatim(text string) phrase { return phrase(verbatimMark + clean(text) + endMark) }

// phrasef is fmt.Sprintf for phrases. Source text must come in as a phrase.
func phrasef(format string, args ...any) phrase { return phrase(fmt.Sprintf(format, args...)) }

func (p phrase) render(quote func(text string, always bool) string) string {
	var b strings.Builder
	for part := range strings.SplitSeq(string(p), endMark) {
		at := strings.IndexAny(part, codeMark+verbatimMark)
		if at < 0 {
			b.WriteString(part)
			continue
		}
		b.WriteString(part[:at] + quote(part[at+1:], part[at] == codeMark[0]))
	}
	return b.String()
}

func (p phrase) plain() string {
	return p.render(func(text string, always bool) string {
		if always {
			return "`" + text + "`"
		}
		return text
	})
}

func (p phrase) markdown() string {
	return p.render(func(text string, _ bool) string {
		fence := backticks(text, 1)
		if len(fence) > 1 || text == "" {
			text = " " + text + " "
		}
		return fence + text + fence
	})
}

// sentence returns the phrase with a capital and a full stop.
func (p phrase) sentence() phrase { return p.capitalised() + "." }

func (p phrase) capitalised() phrase { return phrase(strings.ToUpper(string(p[:1]))) + p[1:] }

// backticks returns a run of at least so many backticks that does not occur in text.
func backticks(text string, least int) string {
	run := 0
	for _, r := range text {
		if run++; r != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}

// clean writes unprintable characters as C escapes.
func clean(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unprintable) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if unprintable(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// oneLine cleans a text, and makes each run of white space in it one space.
func oneLine(text string) string { return clean(strings.Join(strings.Fields(text), " ")) }

func unprintable(r rune) bool { return !unicode.IsPrint(r) }

func width(text string) int { return utf8.RuneCountInString(text) }

// clip cuts text to a number of characters.
func clip(text string, most int) string {
	if width(text) <= most {
		return text
	}
	return strings.TrimRight(string([]rune(text)[:most-1]), " ") + "…"
}

// align lays rows out in columns, two spaces apart. The last cell of a row does not widen its column.
func align(rows [][]string) []string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row[:max(len(row)-1, 0)] {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], width(cell))
		}
	}
	lines := make([]string, len(rows))
	for r, row := range rows {
		var b strings.Builder
		for i, cell := range row {
			b.WriteString(cell)
			if i < len(row)-1 && widths[i] > 0 {
				b.WriteString(strings.Repeat(" ", widths[i]-width(cell)+2))
			}
		}
		lines[r] = strings.TrimRight(b.String(), " ")
	}
	return lines
}
