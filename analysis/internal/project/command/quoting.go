package command

import "strings"

// Quoting is a convention for writing a list of words as one line. Nothing is ever expanded or substituted.
type Quoting uint8

const (
	// posixQuoting has single quotes, double quotes, and a backslash that escapes any character outside them.
	posixQuoting Quoting = iota
	// windowsQuoting has double quotes only, and backslashes are special only before one.
	windowsQuoting
)

// Split returns the words of a line, and whether all its quotes are closed.
func (q Quoting) Split(line string) (words []string, closed bool) {
	closed = true
	for {
		if line = strings.TrimLeft(line, Blanks); line == "" {
			return words, closed
		}
		end := plainLength(line)
		word, rest := line[:end], line[end:]
		if rest != "" && !isBlank(rest[0]) {
			word, rest, closed = q.unquote(line)
		}
		words, line = append(words, word), rest
	}
}

// Blanks are the characters that separate words.
const Blanks = " \t\r\n\f\v"

func isBlank(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }

func plainLength(line string) int {
	for i := range len(line) {
		if c := line[i]; isBlank(c) || c == '"' || c == '\'' || c == '\\' {
			return i
		}
	}
	return len(line)
}

// unquote reads the first word of a line.
func (q Quoting) unquote(line string) (word, rest string, closed bool) {
	var out strings.Builder
	var quote byte
	for line != "" && (quote != 0 || !isBlank(line[0])) {
		c, size := line[0], 1
		switch {
		case c == '\\' && quote != '\'':
			var text string
			text, size = q.escape(line, quote != 0)
			out.WriteString(text)
		case quote == 0 && (c == '"' || c == '\'' && q == posixQuoting):
			quote = c
		case quote != 0 && c == quote:
			quote = 0
		default:
			out.WriteByte(c)
		}
		line = line[size:]
	}
	return out.String(), line, quote == 0
}

// escape returns what the backslash that starts a line stands for, and how many bytes that takes.
func (q Quoting) escape(line string, quoted bool) (text string, size int) {
	if q == windowsQuoting {
		run := len(line) - len(strings.TrimLeft(line, `\`))
		switch {
		case !strings.HasPrefix(line[run:], `"`):
			return line[:run], run
		case run%2 == 1:
			return line[:run/2] + `"`, run + 1
		default:
			return line[:run/2], run
		}
	}
	switch {
	case len(line) == 1 || quoted && !strings.ContainsAny(line[1:2], "\"\\$`\n"):
		return `\`, 1
	case line[1] == '\n':
		return "", 2
	default:
		return line[1:2], 2
	}
}
