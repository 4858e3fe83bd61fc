package syntax

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

var endAsmNames = []source.Name{source.Intern("__endasm"), source.Intern("_endasm")}

// asm = "asm" qualifier* "(" template (":" outputs (":" inputs (":" clobbers (":" labels)?)?)?)? ")" ";"
func (s *speller) asm() ID {
	o := s.open()
	s.at = s.pastAsmQualifiers(s.at + 1)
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

// microsoftAsm passes over instructions in braces, up to __endasm, or else up to the end of the line.
func (s *speller) microsoftAsm() {
	for i := s.at; i < s.end() && s.keyword(i) != token.Asm; i++ {
		if slices.Contains(endAsmNames, s.name(i)) {
			s.at = i + 1
			s.accept(token.Semicolon)
			return
		}
	}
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

// marksAsmFunction recognizes Arm's "__asm void f(void)", whose body is assembler.
func (s *speller) marksAsmFunction(i int32) bool {
	return s.keyword(i) == token.Asm && s.isWord(i+1) && !s.isAsmStatement(i)
}

// isAsmStatement reports whether a parenthesis follows the word at an index and its qualifiers.
func (s *speller) isAsmStatement(i int32) bool {
	return s.kind(s.pastAsmQualifiers(i+1)) == token.LParen
}

func (s *speller) pastAsmQualifiers(i int32) int32 {
	for s.keyword(i).IsQualifier() || s.keyword(i) == token.Inline || s.keyword(i) == token.Goto {
		i++
	}
	return i
}

// isAsmFunction reports whether the specifiers from an index on mark a function as assembler.
func (s *speller) isAsmFunction(i int32) bool {
	for ; i < s.at && s.kind(i) == token.Identifier; i++ {
		if s.marksAsmFunction(i) {
			return true
		}
	}
	return false
}

// holdsInstructions recognizes the body of a function that a pragma elsewhere declares to be assembler. It has
// several lines, some like "PUSH R5", and no assignment. A semicolon starts a comment, and so never ends a line.
func (s *speller) holdsInstructions(brace int32) bool {
	if !s.isGroup(brace, token.LBrace) {
		return false
	}
	lines, operands, comment, closing := 0, false, false, s.after(brace)-1
	for i := brace + 1; i < closing; i++ {
		if s.startsLine(i) {
			lines, comment = lines+1, false
		}
		switch kind := s.kind(i); {
		case kind.IsAssignment(), kind == token.Increment, kind == token.Decrement,
			kind == token.Semicolon && (s.startsLine(i+1) || i+1 == closing):
			return false
		case comment, kind == token.Semicolon:
			comment = true
		case s.keyword(i) != token.NoKeyword:
			return false
		case s.isName(i-1) && !s.startsLine(i):
			operands = operands || s.isOneOf(i, token.Identifier, token.Number, token.Hash)
		}
	}
	return lines > 1 && operands
}

// instructions spells such a body as a block with one Skipped skeleton.
func (s *speller) instructions() {
	closing := s.after(s.at) - 1
	s.copyToken(token.LBrace)
	s.failure.reason = "assembler is not analysed"
	s.writeSkeleton(s.skipTo(closing))
	s.write(";", NoToken)
	s.copyToken(token.RBrace)
}
