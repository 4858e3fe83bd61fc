package syntax

import "seqpoint/analysis/internal/frontend/token"

// This file recognizes uses of macros whose header is missing, in places where C has no name or call. Each is passed
// over with as little else as possible, so that the code beside it is still checked.

// maxMacroRun bounds the search past a run of unknown macros, to keep a long one linear.
const maxMacroRun = 8

func (s *speller) isUnknownMacro(i int32) bool {
	return s.isName(i) && s.looksLikeMacro(i) && s.meaning(i) == Undeclared
}

// mayBeMacro also takes a name that seems declared, since "int NAME(count);" reads as a declaration of NAME.
func (s *speller) mayBeMacro(i int32) bool {
	return s.isName(i) && s.looksLikeMacro(i) && s.meaning(i) != Type
}

// afterUse returns the index after a name, and after its arguments if it has any.
func (s *speller) afterUse(name int32) int32 {
	if s.isGroup(name+1, token.LParen) {
		return s.after(name + 1)
	}
	return name + 1
}

// pastMacroCalls passes over a run like "SECTION(".fast") ALIGNED(8)".
func (s *speller) pastMacroCalls(i int32) int32 {
	for n := 0; n < maxMacroRun && s.isGroup(i+1, token.LParen) && s.isUnknownMacro(i); n++ {
		i = s.after(i + 1)
	}
	return i
}

// hasLiteralArgument recognizes "ALIGNED(8)", which cannot be a declarator.
func (s *speller) hasLiteralArgument(name int32) bool {
	return s.isName(name) && s.isGroup(name+1, token.LParen) && s.isOneOf(name+2, token.Number, token.String)
}

// pastTagMacros passes over the macros in "struct PACKED ALIGNED(8) header {" and "struct ALIGNED(8) {".
func (s *speller) pastTagMacros(start int32) int32 {
	for i, n := start, 0; n < maxMacroRun && s.isName(i) && s.looksLikeMacro(i); n++ {
		next := s.afterUse(i)
		hasArguments := next > i+1
		switch {
		case s.isName(next) && s.kind(next+1) == token.LBrace && (i == start || !hasArguments || s.hasLiteralArgument(i)):
			return next
		case s.kind(next) == token.LBrace && hasArguments &&
			(s.hasLiteralArgument(i) || i == start && s.isIdentifierList(i+1)):
			return next
		}
		i = next
	}
	return start
}

// wordsBeforeBody returns the number of unknown words in "f(void) iv TIMER {" or "f(void) internal;", which follow
// the parameters of a function and end its head.
func (s *speller) wordsBeforeBody() int32 {
	if s.kind(s.at-1) != token.RParen {
		return 0
	}
	n := int32(0)
	for n < maxMacroRun && s.isName(s.at+n) {
		n++
	}
	if end := s.kind(s.at + n); n > 0 && (end == token.LBrace || end == token.Semicolon && n == 1) && s.isNewName(s.at) {
		return n
	}
	return 0
}

// isMacroAsName recognizes the declarators "METHOD(vector, size)(void)", "NAME(table)[4]" and "NAME(count) = 0". No
// function returns a function or an array, or has an initializer.
func (s *speller) isMacroAsName(i int32) bool {
	next := s.afterUse(i)
	return next > i+1 && s.isOneOf(next, token.LParen, token.LBracket, token.Assign) && !s.startsAttributes(next) && s.mayBeMacro(i)
}

// parameterInMacro returns the name that "UNUSED(n)" or "POINTER(target, BYTE, XDATA)" most likely declares, if that
// is the rest of a parameter. Otherwise it returns NoToken.
func (s *speller) parameterInMacro(macro int32) int32 {
	name, end := NoToken, s.afterUse(macro)
	if end == macro+1 || !s.isOneOf(end, token.Comma, token.RParen) || !s.mayBeMacro(macro) {
		return NoToken
	}
	for i := macro + 2; i < end-1; i = s.after(i) {
		if s.isOneOf(i-1, token.LParen, token.Comma) && s.isLoneParameter(i) {
			name = i
		}
	}
	return name
}

