package syntax

import "seqpoint/analysis/internal/frontend/token"

// declContext is where a declaration stands.
type declContext uint8

const (
	inFile declContext = iota
	inBlock
	inFor
	inOldStyle // between the parameter list and the body of a function
	inRecord
	inParameters
	inTypeName
)

// needsName reports whether a declarator in this place must have a name.
func (p declContext) needsName() bool { return p < inParameters }

// unit = (declaration | static-assert | asm | ";")*
func (s *speller) unit() ID {
	o := s.open()
	for !s.sees(endOfItem) {
		s.listedDeclaration(inFile)
	}
	return s.close(TopLevel, o)
}

// listedDeclaration pushes the next declaration of a file or record, or a Skipped skeleton in its place.
func (s *speller) listedDeclaration(in declContext) {
	ok := s.attempt(func() {
		switch s.at = s.pastExtensionWord(s.at); {
		case s.accept(token.Semicolon):
		case in == inFile && s.at == s.end()-1 && s.isUnknownMacro(s.at): // END_DECLARATIONS
			s.at++
		case s.keyword(s.at) == token.StaticAssert:
			s.push(s.staticAssert())
		case s.keyword(s.at) == token.Asm && in == inFile && !s.marksAsmFunction(s.at):
			s.push(s.asm())
		default:
			s.push(s.declaration(in))
		}
	})
	switch {
	case ok:
	case in == inFile && s.bodyAfterBrokenHead() != NoToken:
		s.push(s.functionWithBrokenHead())
	default:
		s.push(s.skip(in))
	}
}

func (s *speller) pastExtensionWord(i int32) int32 {
	for s.name(i) == extensionName {
		i++
	}
	return i
}

// static-assert = "static_assert" "(" assignment ("," assignment)? ")" ";"
func (s *speller) staticAssert() ID {
	o := s.open()
	s.at++
	open := s.expect(token.LParen)
	s.push(s.hole(s.assignment))
	if s.sees(token.Comma) && s.isGroup(open, token.LParen) {
		s.at = max(s.at, s.after(open)-1)
	}
	s.expect(token.RParen)
	s.expect(token.Semicolon)
	return s.close(StaticAssert, o)
}

// declaration = specifiers (declarator ("," declarator)*)? ";" | specifiers declarator declaration* block
func (s *speller) declaration(in declContext) ID {
	o := s.open()
	specifiers, meaning := s.specifiers(in)
	s.push(specifiers)
	bare := s.at == o.token
	if bare && (in != inFile || !s.isName(s.at) && !s.isOneOf(s.at, token.Star, token.LParen)) {
		s.expected("a declaration")
	}
	for more := !s.sees(token.Semicolon); more; more = s.accept(token.Comma) {
		declarator := s.declarator(in, meaning)
		s.push(declarator)
		if in <= inBlock && len(s.pending) == o.pending+2 && s.startsFunctionBody(declarator) {
			if s.isGroup(s.at, token.LBrace) && s.isAsmFunction(o.token) {
				s.at = s.after(s.at)
				return s.close(Declaration, o)
			}
			return s.function(o, declarator)
		}
	}
	if in != inRecord || !s.sees(token.RBrace) { // compilers let the last member go without
		s.expect(token.Semicolon)
	}
	return s.close(Declaration, o)
}

// parametersOf returns the Parameters of a declarator that declares a function, and otherwise None.
func (s *speller) parametersOf(declarator ID) ID {
	children := s.skeletons.Children(declarator)
	for i := len(children) - 1; i >= 2 && children[0] == None; i-- {
		switch s.skeletons.Kind(children[i]) {
		case Parameters:
			return children[i]
		case Pointer, Array:
			return None
		}
	}
	return None
}

func (s *speller) startsFunctionBody(declarator ID) bool {
	if !s.isOneOf(s.at, token.LBrace, token.Identifier) {
		return false
	}
	parameters := s.parametersOf(declarator)
	return parameters != None && (s.sees(token.LBrace) || s.skeletons.Kind(s.skeletons.Child(parameters, 0)) == Name)
}

// function reads the rest of a definition after its declarator.
func (s *speller) function(o opening, declarator ID) ID {
	scope := s.scopes.enter()
	for _, parameter := range s.skeletons.Children(s.parametersOf(declarator)) {
		if s.skeletons.Kind(parameter) == Declaration {
			parameter = s.skeletons.Child(parameter, 1)
		}
		if name := s.skeletons.Name(parameter); name != 0 {
			s.scopes.declare(name, Value)
		}
	}
	s.push(None)
	for !s.sees(token.LBrace) {
		s.push(s.declaration(inOldStyle))
	}
	if s.holdsInstructions(s.at) {
		s.setChild(o, 2, s.hole(s.instructions))
	} else {
		s.setChild(o, 2, s.hole(s.block))
	}
	s.scopes.leave(scope)
	return s.close(Function, o)
}

// type-name = specifiers declarator
func (s *speller) typeName() ID { return s.singleDeclaration(TypeName, inTypeName) }

func (s *speller) singleDeclaration(kind Kind, in declContext) ID {
	o := s.open()
	s.nest()
	specifiers, _ := s.specifiers(in)
	if s.at == o.token {
		s.expected("a type")
	}
	s.push(specifiers)
	s.push(s.declarator(in, Value))
	s.unnest()
	return s.close(kind, o)
}

func (s *speller) parenthesizedType() ID {
	s.expect(token.LParen)
	id := s.typeName()
	s.expect(token.RParen)
	return id
}
