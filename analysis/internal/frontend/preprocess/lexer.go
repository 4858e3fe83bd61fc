package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

const (
	byteOrderMark = "\ufeff"
	// spacing holds the flags that say what precedes a token.
	spacing = token.SpaceBefore | token.LineStart | token.ColumnOne
)

// lexer reads tokens from a text, block by block, or from a string. A copy of it is a bookmark.
type lexer struct {
	text      *source.Text // nil if block is all there is
	block     string
	start     int // offset of block in text
	at        int // in block
	end       int // offset in text of the line at which reading stops
	origin    int // the offset that tokens' offsets count from
	trigraphs bool
	flags     token.Flags // for the next token
	spelling  string      // of the last token
	// openComment is one more than the offset of a comment that the text ended in, or zero.
	openComment int
}

// newLexer returns a lexer at offset, which must be the start of a line.
func newLexer(text *source.Text, offset int, trigraphs bool) lexer {
	block, start := text.Block(offset)
	return lexer{
		text: text, block: block, start: start, at: offset - start, end: text.Len(), origin: offset,
		trigraphs: trigraphs, flags: spacing,
	}
}

// offset returns the offset of the next byte, counted from the origin.
func (l *lexer) offset() int32 { return int32(l.start + l.at - l.origin) }

func (l *lexer) slice(start, end int32) string {
	from, to := int(start)+l.origin, int(end)+l.origin
	if from >= l.start {
		return l.block[from-l.start : to-l.start]
	}
	return l.text.Slice(from, to)
}

// nextBlock moves to the end of this block, and on to the next if there is one.
func (l *lexer) nextBlock() bool {
	l.at = len(l.block)
	if l.text == nil || l.start+l.at == l.end {
		return false
	}
	l.block, l.start = l.text.Block(l.start + l.at)
	l.at = 0
	l.stopAt(l.end)
	return true
}

// stopAt hides the text from an offset on.
func (l *lexer) stopAt(end int) {
	l.block, l.end = l.block[:min(len(l.block), end-l.start)], end
}

// next returns the next token, endOfLine or endOfInput.
func (l *lexer) next() token.Token {
	t := l.advance()
	l.name(&t)
	return t
}

// name gives the token just read its text.
func (l *lexer) name(t *token.Token) {
	if t.Kind <= token.String {
		t.Text = source.Intern(l.spelling)
	} else if t.Kind < token.KindCount {
		t.Text = t.Kind.Name()
	}
}

// advance is next without the cost of interning.
func (l *lexer) advance() token.Token {
	l.skipSpace()
	t := token.Token{Start: l.offset(), Flags: l.flags}
	switch rest := l.block[l.at:]; {
	case rest == "":
		t.Kind = endOfInput
	case isNewline(rest[0]):
		t.Kind, l.flags = endOfLine, spacing
		l.at += newlineSize(rest)
	default:
		kind, size := scan(rest)
		l.spelling = rest[:size]
		if l.mayBeSpliced(kind, rest, size) {
			kind, size = l.scanSpliced(rest)
		}
		t.Kind, l.flags = kind, 0
		if l.at += size; size < len(rest) && rest[size] == '"' && kind == token.Identifier {
			t.Kind = l.rawString()
		}
	}
	t.End = l.offset()
	return t
}

// inLine is advance for directives: it stays before the end of the line.
func (l *lexer) inLine() (token.Token, bool) {
	if l.skipSpace(); l.at == len(l.block) || isNewline(l.block[l.at]) {
		return token.Token{Kind: endOfLine, Start: l.offset(), End: l.offset()}, false
	}
	return l.advance(), true
}

// restOfLine returns the tokens up to the end of the line.
func (l *lexer) restOfLine(tokens []token.Token) []token.Token {
	for t, ok := l.inLine(); ok; t, ok = l.inLine() {
		l.name(&t)
		tokens = append(tokens, t)
	}
	return tokens
}

