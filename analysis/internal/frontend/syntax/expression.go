package syntax

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// An expression is spelled as operands and operators in turn. How they group is for tree-sitter to say.

// expression = assignment ("," assignment)*
//
// It reports whether there was a comma.
func (s *speller) expression() (comma bool) {
	for s.assignment(); s.sees(token.Comma); comma = true {
		s.countOperator()
		s.copyToken(token.Comma)
		s.assignment()
	}
	return comma
}

// assignment = unary (operator unary)*, where "?" expression? ":" is an operator too
func (s *speller) assignment() {
	for assignable := true; ; s.countOperator() {
		start := len(s.text)
		s.unary()
		switch kind := s.kind(s.at); {
		case kind.IsAssignment():
			if !assignable { // the grammar would read a + b = c as a + (b = c)
				s.expected("the end of the expression")
			}
			s.makeAssignable(start)
			s.copyToken(kind)
		case kind == token.Question:
			assignable = false
			s.conditionalOperator()
		case isBinary(kind):
			assignable = false
			s.copyToken(kind)
			if kind == token.Slash { // lest the * of a prefix operator start a comment
				s.write(" ", NoToken)
			}
		default:
			return
		}
	}
}

func isBinary(kind token.Kind) bool {
	return kind >= token.Plus && kind <= token.OrOr && kind != token.Tilde && kind != token.Not
}

// makeAssignable spells the left side of an assignment as i rather than 0, which the grammar would reject.
func (s *speller) makeAssignable(start int) {
	if s.loneSkeleton(start) != None {
		s.text[start] = 'i'
	}
}

func (s *speller) conditionalOperator() {
	s.nest()
	s.copyToken(token.Question)
	s.clause(token.Colon)
	s.unnest()
}

// unary = prefix-operator* (cast | "sizeof" "(" type-name ")" | postfix)
func (s *speller) unary() {
	start := len(s.text)
	for s.at = s.pastExtension(s.at); s.seesPrefixOperator(); s.at = s.pastExtension(s.at) {
		s.countOperator()
		s.write("*", s.next())
	}
	operand := len(s.text)
	switch {
	case s.seesSizeofType():
		s.standIn(s.sizeofType)
	case s.sees(token.LParen) && s.startsCast(s.at) && s.kind(s.after(s.at)) != token.LBrace:
		s.standIn(s.cast)
	default:
		s.postfix()
	}
	if id := s.loneSkeleton(operand); id != None && operand > start {
		for i := operand - 1; i >= start; i-- {
			id = s.skeletons.prefix(s.marks[i].token, id)
		}
		s.truncate(start)
		s.writeSkeleton(id)
	}
}

// pastExtension passes over __extension__ and __pragma(...).
func (s *speller) pastExtension(i int32) int32 {
	for s.keyword(i) != token.NoKeyword {
		if s.name(i) == extensionName {
			i++
		} else if next := s.pastAttributes(i); next > i {
			i = next
		} else {
			break
		}
	}
	return i
}

func (s *speller) seesPrefixOperator() bool {
	switch s.kind(s.at) {
	case token.Plus, token.Minus, token.Not, token.Tilde, token.Star, token.Amp, token.Increment, token.Decrement:
		return true
	}
	switch s.keyword(s.at) {
	case token.Sizeof, token.Alignof:
		return !s.seesSizeofType()
	case token.Real, token.Imag:
		return true
	}
	return false
}

func (s *speller) seesSizeofType() bool {
	keyword := s.keyword(s.at)
	return (keyword == token.Sizeof || keyword == token.Alignof) && s.kind(s.at+1) == token.LParen &&
		s.startsTypeName(s.at+2) && s.kind(s.after(s.at+1)) != token.LBrace
}

func (s *speller) sizeofType() ID {
	o, kind := s.open(), Sizeof
	if s.keyword(s.next()) == token.Alignof {
		kind = Alignof
	}
	s.push(s.parenthesizedType())
	return s.close(kind, o)
}

// cast = "(" type-name ")" unary
func (s *speller) cast() ID {
	o := s.open()
	s.nest()
	s.push(s.parenthesizedType())
	s.push(s.hole(s.unary))
	s.unnest()
	return s.close(Cast, o)
}

// postfix = primary ("++" | "--" | ("." | "->") name | "[" expression "]" | "(" arguments ")")*
func (s *speller) postfix() {
	start := len(s.text)
	for s.primary(); ; s.countOperator() {
		switch s.kind(s.at) {
		case token.Dot, token.Arrow:
			s.at++
			s.expectName()
			s.postfixOperator(start)
		case token.Increment, token.Decrement:
			s.at++
			s.postfixOperator(start)
		case token.LBracket:
			s.subscript()
		case token.LParen:
			s.arguments()
		default:
			return
		}
	}
}

func (s *speller) postfixOperator(operand int) {
	if id := s.loneSkeleton(operand); id != None {
		s.marks[operand].skeleton = s.skeletons.postfix(id)
	} else {
		s.write("->i", s.at-1)
	}
}

