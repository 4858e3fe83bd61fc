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

// writing says how a node relates to the text that the user wrote.
type writing uint8

const (
	unwritten writing = iota // no text stands for just this node: it is a part of a macro's body, say
	once                     // its text gives these tokens and no others
	repeated                 // its text is in an argument that a macro uses more than once
)

// extentOf returns the text that a node comes from. It reports false if a part of that is in another file.
func (s *site) extentOf(id syntax.ID) (whole extent, ok bool) {
	for i, t := range s.tokens(id) {
		switch place := s.place(t); {
		case t.File != 0:
			return whole, false
		case i == 0:
			whole = place
		default:
			whole = extent{min(whole.start, place.start), max(whole.end, place.end)}
		}
	}
	return whole, true
}

// written returns the text that stands for a node.
func (s *site) written(id syntax.ID) (extent, writing) {
	whole, ok := s.extentOf(id)
	if !ok || !standsAlone(s.text(whole), s.isOperand(id)) || s.isOperand(id) && s.isSpellingUsed(id, whole) {
		return extent{}, unwritten
	}
	how := once
	for index, t := range s.sameExpansion(s.span(id), whole) {
		switch {
		case !whole.covers(s.place(t)), s.unevaluated[index] && s.isOperand(id):
		case t.Macro != 0:
			return extent{}, unwritten
		case !s.isMereRepetition(id, index):
			s.refuse("a macro runs %s more than once, and may be meant to", quote(s.text(whole)))
			return extent{}, unwritten
		default:
			how = repeated
		}
	}
	return whole, how
}

// isMereRepetition reports whether a token in another copy of a macro's argument is there only because a macro cannot
// keep a value, as in SQUARE(x) and MAX(a, b). Copies in statements of their own, or around a comma, are repeated on
// purpose:
//
//	#define UNROLL(s) do { s; s; s; s; } while (0)
func (s *site) isMereRepetition(id syntax.ID, index int32) bool {
	other := source.Span{Start: index, End: index + 1}
	for !covers(s.span(id), other) && s.isOperand(id) {
		id = s.parents[id]
	}
	n := s.Tree.Node(id)
	return s.isOperand(id) && (n.Kind != syntax.Binary || n.Op != token.Comma)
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

// sameExpansion yields the tokens around a span that may have come from the same use of a macro as its ends. Whole is
// the span's text.
func (s *site) sameExpansion(span source.Span, whole extent) iter.Seq2[int32, token.Token] {
	o := s.outline()
	for open := o.facts[s.lexemeAt(whole.start)].open; open != none; open = o.facts[open].open {
		whole.start = s.place(o.lexemes[open]).start
		if closing := o.facts[open].closing; closing != none {
			whole.end = max(whole.end, s.place(o.lexemes[closing]).end)
		} else {
			whole.end = s.Text.Len() // the item ends with an argument
		}
	}
	isNear := func(t token.Token) bool {
		return t.Flags&token.Expanded != 0 && s.place(t).end > whole.start && s.place(t).start < whole.end
	}
	return func(yield func(int32, token.Token) bool) {
		all := s.Tree.Tokens
		for _, way := range []struct{ from, step int }{{int(span.Start) - 1, -1}, {int(span.End), 1}} {
			for i := way.from; 0 <= i && i < len(all) && isNear(all[i]); i += way.step {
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
