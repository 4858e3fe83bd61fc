package preprocess

import (
	"path/filepath"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// True values of __LINE__ and __COUNTER__ would tie a stretch to all that precedes it. So outside directives they
// stay symbolic: a number spelled as the macro's name. Where # or ## needs digits, they count from the stretch's start.

// lineMark is what a #line directive says of the line that follows it.
type lineMark struct {
	offset int32
	number int
	name   source.Name // a string literal, or zero
}

func isSymbolic(t token.Token) bool {
	return t.Kind == token.Number && (t.Text == nameLine || t.Text == nameCounter)
}

func symbolic(name token.Token) token.Token {
	name.Kind = token.Number
	name.Flags |= token.Expanded
	return name
}

func (r *reader) spelling(t token.Token) string {
	switch {
	case !isSymbolic(t):
		return t.Text.String()
	case t.Text == nameCounter:
		return strconv.Itoa(int(t.Macro))
	case t.File != 0:
		return strconv.Itoa(r.lineAt(t.File, t.Start))
	default:
		return strconv.Itoa(r.lineAt(0, t.Start) - r.lineAt(0, r.firstToken) + 1)
	}
}

// lineAt returns the physical line of a token's offset.
func (r *reader) lineAt(file uint16, offset int32) int {
	at := r.stretch.locate(r.frame.file, r.start, localRange{file, offset, offset})
	position := at.File.Text.Position(at.Start, source.Bytes)
	r.spend(position.Column / bytesPerWork)
	return position.Line
}

func (r *reader) line(name token.Token) token.Token {
	if !r.exact {
		return symbolic(name)
	}
	r.stretch.positional = true
	// As in gcc, a __LINE__ in an argument has its own line only if it is expanded before it is put in, and the
	// outermost macro is function-like.
	at, putIn := name, name.Flags&token.Expanded != 0 && name.Macro == 0
	if m := r.table.slot(r.outermost.Text).macro; m != nil && (putIn || !strings.HasPrefix(m.text, "(")) {
		at = r.outermost
	}
	line := r.lineAt(at.File, at.Start)
	if r.mark != nil && at.File == r.file {
		line += r.mark.number - r.lineAt(r.file, r.mark.offset) - 1
	}
	return withNumber(name, line)
}

// count keeps a symbolic counter's value in the token's Macro field, which emit clears.
func (r *reader) count(name token.Token) token.Token {
	value := r.stretch.counted
	r.stretch.counted++
	if r.exact {
		r.stretch.positional = true
		return withNumber(name, r.driver.counted+value)
	}
	name.Macro = source.Name(value)
	return symbolic(name)
}

func (r *reader) fileName(name token.Token) token.Token {
	path := r.current.file.Path
	if name.Text.String() == "__FILE_NAME__" {
		path = filepath.Base(path)
	} else if r.stretch.in.options.exact {
		r.stretch.positional = true
		if r.mark != nil && r.mark.name != 0 {
			return withText(name, token.String, r.mark.name.String())
		}
	}
	return withText(name, token.String, quoted(path))
}

// setLine obeys `#line 12 "name"`, and `# 12 "name" flags` as preprocessors write it.
func (r *reader) setLine(d token.Token, operands []token.Token) {
	operands = r.expandDirective(nil, operands, false)
	if len(operands) == 0 || operands[0].Kind != token.Number {
		r.notify(notice.Skipped, rangeOf(d), "#line needs a number")
		return
	}
	mark := &lineMark{offset: r.lexer.offset()}
	mark.number, _ = strconv.Atoi(strings.ReplaceAll(operands[0].Text.String(), "'", ""))
	if len(operands) > 1 && operands[1].Kind == token.String {
		mark.name = operands[1].Text
	}
	if r.file == 0 {
		r.stretch.mark = mark.after(r.stretch.mark, 0)
	}
	r.mark = mark.after(r.mark, 0)
}

// after returns the mark moved by a number of bytes, with the name of an earlier mark if it gives none.
func (m *lineMark) after(earlier *lineMark, by int32) *lineMark {
	if m == nil {
		return earlier
	}
	moved := lineMark{m.offset + by, m.number, m.name}
	if m.name == 0 && earlier != nil {
		moved.name = earlier.name
	}
	return &moved
}