func (s *speller) subscript() {
	open := len(s.text)
	s.nest()
	s.copyToken(token.LBracket)
	comma := s.expression()
	s.copyToken(token.RBracket)
	s.unnest()
	if comma { // the grammar takes commas in a call only
		s.text[open], s.text[len(s.text)-1] = '(', ')'
	}
}

// arguments = "(" ((assignment | type-name) ("," (assignment | type-name))*)? ")"
func (s *speller) arguments() {
	s.nest()
	callee := s.at - 1
	s.copyToken(token.LParen)
	first := len(s.text)
	for more := !s.sees(token.RParen); more; more = s.accept(token.Comma) {
		if s.seesNonArgument(callee) {
			if isBinary(s.kind(s.at)) {
				s.at++
			}
			continue
		}
		if len(s.text) > first {
			s.write(",", s.at-1)
		}
		if s.kind(s.at+1) == token.Number && s.isUnknownMacro(s.at) { // arguments that end in a comma
			s.at++
		}
		if s.startsTypeName(s.at) {
			s.standIn(s.typeName)
		} else {
			s.assignment()
		}
	}
	s.copyToken(token.RParen)
	s.unnest()
}

var (
	offsetofName        = source.Intern("offsetof")
	builtinOffsetofName = source.Intern("__builtin_offsetof")
)

func (s *speller) primary() {
	switch kind := s.kind(s.at); {
	case kind == token.Number:
		s.writeSkeleton(s.leaf(Number))
	case kind == token.Char:
		s.writeSkeleton(s.leaf(Char))
	case kind == token.String, s.seesMacroBeforeString():
		o := s.open()
		s.restOfString()
		s.writeSkeleton(s.close(String, o))
	case kind == token.LParen && s.startsCast(s.at):
		s.standIn(s.compoundLiteral)
	case kind == token.LParen:
		s.parenthesized()
	case kind == token.AndAnd:
		o := s.open()
		s.at++
		s.writeSkeleton(s.closeNamed(LabelAddress, o, s.expectName()))
	case s.keyword(s.at) == token.Generic:
		s.standIn(s.generic)
	case s.seesOffsetof():
		s.standIn(s.offsetof)
	case s.isName(s.at), s.isSoft(s.at):
		s.writeSkeleton(s.leaf(Name))
	default:
		s.expected("an expression")
	}
}

// restOfString passes over adjacent literals, and the unknown macros among them.
func (s *speller) restOfString() {
	for s.sees(token.String) || s.isName(s.at) && (!s.startsLine(s.at) || s.seesMacroBeforeString() || s.wrapsString(s.at)) {
		if s.isName(s.next()) && s.isGroup(s.at, token.LParen) { // STRINGIFY(x)
			s.at = s.after(s.at)
		}
	}
}

// parenthesized = "(" (expression | block) ")"
func (s *speller) parenthesized() {
	start, open := len(s.text), s.at
	s.nest()
	s.copyToken(token.LParen)
	if s.sees(token.LBrace) {
		s.block()
	} else {
		s.expression()
	}
	inner := s.loneSkeleton(start + 1)
	s.copyToken(token.RParen)
	s.unnest()
	if inner != None {
		s.truncate(start)
		s.writeSkeleton(s.skeletons.spanning(Paren, open, s.at-1, inner))
	}
}

// compound-literal = "(" type-name ")" initializer-list
func (s *speller) compoundLiteral() ID {
	o := s.open()
	s.push(s.parenthesizedType())
	s.push(s.initializerList())
	return s.close(CompoundLiteral, o)
}

// generic = "_Generic" "(" (assignment | type-name) ("," (type-name | "default") ":" assignment)* ")"
func (s *speller) generic() ID {
	o := s.open()
	s.at++
	s.nest()
	s.expect(token.LParen)
	s.push(s.typeOrExpression())
	for s.accept(token.Comma) {
		association := s.open()
		if s.keyword(s.at) == token.Default {
			s.at++
			s.push(None)
		} else {
			s.push(s.typeName())
		}
		s.expect(token.Colon)
		s.push(s.hole(s.assignment))
		s.push(s.close(Association, association))
	}
	s.expect(token.RParen)
	s.unnest()
	return s.close(Generic, o)
}

func (s *speller) typeOrExpression() ID {
	if s.startsTypeName(s.at) {
		return s.typeName()
	}
	return s.hole(s.assignment)
}

func (s *speller) seesOffsetof() bool {
	name := s.name(s.at)
	return s.kind(s.at+1) == token.LParen &&
		(name == builtinOffsetofName || name == offsetofName && s.meaning(s.at) == Undeclared)
}

// offsetof = "offsetof" "(" type-name "," name designator* ")"
func (s *speller) offsetof() ID {
	o := s.open()
	s.at += 2
	s.push(s.typeName())
	s.expect(token.Comma)
	member := s.expectName()
	s.push(s.skeletons.spanning(FieldDesignator, member, member))
	s.designators()
	s.expect(token.RParen)
	return s.close(Offsetof, o)
}
