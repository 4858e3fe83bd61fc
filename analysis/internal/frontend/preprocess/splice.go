package preprocess

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
)

// This file is translation phases 1 and 2. Few tokens hold a splice or a trigraph, so the lexer scans the text as
// it stands and comes here only in doubt.

const (
	trigraphEnds     = `=(/)'<!>-`
	trigraphMeanings = `#[\]^{|}~`
)

// physical returns the first character of s and its size, which is three for a trigraph.
func (l *lexer) physical(s string) (byte, int) {
	if l.trigraphs && len(s) > 2 && s[:2] == "??" {
		if i := strings.IndexByte(trigraphEnds, s[2]); i >= 0 {
			return trigraphMeanings[i], 3
		}
	}
	return s[0], 1
}

// spliceSize returns the size of the splice that s starts with, or zero. As in gcc, spaces may follow the backslash.
func (l *lexer) spliceSize(s string) int {
	c, size := l.physical(s)
	if c != '\\' {
		return 0
	}
	rest := strings.TrimLeft(s[size:], " \t\f\v")
	if rest == "" || !isNewline(rest[0]) {
		return 0
	}
	return len(s) - len(rest) + newlineSize(rest)
}

// character returns the logical character at s[i:] and the index after it. The end of s reads as a newline.
func (l *lexer) character(s string, i int) (byte, int) {
	for i < len(s) {
		if c := s[i]; c != '\\' && c != '?' {
			return c, i + 1
		}
		splice := l.spliceSize(s[i:])
		if splice == 0 {
			c, size := l.physical(s[i:])
			return c, i + size
		}
		i += splice
	}
	return '\n', i
}

// mayBeSpliced reports whether a splice or trigraph could alter the token that scan found in s[:size]. To tell
// where a token ends, scan looks at no more than the next two characters.
func (l *lexer) mayBeSpliced(kind token.Kind, s string, size int) bool {
	if kind == token.Invalid || l.trigraphs && strings.Contains(s[:min(size+2, len(s))], "?") {
		return true
	}
	return size < len(s) && s[size] == '\\' || size+1 < len(s) && s[size+1] == '\\' && s[size] != ' '
}

// scanSpliced scans a copy of the logical characters, in a window that grows until it holds the token.
func (l *lexer) scanSpliced(s string) (token.Kind, int) {
	var logical []byte
	at, ended := 0, false
	for window := 32; ; window *= 2 {
		for len(logical) < window && !ended {
			var c byte
			c, at = l.character(s, at)
			logical, ended = append(logical, c), isNewline(c)
		}
		text := string(logical)
		if kind, size := scan(text); ended || size+longestPunctuator < len(text) {
			l.spelling, at = text[:size], 0
			for range size {
				_, at = l.character(s, at)
			}
			return kind, at
		}
	}
}
