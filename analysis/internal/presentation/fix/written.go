package fix

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// extent is a range of the file, in bytes.
type extent struct{ start, end int }

func (e extent) covers(inner extent) bool { return e.start <= inner.start && inner.end <= e.end }

func (e extent) replacedBy(text string) Edit { return Edit{e.start, e.end, text} }

func insertion(at int, text string) Edit { return Edit{at, at, text} }

func (s *site) text(e extent) string { return s.Text.Slice(e.start, e.end) }

func (s *site) place(t token.Token) extent { return extent{s.Base + int(t.Start), s.Base + int(t.End)} }

// writing says how a node relates to the text that the user wrote.
type writing uint8

const (
	unwritten writing = iota // no text stands for just this node: it is a part of a macro's body, say
	once                     // its text gives these tokens and no others
	repeated                 // its text is in an argument that a macro uses more than once
)

// written returns the text that stands for a node.
func (s *site) written(id syntax.ID) (extent, writing) {
	tokens := s.tokens(id)
	whole := s.place(tokens[0])
	for _, t := range tokens {
		if t.File != 0 {
			return extent{}, unwritten
		}
		whole = extent{min(whole.start, s.place(t).start), max(whole.end, s.place(t).end)}
	}
	if !standsAlone(s.text(whole), s.isOperand(id)) || s.isOperand(id) && s.isSpellingUsed(id, whole) {
		return extent{}, unwritten
	}
	how := once
	for index, t := range s.sameExpansion(s.span(id)) {
		switch {
		case !whole.covers(s.place(t)), s.isUnevaluated(index) && s.isOperand(id):
		case t.Macro != 0:
			return extent{}, unwritten
		default:
			how = repeated
		}
	}
	return whole, how
}

// isUnevaluated reports whether a token is in the operand of typeof or sizeof.
func (s *site) isUnevaluated(index int32) bool {
	if s.unevaluated == nil {
		s.unevaluated = make([]bool, len(s.Tree.Tokens))
		for _, n := range s.Tree.Nodes {
			for i := n.Span.Start; i < n.Span.End && (n.Kind == syntax.Typeof || n.Kind == syntax.Sizeof); i++ {
				s.unevaluated[i] = true
			}
		}
	}
	return s.unevaluated[index]
}

// position returns where a node stands in the source. In a macro's expansion, that is where its first argument does.
func (s *site) position(id syntax.ID) int {
	tokens := s.tokens(id)
	first := tokens[0]
	if at := slices.IndexFunc(tokens, isArgument); at >= 0 && s.place(first).covers(s.place(tokens[at])) {
		first = tokens[at]
	}
	return s.place(first).start
}

// sameExpansion yields the tokens around a span that may have come from the same use of a macro as its ends.
func (s *site) sameExpansion(span source.Span) iter.Seq2[int32, token.Token] {
	return func(yield func(int32, token.Token) bool) {
		all := s.Tree.Tokens
		for _, way := range []struct{ from, step int }{{int(span.Start) - 1, -1}, {int(span.End), 1}} {
			for i := way.from; 0 <= i && i < len(all) && all[i].Flags&token.Expanded != 0; i += way.step {
				if !yield(int32(i), all[i]) {
					return
				}
			}
		}
	}
}

var (
	commentOrLiteral = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\r\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'`)
	comment          = regexp.MustCompile(`/[*/]`)
)

// standsAlone reports whether text can be moved as a whole: it holds no directive, and runs neither into nor out of
// a macro's argument.
func standsAlone(text string, isOperand bool) bool {
	depth := 0
	for _, r := range commentOrLiteral.ReplaceAllString(text, " ") {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
		if depth < 0 || r == '#' || r == ',' && depth == 0 && isOperand {
			return false
		}
	}
	return depth == 0
}

// isArgument reports whether a token is written in the argument of a macro.
func isArgument(t token.Token) bool { return t.Flags&token.Expanded != 0 && t.Macro == 0 }

// operator returns the text of a node's operator, unless that is in a macro's body.
func (s *site) operator(id syntax.ID) (extent, bool) {
	t := s.Tree.Tokens[s.Tree.Node(id).Token]
	return s.place(t), t.Macro == 0
}

// replacement puts text in the place of an extent, with a space where it would run into what stands before it.
func (f File) replacement(e extent, text string) Edit {
	before, after := f.Text.Slice(e.start-1, e.start), text+f.Text.Slice(e.end, e.end+1)
	if before != "" && after != "" && wouldJoin(before[0], after[0]) {
		text = " " + text
	}
	return e.replacedBy(text)
}

func wouldJoin(left, right byte) bool {
	return isWordByte(left) && isWordByte(right) || left == '/' && (right == '*' || right == '/')
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z' || b >= 0x80
}

// edited returns the text of an extent after edits, which lie inside it and are in order.
func (s *site) edited(e extent, edits []Edit) string {
	var text strings.Builder
	at := e.start
	for _, edit := range edits {
		text.WriteString(s.Text.Slice(at, edit.Start) + edit.Text)
		at = edit.End
	}
	return text.String() + s.Text.Slice(at, e.end)
}
