package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Source leads from expanded tokens back to what the user wrote.
type Source interface {
	// Slice returns the text of the user's file that some of the tokens come from.
	Slice(source.Span) string
	IsObjectMacro(source.Name) bool
	// Directive returns the #if under which some of the tokens are compiled, or "" if they are active.
	Directive(...source.Span) string
}

// Text is a run of tokens, with their source.
type Text struct {
	Tokens []token.Token
	Source Source

	names map[int32]bool // the tokens that are known to name objects and functions
}

// piece is a range of the user's file.
type piece struct {
	file       uint16
	start, end int32
}

func (p piece) holds(other piece) bool {
	return p.file == other.file && p.start <= other.start && other.end <= p.end
}

func pieceOf(t token.Token) piece { return piece{t.File, t.Start, t.End} }

// piece returns the range that some tokens come from. For a part of a macro's replacement it is the whole use.
func (t *Text) piece(s source.Span) (whole piece) {
	for i, one := range t.tokensOf(s) {
		if i == 0 {
			whole = pieceOf(one)
		} else if one.File == whole.file {
			whole.start, whole.end = min(whole.start, one.Start), max(whole.end, one.End)
		}
	}
	return whole
}

// tokensOf returns the tokens of a span, or nil if it lies outside the text, as a declared name may.
func (t *Text) tokensOf(s source.Span) []token.Token {
	if s.Start < 0 || s.Start > s.End || int(s.End) > len(t.Tokens) {
		return nil
	}
	return t.Tokens[s.Start:s.End]
}

// expanded reports whether some token of a span is written in a macro's replacement list.
func (t *Text) expanded(s source.Span) bool {
	return slices.ContainsFunc(t.tokensOf(s), func(one token.Token) bool { return one.Macro != 0 })
}

// macroAt returns the macro in whose replacement list a token is written, or "".
func (t *Text) macroAt(index int32) string {
	if index < 0 || int(index) >= len(t.Tokens) {
		return ""
	}
	return clean(t.Tokens[index].Macro.String())
}

// isWhole reports whether the user has written a span as such: each macro that it comes from lies wholly in it, apart
// from parentheses. The p++ in the expansion of NEXT(p) is not whole if NEXT(p) stands for (*(p)++).
func (t *Text) isWhole(s source.Span) bool {
	if !t.expanded(s) {
		return true
	}
	whole := t.piece(s)
	inside := func(index int32) bool {
		return index >= 0 && int(index) < len(t.Tokens) && whole.holds(pieceOf(t.Tokens[index]))
	}
	for inside(s.Start-1) && inside(s.End) && t.Tokens[s.Start-1].Kind == token.LParen && t.Tokens[s.End].Kind == token.RParen {
		s = source.Span{Start: s.Start - 1, End: s.End + 1}
	}
	return !inside(s.Start-1) && !inside(s.End)
}

// written returns, on one line, the user's text that a span comes from. Past a length it keeps the name of a call or of
// a macro and leaves out its arguments.
func (t *Text) written(s source.Span, most int) string {
	tokens := t.tokensOf(s)
	if len(tokens) == 0 {
		return ""
	}
	text := join(tokens[:min(len(tokens), 3*most)], nil)
	if t.expanded(s) {
		text = oneLine(t.Source.Slice(s))
	}
	if name, _, isCall := strings.Cut(text, "("); width(text) > most && isCall && isOneCall(text) && width(name)+3 <= most {
		return strings.TrimSpace(name) + "(…)"
	}
	return clip(text, most)
}

// isOneCall reports whether a text is a name and one list of arguments, which may be cut short.
func isOneCall(text string) bool {
	name, arguments, _ := strings.Cut(text, "(")
	depth := 1
	closing := strings.IndexFunc(arguments, func(r rune) bool {
		depth += map[rune]int{'(': 1, ')': -1}[r]
		return depth == 0
	})
	return isName(strings.TrimSpace(name)) && (closing < 0 || closing == len(arguments)-1)
}

func isName(text string) bool {
	return text != "" && !strings.ContainsAny(text, " ()[]{}<>=+-*/%&|^!~?:,.\"'")
}

// lvalue returns the text of an lvalue as the user wrote it or, in a part of a macro, as the macro spells it.
func (t *Text) lvalue(s source.Span) string {
	if t.expanded(s) && t.isWhole(s) {
		return t.written(s, maxSpelling)
	}
	return t.spell(s)
}

// target returns the lvalue of an assignment or an increment, or the span itself if it is neither.
func (t *Text) target(s source.Span) source.Span {
	tokens, depth := t.tokensOf(s), 0
	for i, one := range tokens {
		switch {
		case one.Kind.Opens():
			depth++
		case one.Kind.Closes():
			depth--
		case depth == 0 && one.Kind.IsAssignment():
			return source.Span{Start: s.Start, End: s.Start + int32(i)}
		}
	}
	isStep := func(one token.Token) bool { return one.Kind == token.Increment || one.Kind == token.Decrement }
	switch {
	case len(tokens) < 2:
	case isStep(tokens[0]):
		s.Start++
	case isStep(tokens[len(tokens)-1]) && tokens[0].Kind != token.Star:
		s.End--
	}
	return s
}

// returned returns the operand of the return statement that a span lies in.
func (t *Text) returned(s source.Span) (source.Span, bool) {
	ends := func(one token.Token) bool {
		return one.Kind == token.Semicolon || one.Kind == token.LBrace || one.Kind == token.RBrace
	}
	for ; s.Start > 0 && !ends(t.Tokens[s.Start-1]); s.Start-- {
		if token.KeywordOf(t.Tokens[s.Start-1].Text) != token.Return {
			continue
		}
		length := slices.IndexFunc(t.Tokens[s.Start:], ends)
		s.End = s.Start + int32(length)
		return s, length > 0 && t.Tokens[s.End].Kind == token.Semicolon
	}
	return s, false
}
