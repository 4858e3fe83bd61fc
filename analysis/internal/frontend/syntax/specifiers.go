package syntax

import "seqpoint/analysis/internal/frontend/token"

// specified is what a list of specifiers has said so far.
type specified struct {
	meaning Meaning // of the names that it declares
	hasType bool
	guess   int32 // the undeclared word most likely to be the type, or NoToken
	byMacro bool  // that word is a macro with arguments, and so not itself the name of the type
}

// specifiers reads declaration specifiers, and returns them with the meaning of the names that they declare.
func (s *speller) specifiers(in declContext) (ID, Meaning) {
	o, so := s.open(), specified{meaning: Value, guess: NoToken}
	for more := true; more; {
		switch {
		case s.isName(s.at):
			more = s.namedSpecifier(&so, in)
		case in == inFile && s.marksAsmFunction(s.at):
			s.at++
		default:
			more = s.keywordSpecifier(&so)
		}
	}
	switch {
	case so.hasType, so.guess == NoToken:
	case so.byMacro:
		s.push(s.unknownSpecifier())
	default:
		s.push(s.skeletons.spanning(TypedefName, so.guess, so.guess))
		// A word alone in a list, as in "DECLARE(int, count);", may as well be a macro's argument.
		if s.kind(so.guess+1) != token.LParen && (in != inParameters || !s.isLoneParameter(so.guess)) {
			s.scopes.assumeType(s.name(so.guess))
		}
	}
	return s.close(Specifiers, o), so.meaning
}

// unknownSpecifier returns a specifier for a type that no token names.
func (s *speller) unknownSpecifier() ID {
	o := s.open()
	s.push(None)
	return s.close(Typeof, o)
}

// unknownType returns a list of only that specifier.
func (s *speller) unknownType() ID {
	o := s.open()
	s.push(s.unknownSpecifier())
	return s.close(Specifiers, o)
}

func (s *speller) keywordSpecifier(so *specified) bool {
	keyword := s.keyword(s.at)
	isAtomicType := keyword == token.Atomic && s.kind(s.at+1) == token.LParen
	switch {
	case keyword == token.Struct, keyword == token.Union:
		s.push(s.record())
	case keyword == token.Enum:
		s.push(s.enum())
	case keyword == token.Typeof, keyword == token.TypeofUnqual:
		s.push(s.typeof())
	case isAtomicType:
		s.push(s.withOperand(AtomicType, s.typeName))
	case keyword == token.BitInt:
		s.push(s.withOperand(BitInt, s.typeOrExpression))
	case keyword == token.Alignas:
		s.push(s.withOperand(Alignas, s.typeOrExpression))
	case keyword == token.Decoration:
		s.at++
	case keyword.IsSpecifier():
		s.push(s.leaf(Word))
	case s.startsAttributes(s.at):
		s.attributes()
	default:
		return false
	}
	so.hasType = so.hasType || keyword.IsTypeSpecifier() || isAtomicType
	if keyword == token.Typedef {
		so.meaning = Type
	}
	return true
}

// namedSpecifier reads the name that comes next, unless it belongs to the declarator.
func (s *speller) namedSpecifier(so *specified, in declContext) bool {
	first := !so.hasType && so.guess == NoToken
	switch {
	case first && s.meaning(s.at) == Type, !so.hasType && s.startsDeclarator(s.at+1, in) && s.meaning(s.at) == Type:
		s.push(s.leaf(TypedefName))
		so.hasType = true
	case s.isMacroCall(s.at, in, first):
		if first {
			so.guess, so.byMacro = s.at, true
		}
		s.at = s.after(s.at + 1)
	case first && s.isUnknownType(s.at, in), !first && s.precedesDeclarator(s.at, in):
		if first || s.isLikelierType(s.at, so.guess) {
			so.guess, so.byMacro = s.at, false
		}
		s.at++
	default:
		return false
	}
	return true
}

// startsDeclarator reports whether what stands at an index could follow the type of a declaration.
func (s *speller) startsDeclarator(i int32, in declContext) bool {
	i = s.pastAttributes(i)
	return s.isWord(i) || s.kind(i) == token.Star || s.startsNestedPointer(i) || in == inTypeName
}

