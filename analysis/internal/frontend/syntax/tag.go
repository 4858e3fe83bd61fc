package syntax

import "seqpoint/analysis/internal/frontend/token"

// record = ("struct" | "union") tag? ("{" declaration* "}")?
func (s *speller) record() ID {
	o := s.open()
	s.at++
	s.push(None)
	return s.closeTagged(Record, o, s.tag(), s.members)
}

// closeTagged reads the body of a record or enumeration, if it has one, as its first child.
func (s *speller) closeTagged(kind Kind, o opening, tag int32, body func() ID) ID {
	if s.sees(token.LBrace) {
		s.setChild(o, 0, body())
		s.trailingAttributes()
	} else if tag == NoToken {
		s.expected("a tag")
	}
	return s.closeNamed(kind, o, tag)
}

// tag pushes the attributes before a tag, and returns its index or NoToken.
func (s *speller) tag() int32 {
	s.trailingAttributes()
	if s.keyword(s.at) == token.Alignas && s.isGroup(s.at+1, token.LParen) {
		s.at = s.after(s.at + 1)
	}
	if s.at = s.pastTagMacros(s.at); !s.isName(s.at) {
		return NoToken
	}
	return s.next()
}

func (s *speller) trailingAttributes() {
	for s.startsAttributes(s.at) {
		s.attributes()
	}
}

func (s *speller) members() ID {
	o := s.open()
	s.nest()
	s.at++
	for !s.seesEndOfBlock() {
		s.listedDeclaration(inRecord)
	}
	s.expect(token.RBrace)
	s.unnest()
	return s.close(Members, o)
}

// enum = "enum" tag? (":" specifiers)? ("{" enumerator ("," enumerator)* ","? "}")?
func (s *speller) enum() ID {
	o := s.open()
	s.at++
	s.push(None)
	s.push(None)
	tag := s.tag()
	if s.seesUnderlyingType() {
		s.at++
		s.nest()
		underlying, _ := s.specifiers(inTypeName)
		s.unnest()
		s.setChild(o, 1, underlying)
	}
	return s.closeTagged(Enum, o, tag, s.enumerators)
}

// seesUnderlyingType tells the colon of "enum e : char" from those of a bit-field and of _Generic.
func (s *speller) seesUnderlyingType() bool {
	next := s.at + 1
	return s.sees(token.Colon) &&
		(s.isSpecifier(next) && s.name(next) != extensionName ||
			s.isName(next) && (s.kind(next+1) == token.LBrace || s.meaning(next) == Type))
}

func (s *speller) enumerators() ID {
	o := s.open()
	s.nest()
	s.at++
	for operators := s.operators; !s.sees(token.RBrace); s.operators = operators {
		s.push(s.enumerator())
		if !s.accept(token.Comma) {
			break
		}
	}
	s.expect(token.RBrace)
	s.unnest()
	return s.close(Enumerators, o)
}

// enumerator = name attributes? ("=" assignment)?
func (s *speller) enumerator() ID {
	o := s.open()
	name := s.expectName()
	s.at = s.pastAttributes(s.at)
	s.push(s.holeAfter(token.Assign))
	s.scopes.declare(s.name(name), Value)
	return s.close(Enumerator, o)
}
