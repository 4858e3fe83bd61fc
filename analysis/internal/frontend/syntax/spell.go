package syntax

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// spelling is an item as tree-sitter gets it. Only the shape of the code is spelled, in C that is always valid:
//
//	int n = -a[i]++ * (T)*p;     (*0[0]->i*0);
//	if (n) s->len += f(n + 1);   if(0)i+=0(0+0);
//
// A skeleton is spelled 0, or (x) if it has one hole, or 0(x,y) if it has more. Names and constants are skeletons too,
// since the grammar would try every identifier as a type; only the target of an assignment must be spelled i.
// Every prefix operator is spelled *, and every postfix operator ->i, which the grammar binds as C does. An
// operator that merely wraps a skeleton joins it, because there is nothing to decide.
type spelling struct {
	text      []byte
	marks     []mark // one for each byte of text
	skeletons builder
	notices   []notice.InItem
}

// mark leads from a byte of the text back to the item.
type mark struct {
	token    int32 // NoToken for a byte that stands for no token
	skeleton ID    // on the last byte of a skeleton's stand-in
}

// speller reads the tokens of an item once, from left to right, and writes their spelling.
type speller struct {
	spelling
	reader
	scopes   scopes
	grouping bool // the text will be edited: see groupedStatements

	pending      []ID  // the children of the skeletons being read
	holes        int32 // in the innermost stand-in, so far
	nesting      int32
	operators    int32
	failure      failure
	rereadBudget int // how many more tokens may be read again after failures
	// openMacros counts the unknown macros whose arguments are being read as statements.
	openMacros int
}

func (s *speller) spell(tokens []token.Token, file FileScope, grouping bool) {
	*s = speller{
		spelling: spelling{text: s.text[:0], marks: s.marks[:0], skeletons: s.skeletons},
		reader:   s.reader, scopes: s.scopes, pending: s.pending[:0], grouping: grouping,
		rereadBudget: rereadings * len(tokens),
	}
	s.skeletons.reset(tokens)
	s.start(tokens)
	s.scopes.reset(file)
	s.standIn(s.unit)
	s.write(";", NoToken)
}

// write spells the token at an index, or NoToken, as text.
func (s *speller) write(text string, at int32) {
	for i := range len(text) {
		s.text = append(s.text, text[i])
		s.marks = append(s.marks, mark{token: at})
	}
}

// copyToken spells the next token, which must be the given punctuator, as itself.
func (s *speller) copyToken(kind token.Kind) { s.write(kind.Spelling(), s.expect(kind)) }

// writeSkeleton spells a skeleton that has no holes.
func (s *speller) writeSkeleton(id ID) {
	s.text = append(s.text, '0')
	s.marks = append(s.marks, mark{token: NoToken, skeleton: id})
}

func (s *speller) truncate(length int) { s.text, s.marks = s.text[:length], s.marks[:length] }

// loneSkeleton returns the skeleton that is all of the text from an offset on, or None.
func (s *speller) loneSkeleton(from int) ID {
	if len(s.text) != from+1 {
		return None
	}
	return s.marks[from].skeleton
}

// standIn spells the skeleton that read returns, around the holes that read spells.
func (s *speller) standIn(read func() ID) {
	start, outer := len(s.text), s.holes
	s.holes = 0
	s.write("0(", NoToken)
	id := read()
	if s.holes == 0 {
		s.truncate(start)
		s.writeSkeleton(id)
	} else {
		if s.holes == 1 {
			s.text[start] = ' '
		}
		s.write(")", NoToken)
		s.marks[len(s.marks)-1].skeleton = id
	}
	s.holes = outer
}

// hole returns a skeleton for the block, or the expression without commas, that spell spells.
func (s *speller) hole(spell func()) ID {
	before := len(s.text)
	if s.holes > 0 {
		s.write(",", NoToken)
	}
	start := len(s.text)
	spell()
	if id := s.loneSkeleton(start); id != None {
		s.truncate(before)
		return id
	}
	s.holes++
	return s.skeletons.add(Node{Kind: hole, Token: s.holes - 1})
}

// opening is the start of a skeleton whose children are yet to be read.
type opening struct {
	token   int32
	pending int
}

func (s *speller) open() opening { return opening{s.at, len(s.pending)} }

func (s *speller) push(id ID) { s.pending = append(s.pending, id) }

// close adds a skeleton of the tokens read, and the children pushed, since it was opened.
func (s *speller) close(kind Kind, o opening) ID {
	if s.at == o.token {
		return s.closeNamed(kind, o, NoToken)
	}
	return s.closeNamed(kind, o, o.token)
}

// closeNamed is close for a skeleton whose Token is not its first.
func (s *speller) closeNamed(kind Kind, o opening, name int32) ID {
	node := Node{Kind: kind, Token: name, Span: source.Span{Start: o.token, End: s.at}}
	id := s.skeletons.add(node, s.pending[o.pending:]...)
	s.pending = s.pending[:o.pending]
	return id
}

// leaf adds a skeleton of the next token.
func (s *speller) leaf(kind Kind) ID {
	at := s.next()
	return s.skeletons.spanning(kind, at, at)
}

// rotate moves the pending skeletons from middle on in front of those from first on, in reverse order.
func (s *speller) rotate(first, middle int) {
	slices.Reverse(s.pending[first:middle])
	slices.Reverse(s.pending[first:])
}

// setChild fills a place that was kept for a child that comes later in the source.
func (s *speller) setChild(o opening, index int, id ID) { s.pending[o.pending+index] = id }
