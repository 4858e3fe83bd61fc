package syntax

import (
	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/token"
)

// declarator = derivations (":" width)? annotation* ("=" initializer)?
func (s *speller) declarator(in declContext, meaning Meaning) ID {
	o := s.open()
	s.push(None)
	s.push(None)
	name := s.derivations(in)
	if name == NoToken && in.needsName() && (in != inRecord || !s.sees(token.Colon)) {
		s.expected("a name")
	}
	if in == inRecord {
		s.setChild(o, 1, s.holeAfter(token.Colon))
	} else if name != NoToken {
		s.scopes.declare(s.name(name), meaning)
	}
	s.annotations(in)
	if in <= inFor && s.accept(token.Assign) {
		s.setChild(o, 0, s.initializer())
	}
	return s.closeNamed(Declarator, o, name)
}

// derivations = pointer* (name | "(" derivations ")")? (array | parameters)*
//
// It pushes them in the order in which they apply, and returns the index of the name or NoToken.
func (s *speller) derivations(in declContext) int32 {
	s.decorations(in)
	for s.sees(token.Star) {
		s.countOperator()
		s.pointer(in)
	}
	name, inner := NoToken, len(s.pending)
	switch {
	case in.needsName() && s.isMacroAsName(s.at):
		// The true name is unknown. The parenthesis stands for it, lest every use of the macro call this function.
		name, s.at = s.at+1, s.afterUse(s.at)
	case in == inParameters && s.parameterInMacro(s.at) != NoToken:
		name, s.at = s.parameterInMacro(s.at), s.afterUse(s.at)
	case s.isName(s.at) && in != inTypeName:
		name = s.next()
	case s.sees(token.LParen) && s.startsNestedDeclarator(in):
		s.nest()
		s.at++
		name = s.derivations(in)
		s.expect(token.RParen)
		s.unnest()
	}
	suffixes := len(s.pending)
	for s.suffix(in) {
		s.countOperator()
	}
	s.rotate(inner, suffixes)
	return name
}

// startsNestedDeclarator tells the parenthesis of "(*f)" from that of a parameter list.
func (s *speller) startsNestedDeclarator(in declContext) bool {
	first := s.pastDecorations(s.at + 1)
	switch {
	case in.needsName(), s.isOneOf(first, token.Star, token.LParen, token.LBracket), s.startsNestedPointer(s.at):
		return true
	case in == inTypeName || !s.isName(first):
		return false
	}
	return s.isOneOf(first+1, token.RParen, token.LParen, token.LBracket) && s.meaning(first) != Type
}

// pointer = "*" (qualifier | decoration)*
func (s *speller) pointer(in declContext) {
	o := s.open()
	s.at++
	s.qualifiers()
	s.push(s.close(Pointer, o))
	s.decorations(in)
}

// qualifiers pushes the qualifiers of a pointer or array. It passes over what stands between them.
func (s *speller) qualifiers() {
	for {
		next := s.pastDecorations(s.at)
		if s.isName(next) && s.keyword(next+1).IsQualifier() { // an unknown macro
			next++
		}
		if keyword := s.keyword(next); !keyword.IsQualifier() && keyword != token.Static {
			return
		}
		s.at = next
		s.push(s.leaf(Word))
	}
}

// decorations pushes the attributes before a declarator's name, and passes over keywords and unknown macros.
func (s *speller) decorations(in declContext) {
	for {
		switch keyword := s.keyword(s.at); {
		case s.startsAttributes(s.at):
			s.attributes()
		case keyword == token.Interrupt:
			s.push(s.leaf(Attribute))
		case in == inFile && s.kind(s.at-1) == token.Star && s.precedesFunctionName(): // char *FORMAT_ARG(1) f(
			s.at = s.pastMacroCalls(s.at)
		case keyword == token.Decoration, s.isName(s.at) && s.precedesDeclarator(s.at, in):
			s.at++
		default:
			return
		}
	}
}

func (s *speller) precedesFunctionName() bool {
	name := s.pastMacroCalls(s.at)
	return name > s.at && s.isName(name) && !s.looksLikeMacro(name) && s.startsParameters(name+1)
}

func (s *speller) suffix(in declContext) bool {
	switch {
	case s.startsAttributes(s.at):
		s.attributes()
	case s.sees(token.LBracket):
		s.push(s.array())
	case s.sees(token.LParen):
		s.push(s.parameters(in))
	default:
		return false
	}
	return true
}

// array = "[" ("static" | qualifier)* (assignment | "*")? "]"
func (s *speller) array() ID {
	o := s.open()
	s.nest()
	s.at++
	s.push(None)
	s.qualifiers()
	if s.sees(token.Star) && s.kind(s.at+1) == token.RBracket {
		s.at++
	} else if !s.sees(token.RBracket) {
		s.setChild(o, 0, s.hole(s.assignment))
	}
	s.expect(token.RBracket)
	s.unnest()
	return s.close(Array, o)
}

