package syntax

import (
	"regexp"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
)

// This file answers the questions on which C's grammar turns: does a declaration start here, or a type name? It
// asks for a name's meaning only if the tokens around it leave a doubt. For a name whose header is missing, those
// tokens decide, and failing that the way it is spelled.

func (s *speller) meaning(i int32) Meaning { return s.scopes.meaning(s.name(i)) }

var conventionalType = regexp.MustCompile(`^(\w+_(t|type)|bool|_*[us](8|16|32|64)|u_?(char|short|int|long)|` +
	`[Uu]?(int|INT)(8|16|32|64)|BOOL|BYTE|[DQ]?WORD|U?(CHAR|SHORT|INT|LONG))$`)

func (s *speller) looksLikeType(i int32) bool {
	return conventionalType.MatchString(s.name(i).String())
}

func (s *speller) looksLikeMacro(i int32) bool {
	text := s.name(i).String()
	return strings.HasPrefix(text, "__") || len(text) > 1 && text == strings.ToUpper(text)
}

func (s *speller) isCapitalized(i int32) bool {
	first := s.name(i).String()[0]
	return first >= 'A' && first <= 'Z'
}

func (s *speller) isSpecifier(i int32) bool {
	keyword := s.keyword(i)
	return keyword.IsSpecifier() || keyword == token.Alignas
}

// isWord reports whether the token at an index is a specifier or a name.
func (s *speller) isWord(i int32) bool { return s.isName(i) || s.isSpecifier(i) }

// pastPointers passes over stars and their qualifiers.
func (s *speller) pastPointers(i int32) int32 {
	for s.kind(i) == token.Star || s.keyword(i).IsQualifier() || s.keyword(i) == token.Decoration {
		i++
	}
	return i
}

// startsNestedPointer recognizes "(*)(", "(*name)[" and the like, which are hardly ever a call's arguments.
func (s *speller) startsNestedPointer(i int32) bool {
	if !s.isGroup(i, token.LParen) || !s.isOneOf(s.after(i), token.LParen, token.LBracket) {
		return false
	}
	first := s.pastDecorations(i + 1)
	if s.isName(first) && s.looksLikeMacro(first) {
		first++
	}
	return s.kind(first) == token.Star
}

// startsDeclaration decides between a declaration and an expression at the start of a statement:
//
//	T *p; // a declaration, unless T is known to be a value
func (s *speller) startsDeclaration(i int32) bool {
	i = s.pastDecorations(i)
	if !s.isName(i) {
		return s.isSpecifier(i)
	}
	next := s.pastAttributes(i + 1)
	if !s.isWord(next) && !s.isOneOf(next, token.Star, token.LParen) {
		return false
	}
	switch meaning := s.meaning(i); {
	case meaning != Type && s.kind(next) == token.LParen && s.startsDeclarationByMacro(i):
		return true
	case meaning != Undeclared:
		return meaning == Type
	}
	if s.isWord(next) {
		// A lone word on a line is more likely half typed than the type of what the next line assigns to.
		return !s.startsLine(next) || s.isSpecifier(next) || s.meaning(next) == Undeclared && s.looksLikeType(i)
	}
	if s.startsNestedPointer(s.pastPointers(next)) {
		return s.kind(next) == token.Star || s.isNewName(s.pastPointers(next+1)) || s.looksLikeType(i)
	}
	name := s.pastPointers(next)
	return s.isDeclaredName(name) || s.isDeclaredFunction(name)
}

// startsDeclarationByMacro recognizes a declaration that starts with a macro and its arguments:
//
//	STACK_OF(cert) *chain;
//	ALIGNED(8) char buffer[64];
//
// The same start may be a macro that controls or precedes a statement, as in "each(p) sum = sum + *p;". So a known
// name is taken to be declared anew only where it would make no sense as a statement.
func (s *speller) startsDeclarationByMacro(i int32) bool {
	if !s.isGroup(i+1, token.LParen) || s.meaning(i) == Value && !s.looksLikeMacro(i) {
		return false
	}
	next := s.after(i + 1)
	name := s.pastPointers(next)
	takesType := s.isSpecifier(i+2) || s.isIdentifierList(i+1) && s.isNewName(i+2)
	switch {
	case s.startsNestedPointer(name):
		return s.isNewName(s.pastPointers(name+1)) && (name > next || takesType)
	case s.startsLine(next):
		return false
	case s.isSpecifier(next):
		return true
	case s.isDeclaredName(name):
		return s.isNewName(name) || s.kind(name+1) == token.Semicolon && (name == next || takesType)
	}
	return name > next && takesType && s.isDeclaredFunction(name)
}

func (s *speller) isNewName(i int32) bool { return s.isName(i) && s.meaning(i) == Undeclared }

// isDeclaredName reports whether a name stands at an index with what would follow it in a declaration.
func (s *speller) isDeclaredName(i int32) bool {
	return s.isName(i) &&
		s.isOneOf(i+1, token.Semicolon, token.Assign, token.Comma, token.LBracket, token.Identifier)
}