// isLoneParameter reports whether a name in a list ends its element, and is more likely a parameter than a type.
func (s *speller) isLoneParameter(i int32) bool {
	return s.isName(i) && s.isOneOf(i+1, token.Comma, token.RParen) && !s.isCapitalized(i) && !s.looksLikeType(i) &&
		s.meaning(i) != Type
}

// seesMacroBeforeBlock recognizes "STMT_START {".
func (s *speller) seesMacroBeforeBlock() bool {
	return s.kind(s.at+1) == token.LBrace && s.name(s.at) != tryName && s.name(s.at) != finallyName && s.isUnknownMacro(s.at)
}

// statementAfterMacro skips a macro, and spells it and what follows as one statement, so that an if controls both:
//
//	if (failed) STMT_START { return; } STMT_END; else ...
func (s *speller) statementAfterMacro() {
	s.write("{", s.at)
	s.blameMacro()
	s.skeletonStatement(func() ID { return s.skipTo(s.at + 1) })
	s.statement()
	if s.kind(s.at-1) == token.RBrace && s.kind(s.at+1) == token.Semicolon && s.isUnknownMacro(s.at) {
		s.statement()
	}
	s.write("}", s.at-1)
}

// seesMacroBeforeStatement recognizes statements that would otherwise pass for declarations of a known name:
//
//	LOCK i = i++;      // the initializer would read the new i
//	LOCK a[i] = i++;   // an array needs braces or a string
//	LOCK f(g(), n);    // those are no parameters
func (s *speller) seesMacroBeforeStatement() bool {
	name := s.at + 1
	for name <= s.at+maxMacroRun && (s.kind(name) == token.Star || s.isName(name+1) && s.isName(name) && s.looksLikeMacro(name)) {
		name++
	}
	if !s.isName(s.at) || !s.isName(name) || !s.isOneOf(name+1, token.Assign, token.LBracket, token.LParen) ||
		!s.scopes.isUnknown(s.name(s.at)) || s.meaning(name) != Value {
		return false
	}
	next := name + 1
	for s.isGroup(next, token.LBracket) {
		next = s.after(next)
	}
	switch {
	case s.kind(next) == token.LParen:
		return next == name+1 && s.kind(name-1) != token.Star && s.isGroup(next, token.LParen) &&
			!s.isDeclaredFunction(name) && !s.startsParameters(next)
	case s.kind(next) != token.Assign:
		return false
	case next > name+1:
		value := next + 1
		return s.kind(value) != token.LBrace && s.kind(value) != token.String && !s.isUnknownMacro(value)
	}
	return s.initializerReads(name)
}

// maxInitializerLookahead bounds the search in initializerReads, to keep nested statement expressions linear.
const maxInitializerLookahead = 256

// initializerReads reports whether the initializer after a name surely uses the value of that name. These may not:
//
//	T *p = malloc(sizeof *p);
//	T *node = list_entry(head, T, node);
//	T x = x; // quiets a compiler's warning
func (s *speller) initializerReads(name int32) bool {
	depth := 0
	for i := name + 2; i < min(s.end(), name+maxInitializerLookahead); i++ {
		switch kind, keyword := s.kind(i), s.keyword(i); {
		case kind == token.Semicolon, kind == token.LBrace, kind == token.Comma && depth == 0,
			keyword == token.Sizeof, keyword == token.Alignof, keyword == token.Typeof, keyword == token.Generic:
			return false
		case kind.Opens():
			depth++
		case kind.Closes():
			depth--
		case s.name(i) == s.name(name) && !s.isOneOf(i-1, token.Dot, token.Arrow, token.Amp) && !s.keyword(i-1).IsTag():
			isWhole := s.isOneOf(i-1, token.LParen, token.Comma, token.Assign) &&
				s.isOneOf(i+1, token.RParen, token.Comma, token.Semicolon, token.Dot)
			if !isWhole {
				return true
			}
		}
	}
	return false
}

// seesLoopHint recognizes "unrolled for (", where the word can only stand for a pragma.
func (s *speller) seesLoopHint() bool {
	next := s.keyword(s.at + 1)
	return (next == token.For || next == token.While || next == token.Do) && !s.startsLine(s.at+1) && s.isNewName(s.at)
}