// isUnknownType reports whether an undeclared name that no type precedes is one, rather than an implicit int.
func (s *speller) isUnknownType(i int32, in declContext) bool {
	if !in.needsName() || s.startsDeclarator(i+1, in) {
		return true
	}
	if s.kind(i+1) == token.LParen { // T (f)(void)
		return s.kind(i+2) == token.Star || s.kind(s.after(i+1)) == token.LParen
	}
	return in == inRecord // an unnamed member
}

// isLikelierType reports whether an undeclared word is more likely to be the type than an earlier one, as in "API
// status f(void)".
func (s *speller) isLikelierType(i, than int32) bool {
	return than != NoToken && (!s.looksLikeDecoration(i) || s.looksLikeDecoration(than))
}

func (s *speller) looksLikeDecoration(i int32) bool {
	return s.looksLikeMacro(i) && !s.looksLikeType(i)
}

// precedesDeclarator reports whether a name is an unknown macro or type with the declarator still to come, as
// WINAPI is in "int WINAPI f(void)", and count is not in "int count UNUSED".
func (s *speller) precedesDeclarator(i int32, in declContext) bool {
	next := s.pastAttributes(i + 1)
	switch {
	case in == inTypeName:
		return true
	case !s.startsDeclarator(next, in),
		s.hasLiteralArgument(next) && s.isOneOf(s.afterUse(next), token.Semicolon, token.Assign, token.Comma):
		return false
	case s.isName(next) && s.startsParameters(next+1) && (in == inFile || !s.startsLine(next)):
		return true
	case s.startsLine(next) && (in != inFile || !s.looksLikeMacro(i) && !s.looksLikeType(i)):
		return in == inFile && s.isName(next) && s.isOneOf(next+1, token.LParen, token.LBracket) && !s.looksLikeMacro(next)
	case s.isName(next) && s.looksLikeMacro(next) && !s.looksLikeMacro(i):
		return s.looksLikeType(i) || s.isName(next+1) && !s.looksLikeMacro(next+1) || s.kind(next+1) == token.Star
	}
	return true // also in "void interrupt (*handler)(void)", since no function returns a function
}

// startsParameters tells the parameters of a function from the arguments of a macro, where that is certain.
func (s *speller) startsParameters(open int32) bool {
	return s.isGroup(open, token.LParen) && (s.isSpecifier(open+1) || s.kind(s.after(open)) == token.LBrace)
}

// isMacroCall recognizes an unknown macro with arguments among specifiers: "PRINTF(1, 2) void log(...)",
// "EXPORT(int) f(void)".
func (s *speller) isMacroCall(i int32, in declContext, lacksType bool) bool {
	if !s.isGroup(i+1, token.LParen) {
		return false
	}
	next := s.after(i + 1)
	switch {
	case s.kind(next) == token.Star, s.kind(next) == token.RParen && in == inTypeName && lacksType:
		return true
	case !s.isWord(next) || s.keyword(next) == token.Decoration || s.keyword(next) == token.Interrupt:
		return false
	case in <= inBlock && s.startsOldStyleDeclarations(i+1):
		return false
	case lacksType, s.looksLikeMacro(i):
		return s.isSpecifier(next) || !s.looksLikeMacro(next) || s.startsDeclarator(next+1, in) ||
			in == inFile && s.precedesWord(next) || s.isMacroAsName(next)
	}
	// "f(void) NOTHROW;" and "f(void) int g(void);" declare f.
	return !s.startsLine(next) && s.isName(next) && !s.looksLikeMacro(next) && s.kind(next+1) == token.LParen
}

// precedesWord reports whether more of a declaration follows the macro calls at an index.
func (s *speller) precedesWord(i int32) bool {
	next := s.pastMacroCalls(i)
	return next > i && (s.isSpecifier(next) || s.isName(next) && !s.looksLikeMacro(next))
}

// withOperand reads a keyword and its operand in parentheses.
func (s *speller) withOperand(kind Kind, operand func() ID) ID {
	o := s.open()
	s.at++
	s.nest()
	s.expect(token.LParen)
	s.push(operand())
	s.expect(token.RParen)
	s.unnest()
	return s.close(kind, o)
}

// typeof = "typeof" "(" (type-name | expression) ")"
func (s *speller) typeof() ID {
	if s.startsTypeName(s.at + 2) {
		return s.withOperand(Typeof, s.typeName)
	}
	o := s.open()
	s.at++
	s.push(s.hole(s.parenthesized))
	return s.close(Typeof, o)
}