// isDeclaredFunction recognizes the "f(void);" of "T *f(void);". As a product, that statement would be pointless.
func (s *speller) isDeclaredFunction(i int32) bool {
	return s.isName(i) && s.isGroup(i+1, token.LParen) && s.isOneOf(s.after(i+1), token.Semicolon, token.Comma) &&
		(s.kind(i+2) == token.RParen || s.isSpecifier(i+2) || s.isName(i+2) && s.meaning(i+2) != Value)
}

// startsTypeName decides between a type name and an expression, in parentheses or as an argument:
//
//	sizeof(T *)   va_arg(ap, T)
func (s *speller) startsTypeName(i int32) bool {
	i = s.pastDecorations(i)
	if !s.isName(i) {
		return s.isSpecifier(i)
	}
	if !s.isOneOf(i+1, token.RParen, token.Comma, token.Star, token.LParen, token.LBracket, token.Identifier) {
		return false
	}
	if use := s.afterUse(i); use > i+1 && s.pastPointers(use) > use && s.kind(s.pastPointers(use)) == token.RParen {
		return true // (TYPE(vector) *)
	}
	if meaning := s.meaning(i); meaning != Undeclared {
		return meaning == Type
	}
	next := s.pastPointers(i + 1)
	switch {
	case s.isOneOf(next, token.RParen, token.Comma):
		return next > i+1
	case s.kind(next) == token.LParen:
		return s.startsNestedPointer(next) && s.kind(s.pastPointers(next+1)) == token.RParen
	case s.kind(next) == token.LBracket:
		return next > i+1 || s.kind(next+1) == token.RBracket
	}
	return s.isWord(i+1) && s.kind(i+2) != token.String
}

// startsCast reports whether the parenthesis at an index holds the type of a cast or compound literal. For an
// undeclared name or macro it goes by what follows:
//
//	(T)x // a cast
//	(T)-x // a cast only if T is spelled like a type
//	(T)(U)x // a cast, since another follows
//	(T)(x) // a cast if T starts with a capital, and otherwise a call like (free)(p)
func (s *speller) startsCast(open int32) bool {
	for range maxMacroRun {
		if s.startsTypeName(open + 1) {
			return true
		}
		name, next := open+1, s.after(open)
		if !s.isName(name) {
			return false
		}
		if s.kind(name+1) == token.LParen { // (TYPE(vector))v
			return s.afterUse(name) == next-1 && s.mayBeMacro(name) && s.startsOperand(next) && !s.startsLine(next)
		}
		if !s.isOneOf(name+1, token.RParen, token.LBracket) || s.meaning(name) != Undeclared {
			return false
		}
		switch kind := s.kind(next); {
		case s.kind(name+1) == token.LBracket:
			return kind == token.LBrace
		case kind == token.Amp: // of the two readings, only the operator could invent a read
			return s.isName(next+1) || s.looksLikeType(name)
		case kind == token.Star, kind == token.Plus, kind == token.Minus:
			return s.looksLikeType(name)
		case kind != token.LParen:
			return s.startsOperand(next)
		case s.looksLikeType(name), s.isCapitalized(name) && s.holdsOneExpression(next):
			return true
		}
		open = next
	}
	return false
}

// startsOperand reports whether the token at an index can start an operand, and cannot follow one.
func (s *speller) startsOperand(i int32) bool {
	switch s.kind(i) {
	case token.Identifier:
		return !s.keyword(i).IsStatement() && !s.isSpecifier(s.pastDecorations(i))
	case token.Number, token.Char, token.String, token.Tilde, token.Not, token.LBrace:
		return true
	case token.Increment, token.Decrement:
		return s.isOneOf(i+1, token.Identifier, token.LParen)
	}
	return false
}

// holdsOneExpression reports whether the parenthesis at an index is closed, and holds something but no comma.
func (s *speller) holdsOneExpression(open int32) bool {
	if !s.isGroup(open, token.LParen) {
		return false
	}
	i, closing := open+1, s.after(open)-1
	for i < closing && s.kind(i) != token.Comma {
		i = s.after(i)
	}
	return i == closing && i > open+1
}

// maxOldStyleLookahead bounds the search in startsOldStyleDeclarations, to keep a run of unknown macros linear.
const maxOldStyleLookahead = 64

// startsOldStyleDeclarations reports whether the parenthesis at an index is followed by a declaration of one of
// the names in it, as in "f(a, b) int a, b; {".
func (s *speller) startsOldStyleDeclarations(open int32) bool {
	first := s.after(open)
	if !s.isIdentifierList(open) || !s.isWord(first) {
		return false
	}
	found := false
	for i := first; i < min(s.end(), first+maxOldStyleLookahead); i++ {
		switch s.kind(i) {
		case token.Semicolon:
			return found && i+1 < s.end()
		case token.LBrace, token.Assign:
			return false
		}
		for name := open + 1; name < first && !found; name += 2 {
			found = s.name(name) == s.name(i) && s.isName(i) && !s.isName(i+1)
		}
	}
	return found
}

// isIdentifierList reports whether the parenthesis at an index holds only names that are no types.
func (s *speller) isIdentifierList(open int32) bool {
	for i := open + 1; s.isName(i) && s.isOneOf(i+1, token.Comma, token.RParen) && s.meaning(i) != Type; i += 2 {
		if s.kind(i+1) == token.RParen {
			return true
		}
	}
	return false
}
