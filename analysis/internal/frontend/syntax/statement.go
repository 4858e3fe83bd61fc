package syntax

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Microsoft's structured exception handling. __except (filter) reads like an if; the other two only mark blocks.
var (
	tryName     = source.Intern("__try")
	exceptName  = source.Intern("__except")
	finallyName = source.Intern("__finally")
)

// block = "{" statement* "}"
//
// A block that is still open at the end of the item ends there, and nothing in it is lost.
func (s *speller) block() {
	scope := s.scopes.enter()
	s.copyToken(token.LBrace)
	if s.grouping && s.isLong(s.at-1) {
		s.groupedStatements()
	}
	for !s.seesEndOfBlock() {
		s.statement()
	}
	s.accept(token.RBrace)
	s.write("}", s.at-1)
	s.scopes.leave(scope)
}

const (
	longBlock = 512 // tokens
	groupSize = 16  // statements, on average
)

func (s *speller) isLong(brace int32) bool {
	return !s.isGroup(brace, token.LBrace) || s.after(brace)-brace > longBlock
}

// groupedStatements spells the statements of a long block in blocks of their own, which lowering dissolves. After an
// edit, tree-sitter reuses such a group in one step, and statements only one by one. A statement's last tokens
// decide whether a group ends there, so an edit moves no boundary but its own.
func (s *speller) groupedStatements() {
	s.write("{", NoToken)
	for !s.seesEndOfBlock() {
		start := s.at
		s.statement()
		if token.Digest(s.tokens[max(start, s.at-groupSize):s.at])%groupSize == 0 {
			s.write("}{", NoToken)
		}
	}
	s.write("}", NoToken)
}

func (s *speller) seesEndOfBlock() bool { return s.isOneOf(s.at, token.RBrace, endOfItem) }

// statement spells one statement, or a Skipped skeleton in its place.
func (s *speller) statement() {
	if !s.attempt(s.anyStatement) {
		s.skippedStatement()
	}
}

func (s *speller) skippedStatement() {
	s.writeSkeleton(s.skip(inBlock))
	s.write(";", NoToken)
}

// skeletonStatement spells a skeleton as a statement.
func (s *speller) skeletonStatement(read func() ID) {
	s.standIn(read)
	s.write(";", NoToken)
}

func (s *speller) anyStatement() {
	if s.keyword(s.at) == token.If && s.keyword(s.at-1) == token.Else {
		s.countOperator()
	} else {
		s.nest()
	}
	switch {
	case s.acceptMacroEnd():
		return
	case s.seesLoopHint():
		s.at++
	case s.seesAsmMacro():
		s.skeletonStatement(s.asm)
		return
	case s.seesMacroBeforeBlock(), s.seesMacroBeforeStatement():
		s.statementAfterMacro()
		return
	case s.startsDeclaration(s.at):
		s.skeletonStatement(func() ID { return s.declaration(inBlock) })
		return
	}
	s.at = s.pastAttributes(s.at)
	if name := s.name(s.at); (name == tryName || name == finallyName) && s.kind(s.at+1) == token.LBrace {
		s.at++
	}
	switch keyword := s.keyword(s.at); {
	case s.startsLabel():
		s.skeletonStatement(s.label)
	case keyword.IsStatement():
		scope := s.scopes.enter()
		s.keywordStatement(keyword)
		s.scopes.leave(scope)
	case keyword == token.Asm:
		s.skeletonStatement(s.asm)
	case keyword == token.StaticAssert:
		s.skeletonStatement(s.staticAssert)
	case s.sees(token.LBrace):
		s.block()
	case s.name(s.at) == exceptName && s.kind(s.at-1) == token.RBrace:
		s.ifStatement()
	default:
		s.expressionAndSemicolon()
	}
}

func (s *speller) keywordStatement(keyword token.Keyword) {
	switch keyword {
	case token.If:
		s.ifStatement()
	case token.While, token.Switch: // the grammar's switch takes only a block
		s.write("while", s.next())
		s.condition()
		s.body()
	case token.Do:
		s.doStatement()
	case token.For:
		s.forStatement()
	case token.Return:
		s.write("return ", s.next())
		s.expressionAndSemicolon()
	case token.Break, token.Continue:
		s.write("break", s.next())
		s.copyToken(token.Semicolon)
	case token.Goto:
		s.skeletonStatement(s.gotoStatement)
	case token.LocalLabel:
		s.skeletonStatement(s.localLabels)
	default:
		s.expected("a statement")
	}
}

func (s *speller) expressionAndSemicolon() {
	if !s.sees(token.Semicolon) {
		s.expression()
	}
	s.copyToken(token.Semicolon)
}

