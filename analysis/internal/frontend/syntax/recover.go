package syntax

import (
	"fmt"
	"strconv"

	"seqpoint/analysis/internal/frontend/language"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// failure is why reading stopped. It unwinds as a panic to the nearest attempt.
type failure struct {
	at     int32
	reason string
	limit  bool
}

func (s *speller) fail(reason string, limit bool) {
	s.failure = failure{at: s.at, reason: reason, limit: limit}
	panic(&s.failure)
}

// maxQuoted is the number of characters of a token that a reason quotes.
const maxQuoted = 40

func (s *speller) expected(what string) {
	if s.at >= s.end() {
		s.fail("expected "+what+" at the end", false)
	}
	s.fail(fmt.Sprintf("expected %s before %.*q", what, maxQuoted, s.name(s.at).String()), false)
}

// expect passes over a punctuator and returns its index.
func (s *speller) expect(kind token.Kind) int32 {
	if !s.sees(kind) {
		s.expected(strconv.Quote(kind.Spelling()))
	}
	return s.next()
}

func (s *speller) expectName() int32 {
	if !s.isName(s.at) && !s.isSoft(s.at) {
		s.expected("a name")
	}
	return s.next()
}

// nest begins a level of nesting, which unnest ends.
func (s *speller) nest() {
	if s.nesting++; s.nesting > MaxNesting {
		s.fail(fmt.Sprintf("nested deeper than the nesting limit of %d", MaxNesting), true)
	}
}

func (s *speller) unnest() { s.nesting-- }

func (s *speller) countOperator() {
	if s.operators++; s.operators > MaxOperators {
		s.fail(fmt.Sprintf("longer than the limit of %d operators in one statement", MaxOperators), true)
	}
}

// attempt calls read and reports whether it succeeded. If not, all that it did is undone, and s.failure says why.
func (s *speller) attempt(read func()) (ok bool) {
	at, holes, nesting, operators, scope := s.at, s.holes, s.nesting, s.operators, s.scopes.enter()
	text, pending, notices, assumed := len(s.text), len(s.pending), len(s.notices), len(s.scopes.assumed)
	s.failure = failure{}
	defer func() {
		s.nesting, s.operators = nesting, operators
		if ok || s.failure.reason == "" { // any other panic is a bug, and goes on
			s.failure = failure{}
			return
		}
		_ = recover()
		s.at, s.holes, s.pending, s.notices = at, holes, s.pending[:pending], s.notices[:notices]
		s.truncate(text)
		s.scopes.leave(scope)
		s.scopes.retract(assumed)
	}()
	read()
	return true
}

// skipTo records the failure as a notice about the tokens up to an index, and returns a skeleton for them.
func (s *speller) skipTo(end int32) ID {
	o := s.open()
	end = min(max(end, s.at+1), s.end())
	s.noteFailure(end)
	s.at = end
	return s.close(Skipped, o)
}

// noteFailure turns the failure into a notice about the tokens from here up to an index.
func (s *speller) noteFailure(end int32) {
	kind := notice.Skipped
	if s.failure.limit {
		kind = notice.Limit
	}
	s.notices = append(s.notices, notice.New(source.Span{Start: s.at, End: end}, kind, s.failure.reason))
	s.failure = failure{}
}

// skip passes over the statement or declaration whose attempt has just failed, and as little else as it can.
func (s *speller) skip(in declContext) ID {
	if s.failedAtUnknownMacro(in) {
		s.blameMacro()
	}
	switch {
	case s.failure.limit:
		return s.skipTo(s.endOfWhole(s.at))
	case in == inFile && language.FailsAsCPlusPlus(s.tokens, s.at, s.failure.at):
		s.failure.reason = "C++ is not analysed"
		at := s.failure.at
		if !language.IsCPlusPlusWord(s.name(s.at)) && s.isOneOf(at, token.Less, token.Colon) && s.kind(at+1) != token.Colon {
			s.failure.reason = "this is not C" // Objective-C has "List<T>" too, and assembler "label:"
		}
		return s.skipTo(s.end())
	case in == inBlock && s.keyword(s.at) == token.Else:
		return s.skipTo(s.at + 1)
	case in == inBlock && s.failedInHeader():
		return s.skipTo(s.after(s.at + 1))
	case in == inBlock:
		if end := s.endOfStatementMacro(); end != 0 {
			s.blameMacro()
			return s.skipTo(end)
		}
	}
	return s.skipTo(s.resumption(in))
}

func (s *speller) blameMacro() {
	s.failure.reason = fmt.Sprintf("%.*q looks like a macro, but none is defined", maxQuoted, s.name(s.at).String())
}

// failedAtUnknownMacro recognizes MODULE_LICENSE("GPL") among declarations and for_each(p) before a statement.
func (s *speller) failedAtUnknownMacro(in declContext) bool {
	if s.failure.limit || !s.isGroup(s.at+1, token.LParen) || !s.isNewName(s.at) {
		return false
	}
	return in != inBlock || s.failure.at == s.after(s.at+1) && s.kind(s.failure.at) == token.LBrace
}

// failedInHeader recognizes "if (broken)" and "unknown_loop(a, b)", where the body can still be read.
func (s *speller) failedInHeader() bool {
	if !s.isGroup(s.at+1, token.LParen) {
		return false
	}
	body := s.after(s.at + 1)
	switch s.keyword(s.at) {
	case token.If, token.While, token.For, token.Switch:
		return true
	case token.NoKeyword:
		return s.isName(s.at) && s.failure.at <= body && s.isOneOf(body, token.LBrace, token.Identifier)
	}
	return false
}

// rereadings bounds how often an item's tokens are read again, which nested failures would make exponential.
const rereadings = 4

// resumption returns where to go on after a failure. Code being typed usually lacks its end, so the failure is
// noticed only in the next statement, which starts on a line of its own.
func (s *speller) resumption(in declContext) int32 {
	failed := min(s.failure.at, s.end())
	if s.rereadBudget -= int(failed - s.at); s.rereadBudget < 0 {
		return s.endOfLine(failed, in)
	}
	line, unclosed := s.at, false
	for i := s.at; i < failed; i = s.after(i) {
		// Lines after an open bracket were read as its contents: go back to the first of them.
		if s.startsLine(i) && (!unclosed || line == s.at) {
			line = i
		}
		if s.kind(i).Opens() && s.after(i) == i+1 {
			line, unclosed = s.at, true
		}
		if s.after(i) > failed && (!unclosed || line == s.at) {
			return s.endOfLine(s.after(i), in) // the fault lies between a pair of brackets
		}
	}
	if line == s.at || s.startsLine(failed) || in == inFile && s.kind(failed) == token.LBrace {
		return s.endOfLine(failed, in)
	}
	return line
}

// endOfLine returns the end of the broken statement that goes on at an index, which is at most that of the line.
func (s *speller) endOfLine(i int32, in declContext) int32 {
	for ; i < s.end(); i = s.after(i) {
		kind := s.kind(i)
		switch {
		case kind == token.Semicolon:
			return i + 1
		case kind == token.LBrace && (in != inBlock || s.facts[i].initializer), i == s.at:
		case kind == token.LBrace, kind == token.RBrace, s.startsLine(i), s.keyword(i).IsStatement():
			return i
		}
	}
	return i
}

// endOfWhole returns the end of the well-formed statement or declaration that starts at an index.
func (s *speller) endOfWhole(start int32) int32 {
	i := start
	for ; i < s.end() && s.kind(i) != token.RBrace; i = s.after(i) {
		if s.kind(i) == token.Semicolon || s.isGroup(i, token.LBrace) && (i == start || s.kind(i-1) == token.RParen) {
			return s.after(i)
		}
	}
	return i
}