// skipLine passes the tokens up to the end of the line, and returns where the last of them ends.
func (l *lexer) skipLine() int32 {
	end := l.offset()
	for t, ok := l.inLine(); ok; t, ok = l.inLine() {
		end = t.End
	}
	return end
}

// headerName reads <name> or "name" if it comes next. Within these, backslashes and slashes mean nothing.
func (l *lexer) headerName() (header, bool) {
	l.skipSpace()
	rest, start := l.block[l.at:], l.offset()
	if rest == "" || rest[0] != '<' && rest[0] != '"' {
		return header{}, false
	}
	angled, closing := rest[0] == '<', byte('"')
	if angled {
		closing = '>'
	}
	var name []byte
	for i := 1; ; {
		c, next := l.character(rest, i)
		if isNewline(c) {
			return header{}, false
		}
		if i = next; c == closing {
			l.at += i
			return header{name: string(name), angled: angled, at: localRange{start: start, end: l.offset()}}, true
		}
		name = append(name, c)
	}
}

// maxDelimiter is the length limit that the grammar sets on the delimiter of a raw string.
const maxDelimiter = 16

// rawString reads on if the word just read starts one of gcc's R"x(...)x", and spells that as a plain string.
func (l *lexer) rawString() token.Kind {
	prefix, raw := strings.CutSuffix(l.spelling, "R")
	rest := l.block[l.at+1:]
	delimiter, _, opened := strings.Cut(rest[:min(len(rest), maxDelimiter+1)], "(")
	if !raw || !opened || prefix != "" && !isEncodingPrefix(prefix) || strings.ContainsAny(delimiter, " \t\r\n\\\")") {
		return token.Identifier
	}
	l.at += len(`"(`) + len(delimiter)
	start, closing := l.offset(), ")"+delimiter+`"`
	for {
		if end := strings.Index(l.block[l.at:], closing); end >= 0 {
			l.spelling = prefix + quoted(l.slice(start, l.offset()+int32(end)))
			l.at += end + len(closing)
			return token.String
		}
		if !l.nextBlock() {
			return token.Invalid
		}
	}
}

func newlineSize(s string) int {
	if strings.HasPrefix(s, "\r\n") {
		return 2
	}
	return 1
}

// skipSpace passes white space, comments and splices, but no end of line.
func (l *lexer) skipSpace() {
	for l.at < len(l.block) || l.nextBlock() {
		switch rest := l.block[l.at:]; rest[0] {
		case ' ', '\t', '\v', 0, '\x1a':
			l.at++
			l.flags = l.flags&^token.ColumnOne | token.SpaceBefore
		case '\f':
			l.at++
			l.flags |= token.SpaceBefore
		case '/':
			if !l.skipComment(rest) {
				return
			}
			l.flags = l.flags&^token.ColumnOne | token.SpaceBefore
		case '\\', '?':
			size := l.spliceSize(rest)
			if size == 0 {
				return
			}
			l.at += size
		case byteOrderMark[0]:
			if !strings.HasPrefix(rest, byteOrderMark) {
				return
			}
			l.at += len(byteOrderMark)
		default:
			return
		}
	}
}

func (l *lexer) skipComment(rest string) bool {
	c, i := l.character(rest, 1)
	switch c {
	case '*':
		opening := l.start + l.at
		if l.at += i; !l.closeComment() {
			l.openComment = opening + 1
		}
	case '/':
		for c, next := l.character(rest, i); !isNewline(c); c, next = l.character(rest, i) {
			i = next
		}
		l.at += i
	default:
		return false
	}
	return true
}

func (l *lexer) closeComment() bool {
	for {
		star := strings.IndexByte(l.block[l.at:], '*')
		if star < 0 {
			if !l.nextBlock() {
				return false
			}
			continue
		}
		l.at += star + 1
		if c, next := l.character(l.block, l.at); c == '/' {
			l.at = next
			return true
		}
	}
}