// parameters = "(" (name ("," name)* | parameter ("," parameter)* ("," "...")? | "...")? ")"
func (s *speller) parameters(in declContext) ID {
	o, scope := s.open(), s.scopes.enter()
	names := in <= inBlock && s.isIdentifierList(s.at)
	defines := in == inFile && s.isGroup(s.at, token.LParen) && s.kind(s.after(s.at)) == token.LBrace
	variadic := false
	s.at++
	for more := !s.sees(token.RParen); more; more = !variadic && s.accept(token.Comma) {
		switch {
		case names:
			s.push(s.leaf(Name))
		case s.accept(token.Ellipsis):
			variadic = true
		case defines:
			s.definedParameter(s.after(o.token) - 1)
		default:
			s.parameter()
		}
	}
	s.expect(token.RParen)
	s.scopes.leave(scope)
	id := s.close(Parameters, o)
	if variadic {
		s.skeletons.Nodes[id].Op = token.Ellipsis
	}
	return id
}

func (s *speller) parameter() { s.push(s.singleDeclaration(Declaration, inParameters)) }

// definedParameter reads a parameter of a definition, whose body is worth having even if the parameter is broken.
func (s *speller) definedParameter(closing int32) {
	switch inMacro := s.parameterInMacro(s.at); {
	case inMacro != NoToken:
		s.parameterOfUnknownType(inMacro, s.afterUse(s.at))
		return
	case s.isLoneParameter(s.at): // DEFINE_CALL(read, int, fd)
		s.parameterOfUnknownType(s.at, s.at+1)
		return
	case s.at == closing, s.attempt(s.wholeParameter):
		return
	}
	if language.FailsAsCPlusPlus(s.tokens, s.at, s.failure.at) {
		panic(&s.failure)
	}
	end := s.at
	for end < closing && s.kind(end) != token.Comma {
		end = s.after(end)
	}
	if end > s.at {
		s.skipTo(end)
	}
	s.failure = failure{}
}

// parameterOfUnknownType adds a parameter whose tokens end before an index and tell only its name.
func (s *speller) parameterOfUnknownType(name, end int32) {
	unknown := s.unknownType()
	s.push(s.skeletons.spanning(Declaration, s.at, end-1, unknown, s.skeletons.spanning(Declarator, name, name, None, None)))
	s.at = end
}

func (s *speller) wholeParameter() {
	if s.parameter(); !s.isOneOf(s.at, token.Comma, token.RParen) {
		s.expected(`"," or ")"`)
	}
}

// annotations reads what may follow a declarator: attributes, an assembler name, unknown macros, and the words of
// embedded compilers, as in "void tick(void) __interrupt 1" and "char port @ 0x80". Words count as attributes.
func (s *speller) annotations(in declContext) {
	for {
		switch keyword := s.keyword(s.at); {
		case s.startsAttributes(s.at):
			s.attributes()
		case keyword == token.Asm && s.isGroup(s.at+1, token.LParen):
			s.at = s.after(s.at + 1)
		case s.seesTrailingWord(in):
			s.push(s.leaf(Attribute))
			if s.sees(token.Number) || s.isGroup(s.at, token.LParen) {
				s.at = s.after(s.at)
			}
		case in == inFile && s.wordsBeforeBody() > 0:
			for range s.wordsBeforeBody() {
				s.push(s.leaf(Attribute))
			}
		case s.sees(token.Invalid) && s.name(s.at).String() == "@" && s.at+1 < s.end():
			s.at = s.after(s.at + 1)
		default:
			return
		}
	}
}

func (s *speller) seesTrailingWord(in declContext) bool {
	if keyword := s.keyword(s.at); keyword == token.Decoration || keyword == token.Interrupt {
		return true
	}
	if !s.isName(s.at) {
		return false
	}
	if in == inTypeName {
		return s.looksLikeMacro(s.at)
	}
	// The word might also start the next declaration, or that of an old-style parameter.
	next := s.at + 1
	if s.kind(next) == token.Number || s.isGroup(next, token.LParen) {
		next = s.after(next)
	}
	if s.isName(next) {
		return s.kind(next-1) == token.Number || s.looksLikeMacro(s.at) && s.looksLikeMacro(next) && s.isNewName(s.at)
	}
	ends := s.isOneOf(next, token.Semicolon, token.Comma, token.Assign, token.RParen, token.LBrace) ||
		s.keyword(next).IsAnnotation()
	return ends && (!s.startsLine(s.at) || s.looksLikeMacro(s.at)) && s.isNewName(s.at)
}
