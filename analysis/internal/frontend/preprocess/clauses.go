package preprocess

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// maxClauseTokens is the length past which the condition of an #if is not taken apart.
const maxClauseTokens = 256

// clausesOf returns the clauses under which a branch is compiled, and those under which it is passed over.
func (r *reader) clausesOf(word string, operands []token.Token, negated bool) (taken, passed []presence.Clause) {
	if word == "else" {
		return nil, nil
	}
	if word != "if" && word != "elif" && len(operands) > 0 {
		operands = []token.Token{{Kind: token.Identifier, Text: nameDefined}, operands[0]}
	}
	return r.clauses(operands, negated), r.clauses(operands, !negated)
}

// clauses puts the expression of an #if, or its negation, into conjunctive normal form. A part that would have to be
// multiplied out, such as (A && B) || C, stays one opaque test.
func (r *reader) clauses(expression []token.Token, negated bool) []presence.Clause {
	if len(expression) == 0 || len(expression) > maxClauseTokens || hasKind(expression, token.Question) {
		return r.clauseOf(opaqueTest(expression, negated), expression, negated)
	}
	parts, conjunction := splitAt(expression, token.OrOr), negated
	if len(parts) == 1 {
		parts, conjunction = splitAt(expression, token.AndAnd), !negated
	}
	switch {
	case len(parts) > 1:
	case isParenthesised(expression):
		return r.clauses(expression[1:len(expression)-1], negated)
	case expression[0].Kind == token.Not && isOperand(expression[1:]):
		return r.clauses(expression[1:], !negated)
	default:
		return r.clauseOf(testOf(expression, negated), expression, negated)
	}
	var all []presence.Clause
	for _, part := range parts {
		all = append(all, r.clauses(part, negated)...)
	}
	if conjunction {
		return all
	}
	if len(all) > len(parts) {
		return r.clauseOf(opaqueTest(expression, negated), expression, negated)
	}
	either := presence.Clause{Assumed: true}
	for _, c := range all {
		either.Tests, either.Assumed = append(either.Tests, c.Tests...), either.Assumed && c.Assumed
	}
	return []presence.Clause{either}
}

// clauseOf returns the clause of one test, which is that of an expression or of its negation.
func (r *reader) clauseOf(test presence.Test, expression []token.Token, negated bool) []presence.Clause {
	r.muted = true
	holds := r.evaluate(token.Token{}, expression).bits != 0
	r.muted = false
	clause := presence.Clause{Tests: []presence.Test{test}, Assumed: holds == negated}
	if context := r.context(); context.Inactive() && context.Refutes(clause) {
		clause.Assumed = true
	}
	return []presence.Clause{clause}
}

// testOf understands `defined X`, `X`, `X == 1`, `X != 1` and `X > 0`.
func testOf(e []token.Token, negated bool) presence.Test {
	isName := func(t token.Token) bool { return t.Kind == token.Identifier }
	if len(e) == 3 && e[0].Kind == token.Number && (e[1].Kind == token.Equal || e[1].Kind == token.NotEqual) {
		e = []token.Token{e[2], e[1], e[0]}
	}
	switch {
	case !isName(e[0]):
	case e[0].Text == nameDefined:
		if at := slices.IndexFunc(e[1:], isName); at >= 0 && isOperand(e) {
			return presence.Test{Macro: e[1+at].Text, Negated: negated}
		}
	case len(e) == 1, len(e) == 3 && e[1].Kind == token.Greater && presence.ValueOf(e[2].Text) == presence.Zero:
		return presence.Test{Macro: e[0].Text, Value: presence.Zero, Negated: !negated}
	case len(e) == 3 && (e[1].Kind == token.Equal || e[1].Kind == token.NotEqual):
		test := presence.Test{Macro: e[0].Text, Value: presence.ValueOf(e[2].Text), Negated: negated == (e[1].Kind == token.Equal)}
		if test.Value != presence.Zero {
			test.Spelling = e[2].Text
		}
		return test
	}
	return opaqueTest(e, negated)
}

func opaqueTest(expression []token.Token, negated bool) presence.Test {
	var digest source.Hash
	for _, t := range expression {
		digest = digest.MixName(t.Text)
	}
	return presence.Test{Value: digest, Spelling: spellingOf(expression), Negated: negated}
}

// spellingOf writes the expression of an #if with spaces of its own, so that it depends on the tokens alone.
func spellingOf(expression []token.Token) source.Name {
	var text strings.Builder
	for i, t := range expression[:min(len(expression), maxClauseTokens)] {
		if i > 0 && !hugs(expression[i-1], t) {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text.String())
	}
	return source.Intern(text.String())
}

func hugs(a, b token.Token) bool {
	return a.Kind == token.LParen || a.Kind == token.Not || b.Kind == token.RParen || b.Kind == token.Comma ||
		a.Kind == token.Identifier && b.Kind == token.LParen
}

// splitAt cuts an expression at an operator, outside parentheses.
func splitAt(expression []token.Token, operator token.Kind) (parts [][]token.Token) {
	start, depth := 0, 0
	for i, t := range expression {
		if depth += t.Kind.Nesting(); depth == 0 && t.Kind == operator {
			parts, start = append(parts, expression[start:i]), i+1
		}
	}
	return append(parts, expression[start:])
}

// isParenthesised reports whether one pair of parentheses holds all of an expression.
func isParenthesised(expression []token.Token) bool {
	depth := 0
	for i, t := range expression {
		if depth += t.Kind.Nesting(); depth <= 0 {
			return i > 0 && i == len(expression)-1
		}
	}
	return false
}

// isOperand reports whether a ! before an expression applies to all of it.
func isOperand(e []token.Token) bool {
	for len(e) > 1 && (e[0].Kind == token.Not || e[0].Kind == token.Identifier) {
		e = e[1:]
	}
	return len(e) == 1 && e[0].Kind != token.Not || isParenthesised(e)
}

// holdsUnder reports whether clauses are true for inactive code: by its assumptions, or else by the macros.
func holdsUnder(context *presence.Condition, clauses []presence.Clause) bool {
	return !slices.ContainsFunc(clauses, func(c presence.Clause) bool { return c.Assumed && !context.Implies(c) })
}

// withAssumed returns clauses that are all assumed, or all not.
func withAssumed(clauses []presence.Clause, assumed bool) []presence.Clause {
	clauses = slices.Clone(clauses)
	for i := range clauses {
		clauses[i].Assumed = assumed
	}
	return clauses
}

// reconcile makes the clauses of a branch agree with the value of its whole condition. They are evaluated one by one,
// which differs if a macro expands to an operator:
//
//	#define EITHER 0 || 1
//	#if 0 && EITHER
func reconcile(clauses []presence.Clause, holds bool) []presence.Clause {
	if holds == slices.ContainsFunc(clauses, func(c presence.Clause) bool { return c.Assumed }) {
		return withAssumed(clauses, !holds)
	}
	return clauses
}