// seesAsmMacro recognizes `__ASM volatile("nop")` and `asmv("mov %0" : "=r"(x))`.
func (s *speller) seesAsmMacro() bool {
	open := s.pastAsmQualifiers(s.at + 1)
	if !s.isName(s.at) || s.kind(open) != token.LParen || s.kind(open+1) != token.String {
		return false
	}
	end := open + 1
	for s.kind(end) == token.String {
		end++
	}
	return (open > s.at+1 || s.kind(end) == token.Colon) && s.isNewName(s.at)
}

// seesMacroBeforeString recognizes `PREFIX "a"`, `FOLDER SLASH "a"`, `NAME(x) "a"` and `WIDE("a") WIDE("b")`.
func (s *speller) seesMacroBeforeString() bool {
	if !s.isName(s.at) {
		return false
	}
	next := s.afterUse(s.at)
	if next == s.at+1 {
		return s.kind(next) == token.String || s.kind(next+1) == token.String && s.isUnknownMacro(next) && s.isUnknownMacro(s.at)
	}
	goesOn := s.kind(next) == token.String ||
		s.wrapsString(s.at) && (s.wrapsString(next) || s.isUnknownMacro(next) && s.isOneOf(next+1, token.Comma, token.RParen))
	return goesOn && s.isNewName(s.at)
}

// wrapsString recognizes `WIDE("a")`.
func (s *speller) wrapsString(i int32) bool {
	return s.kind(i+2) == token.String && s.kind(i+3) == token.RParen && s.kind(i+1) == token.LParen && s.isUnknownMacro(i)
}

// seesNonArgument recognizes what only a macro takes, as in "ASSERT_THAT(a, ==, b)" and "PASTE(, b)". It also takes
// the comma of "log(format, __VA_ARGS__)" without such arguments, which Microsoft's compiler drops.
func (s *speller) seesNonArgument(callee int32) bool {
	if s.isOneOf(s.at, token.Comma, token.RParen) {
		return s.sees(token.RParen) && s.tokens[s.at-1].Macro != 0 || s.isUnknownMacro(callee)
	}
	return isBinary(s.kind(s.at)) && s.kind(s.at-1) == token.Comma && s.kind(s.at+1) == token.Comma && s.isNewName(callee)
}

// endOfStatementMacro returns the end of the macro with which a statement that failed starts, if what follows can be
// read without it, and otherwise zero.
func (s *speller) endOfStatementMacro() int32 {
	if !s.isNewName(s.at) {
		return 0
	}
	if start := s.statementArgument(); start != 0 {
		s.openMacros++
		return start
	}
	next := s.afterUse(s.at)
	first := next
	for s.isOneOf(first, token.Star, token.Increment, token.Decrement) {
		first++
	}
	switch {
	case !s.looksLikeMacro(s.at):
	case s.isName(first) && s.meaning(first) == Value, s.isUnknownMacro(next) && s.kind(next+1) == token.LParen,
		s.kind(next) == token.LParen && s.startsLine(next):
		return next
	case s.startsLine(s.at+1) && s.kind(s.at+1) == token.LParen: // those were no arguments
		return s.at + 1
	}
	return 0
}

// statementArgument returns where the statements start in "ATOMIC(i++; j++;)" or "RETRY(n, { i++; })", or zero.
func (s *speller) statementArgument() int32 {
	open, failed := s.at+1, s.failure.at
	switch {
	case s.kind(open) != token.LParen:
	case !s.isGroup(open, token.LParen):
		holdsStatement := s.kind(failed) == token.Semicolon || failed == open+1 && s.keyword(failed).IsStatement()
		if holdsStatement && s.looksLikeMacro(s.at) {
			return open + 1
		}
	case s.isGroup(failed, token.LBrace) && s.after(failed) == s.after(open)-1 &&
		s.isOneOf(s.after(failed)-2, token.Semicolon, token.LBrace):
		return failed
	}
	return 0
}

// acceptMacroEnd passes over the parenthesis that closes a macro whose arguments were read as statements.
func (s *speller) acceptMacroEnd() bool {
	if s.openMacros == 0 || !s.accept(token.RParen) {
		return false
	}
	s.openMacros--
	s.accept(token.Semicolon)
	s.write(";", s.at-1)
	return true
}
