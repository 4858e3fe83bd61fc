package syntax

import (
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/token"
)

// Unknown macros can make the head of a function unreadable while its body is plain C:
//
//	int _DEFUN(scale, (p, k), struct big *p _AND int k) { ... }
//	int print(format, va_alist) char *format; va_dcl { ... }
//
// Such a head is skipped. The function has no name, and every name that could be a parameter is one, of unknown type, so
// that it hides an object of the file.

// maxBrokenHead bounds the search for the body, to keep a long run of broken code linear.
const maxBrokenHead = 256

// bodyAfterBrokenHead returns the brace of the body that ends the item, if the declaration that has just failed leads up to
// it as the head of a C function would. Otherwise it returns NoToken.
func (s *speller) bodyAfterBrokenHead() int32 {
	last := s.end() - 1
	if s.failure.limit || s.kind(last) != token.RBrace || !s.isOneOf(last-1, token.Semicolon, token.RBrace) || !s.isWord(s.at) ||
		language.FailsAsCPlusPlus(s.tokens, s.at, s.failure.at) {
		return NoToken
	}
	brace, hasList := s.facts[last].partner, false
	if brace <= s.at || brace > s.at+maxBrokenHead || s.failure.at > brace || s.facts[brace].initializer {
		return NoToken
	}
	for i := s.at; i < brace; i++ {
		switch s.kind(i) {
		case token.LParen:
			hasList = true
		case token.Colon, token.Less, token.Amp, token.Assign, token.LBrace, token.Hash, token.Invalid:
			return NoToken
		}
		// What follows may be a whole head, after a macro that stands for a declaration.
		if s.keyword(i).IsStatement() || i > s.at && s.startsHead(i, brace) {
			return NoToken
		}
	}
	if !hasList {
		return NoToken
	}
	return brace
}

// startsHead recognizes a line like "static int f(void)" before the brace at an index.
func (s *speller) startsHead(i, brace int32) bool {
	if !s.startsLine(i) || s.kind(i-1) != token.RParen && s.kind(i-1) != token.Semicolon {
		return false
	}
	for s.isWord(i) || s.kind(i) == token.Star {
		i++
	}
	return s.isGroup(i, token.LParen) && s.after(i) == brace
}

// functionWithBrokenHead reads what bodyAfterBrokenHead has found.
func (s *speller) functionWithBrokenHead() ID {
	o, brace := s.open(), s.bodyAfterBrokenHead()
	s.noteFailure(brace)
	open := s.at
	for s.kind(open) != token.LParen {
		open++
	}
	s.push(s.unknownType())
	s.at = open
	head := s.open()
	s.push(None)
	s.push(None)
	list := s.open()
	for s.at < brace {
		ends := s.isOneOf(s.at+1, token.Comma, token.RParen, token.Semicolon, token.LBracket) ||
			s.isName(s.at+1) && s.looksLikeMacro(s.at+1)
		if ends && s.isName(s.at) && s.meaning(s.at) != Type && !s.looksLikeType(s.at) {
			s.parameterOfUnknownType(s.at, s.at+1)
		} else {
			s.at++
		}
	}
	s.push(s.close(Parameters, list))
	declarator := s.close(Declarator, head) // the parenthesis stands for the name
	s.push(declarator)
	return s.function(o, declarator)
}
