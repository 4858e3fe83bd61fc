package syntax

import "seqpoint/analysis/internal/frontend/token"

// initializer = initializer-list | assignment
func (s *speller) initializer() ID {
	if s.sees(token.LBrace) {
		return s.initializerList()
	}
	return s.hole(s.assignment)
}

// initializer-list = "{" (element ("," element)* ","?)? "}"
func (s *speller) initializerList() ID {
	o, operators := s.open(), s.operators
	s.nest()
	s.expect(token.LBrace)
	for !s.sees(token.RBrace) {
		s.push(s.element())
		s.operators = operators
		if !s.accept(token.Comma) {
			break
		}
	}
	s.expect(token.RBrace)
	s.unnest()
	return s.close(InitList, o)
}

// element = (designator+ "="? | name ":")? initializer
func (s *speller) element() ID {
	oldStyle := s.isName(s.at) && s.kind(s.at+1) == token.Colon
	if !oldStyle && !s.isOneOf(s.at, token.Dot, token.LBracket) {
		return s.initializer()
	}
	o := s.open()
	s.push(None)
	if oldStyle {
		s.push(s.leaf(FieldDesignator))
		s.at++
	} else {
		s.designators()
		s.accept(token.Assign)
	}
	s.setChild(o, 0, s.initializer())
	return s.close(Designated, o)
}

// designator = "." name | "[" expression ("..." expression)? "]"
func (s *speller) designators() {
	for {
		o := s.open()
		switch {
		case s.accept(token.Dot):
			s.push(s.closeNamed(FieldDesignator, o, s.expectName()))
		case s.accept(token.LBracket):
			s.nest()
			s.valueOrRange()
			s.expect(token.RBracket)
			s.unnest()
			s.push(s.close(IndexDesignator, o))
		default:
			return
		}
	}
}
