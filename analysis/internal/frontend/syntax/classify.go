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
	if meaning := s.meaning(i); meaning != Undeclared {
		return meaning == Type
	}
	if s.isWord(next) {
		// A lone word on a line is more likely half typed than the type of what the next line assigns to.
		return !s.startsLine(next) || s.isSpecifier(next) || s.meaning(next) == Undeclared && s.looksLikeType(i)
	}
	if s.startsNestedPointer(s.pastPointers(next)) {
		return s.kind(next) == token.Star || s.isNewName(s.pastPointers(next+1)) || s.looksLikeType(i)
	}
	if s.kind(next) == token.LParen { // STACK_OF(cert) *chain;
		next = s.after(next)
		return !s.startsLine(next) && s.isDeclaredName(s.pastPointers(next)) && s.isNewName(s.pastPointers(next))
	}
	return s.isDeclaredName(s.pastPointers(next))
}

func (s *speller) isNewName(i int32) bool { return s.isName(i) && s.meaning(i) == Undeclared }

// isDeclaredName reports whether a name stands at an index with what would follow it in a declaration.
func (s *speller) isDeclaredName(i int32) bool {
	return s.isName(i) &&
		s.isOneOf(i+1, token.Semicolon, token.Assign, token.Comma, token.LBracket, token.Identifier)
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
	if meaning := s.meaning(i); meaning != Undeclared {
		return meaning == Type
	}
	next := s.pastPointers(i + 1)
	switch {
	case s.isOneOf(next, token.RParen, token.Comma):
		return next > i+1
	case next == i+1 && s.isGroup(next, token.LParen) && s.kind(s.after(next)) == token.Star: // (TYPE(vector) *)
		return s.kind(s.pastPointers(s.after(next))) == token.RParen && s.looksLikeMacro(i)
	case s.kind(next) == token.LParen:
		return s.startsNestedPointer(next) && s.kind(s.pastPointers(next+1)) == token.RParen
	case s.kind(next) == token.LBracket:
		return next > i+1 || s.kind(next+1) == token.RBracket
	}
	return s.isWord(i + 1)
}

// startsCast reports whether the parenthesis at an index holds the type of a cast or compound literal. For an
// undeclared name it goes by what follows:
//
//	(T)x // a cast
//	(T)-x // a cast only if T is spelled like a type
func (s *speller) startsCast(open int32) bool {
	if s.startsTypeName(open + 1) {
		return true
	}
	name, next := open+1, s.after(open)
	if !s.isName(name) || !s.isOneOf(name+1, token.RParen, token.LBracket) || s.meaning(name) != Undeclared {
		return false
	}
	if s.kind(name+1) == token.LBracket {
		return s.kind(next) == token.LBrace
	}
	switch s.kind(next) {
	case token.Identifier:
		return !s.keyword(next).IsStatement() && !s.isSpecifier(s.pastDecorations(next))
	case token.Number, token.Char, token.String, token.Tilde, token.Not, token.LBrace:
		return true
	case token.Increment, token.Decrement:
		return s.isOneOf(next+1, token.Identifier, token.LParen)
	case token.Amp: // of the two readings, only the operator could invent a read
		return s.isName(next+1) || s.looksLikeType(name)
	case token.LParen, token.Star, token.Plus, token.Minus:
		return s.looksLikeType(name)
	}
	return false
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
