package syntax

import "seqpoint/analysis/internal/token"

// asm = "asm" qualifier* "(" template (":" outputs (":" inputs (":" clobbers (":" labels)?)?)?)? ")" ";"
func (s *speller) asm() ID {
	o := s.open()
	s.next()
	for s.keyword(s.at).IsQualifier() || s.keyword(s.at) == token.Inline || s.keyword(s.at) == token.Goto {
		s.at++
	}
	if !s.accept(token.LParen) {
		s.microsoftAsm()
		return s.close(Asm, o)
	}
	for !s.isOneOf(s.at, token.Colon, token.RParen, token.Semicolon, token.RBrace, endOfItem) {
		s.at = s.after(s.at)
	}
	for kind := AsmOutput; kind <= AsmLabel && s.accept(token.Colon); kind++ {
		for more := !s.isOneOf(s.at, token.Colon, token.RParen); more; more = s.accept(token.Comma) {
			s.push(s.asmOperand(kind))
		}
	}
	s.expect(token.RParen)
	s.expect(token.Semicolon)
	return s.close(Asm, o)
}

// operand = ("[" name "]")? string "(" expression ")" | string | name
func (s *speller) asmOperand(kind Kind) ID {
	o := s.open()
	if kind == AsmLabel {
		s.expectName()
		return s.close(kind, o)
	}
	if s.isGroup(s.at, token.LBracket) {
		s.at = s.after(s.at)
	}
	constraint := s.at
	if !s.isOneOf(s.at, token.String, token.Identifier) {
		s.expected("a string")
	}
	s.at++
	s.restOfString()
	if kind != AsmClobber {
		s.push(s.hole(s.parenthesized))
	}
	return s.closeNamed(kind, o, constraint)
}

// microsoftAsm passes over instructions in braces, or up to the end of the line.
func (s *speller) microsoftAsm() {
	if s.accept(token.LBrace) {
		for !s.seesEndOfBlock() {
			s.at = s.after(s.at)
		}
		s.expect(token.RBrace)
		return
	}
	for !s.seesEndOfBlock() && !s.startsLine(s.at) && !s.accept(token.Semicolon) {
		s.at = s.after(s.at)
	}
}