// body spells the statement that another controls, with its labels.
func (s *speller) body() {
	scope := s.scopes.enter()
	switch {
	case s.seesEndOfBlock(): // not typed yet
		s.write(";", s.at-1)
	case s.startsLabel():
		s.write("{", s.at)
		for s.startsLabel() {
			s.statement()
		}
		if !s.seesEndOfBlock() {
			s.statement()
		}
		s.write("}", s.at-1)
	default:
		s.statement()
	}
	s.scopes.leave(scope)
}

// condition = "(" expression ")" | unknown-macro arguments
func (s *speller) condition() {
	if s.isGroup(s.at+1, token.LParen) && s.isNewName(s.at) {
		s.write("(", NoToken)
		s.writeSkeleton(s.leaf(Name))
		s.arguments()
		s.write(")", NoToken)
		return
	}
	s.expect(token.LParen)
	s.write("(", NoToken)
	s.expression()
	s.expect(token.RParen)
	s.write(")", NoToken)
}

// if = "if" condition body ("else" body)?
func (s *speller) ifStatement() {
	s.write("if", s.next())
	s.condition()
	s.body()
	if s.keyword(s.at) == token.Else {
		s.write("else ", s.next())
		s.body()
	}
}

// do = "do" body "while" condition ";"
func (s *speller) doStatement() {
	start := len(s.text)
	s.write("do ", s.next())
	s.body()
	if s.attempt(s.doCondition) {
		return
	}
	// The body is worth keeping without its condition: as a block.
	copy(s.text[start:], "{  ")
	if s.keyword(s.at) == token.While {
		s.skippedStatement()
	}
	s.failure = failure{}
	s.write("}", s.at-1)
}

func (s *speller) doCondition() {
	if s.keyword(s.at) != token.While {
		s.expected(`"while"`)
	}
	s.write("while", s.next())
	s.condition()
	s.copyToken(token.Semicolon)
}

// for = "for" "(" (declaration | expression? ";") expression? ";" expression? ")" body
func (s *speller) forStatement() {
	s.write("for", s.next())
	s.copyToken(token.LParen)
	switch {
	case s.startsDeclaration(s.at):
		s.skeletonStatement(func() ID { return s.declaration(inFor) })
	case s.keyword(s.at) == token.StaticAssert:
		s.skeletonStatement(s.staticAssert)
	default:
		s.clause(token.Semicolon)
	}
	s.clause(token.Semicolon)
	s.clause(token.RParen)
	s.body()
}

// clause spells a part of a for statement. One that is left out is spelled too, so that each has its place.
func (s *speller) clause(end token.Kind) {
	if s.sees(end) {
		s.writeSkeleton(None)
	} else {
		s.expression()
	}
	s.copyToken(end)
}

func (s *speller) startsLabel() bool {
	keyword := s.keyword(s.at)
	return keyword == token.Case || keyword == token.Default ||
		s.isName(s.at) && s.kind(s.at+1) == token.Colon && s.kind(s.at+2) != token.Colon
}

// label = (name | "default" | "case" expression ("..." expression)?) ":"
func (s *speller) label() ID {
	o, kind := s.open(), Case
	switch s.keyword(s.next()) {
	case token.Case:
		s.valueOrRange()
	case token.Default:
		s.push(None)
		s.push(None)
	default:
		kind = Label
	}
	s.expect(token.Colon)
	return s.close(kind, o)
}

// valueOrRange = expression ("..." expression)?
func (s *speller) valueOrRange() {
	s.push(s.hole(s.assignment))
	s.push(s.holeAfter(token.Ellipsis))
}

// holeAfter reads a punctuator and an expression if the punctuator is next, and otherwise returns None.
func (s *speller) holeAfter(kind token.Kind) ID {
	if !s.accept(kind) {
		return None
	}
	return s.hole(s.assignment)
}

// goto = "goto" (name | "*" expression) ";"
func (s *speller) gotoStatement() ID {
	o := s.open()
	name := s.next()
	target := s.holeAfter(token.Star)
	if target == None {
		name = s.expectName()
	}
	s.push(target)
	s.expect(token.Semicolon)
	return s.closeNamed(Goto, o, name)
}

// localLabels = "__label__" name ("," name)* ";"
//
// It becomes a block with nothing in it.
func (s *speller) localLabels() ID {
	o := s.open()
	s.next()
	for more := true; more; more = s.accept(token.Comma) {
		s.expectName()
	}
	s.expect(token.Semicolon)
	return s.close(Block, o)
}
