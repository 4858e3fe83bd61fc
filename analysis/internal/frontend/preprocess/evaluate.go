package preprocess

import (
	"cmp"
	"math"
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// value is an intmax_t or a uintmax_t.
type value struct {
	bits     uint64
	unsigned bool
}

func truth(b bool) value { return value{bits: uint64(oneIf(b))} }

var (
	nameTrue         = source.Intern("true")
	nameVersion      = source.Intern("__STDC_VERSION__")
	nameUnsignedChar = source.Intern("__CHAR_UNSIGNED__")
)

var precedences = [pragmaOperator + 1]int{
	token.Comma: 1, token.Question: 2, token.OrOr: 3, token.AndAnd: 4, token.Pipe: 5, token.Caret: 6, token.Amp: 7,
	token.Equal: 8, token.NotEqual: 8, token.Less: 9, token.Greater: 9, token.LessEqual: 9, token.GreaterEqual: 9,
	token.ShiftLeft: 10, token.ShiftRight: 10, token.Plus: 11, token.Minus: 11,
	token.Star: 12, token.Slash: 12, token.Percent: 12,
}

const unaryPrecedence = 13

// evaluator computes the condition of an #if (C11 6.10.1) by precedence climbing.
type evaluator struct {
	table   *table
	tokens  []token.Token
	depth   int
	dead    int    // how many operands around this one are not evaluated
	problem string // the first
	broken  bool   // the problem leaves the condition without a value
}

// evaluate returns the value of a directive's operands, or zero if they have none.
func (r *reader) evaluate(directive token.Token, operands []token.Token) value {
	tokens := r.expandDirective(r.buffer(), operands, true)
	defer r.recycle(tokens)
	e := evaluator{table: r.table, tokens: tokens}
	v := e.expression(1)
	if len(e.tokens) > 0 {
		e.fail("an operator is missing before " + excerpt(e.tokens[0].Text.String()))
	}
	if e.problem == pastNesting {
		r.notify(notice.Limit, rangeOf(directive), "the condition is taken as false: it exceeds %s", pastNesting)
	} else if e.problem != "" {
		r.notify(notice.Skipped, rangeOf(directive), "in this condition, %s", e.problem)
	}
	if e.broken {
		return value{}
	}
	return v
}

func (e *evaluator) fail(problem string) value {
	if !e.broken {
		e.problem, e.broken, e.tokens = problem, true, nil
	}
	return value{}
}

func (e *evaluator) peek() token.Kind {
	if len(e.tokens) == 0 {
		return endOfLine
	}
	return e.tokens[0].Kind
}

func (e *evaluator) expect(kind token.Kind) {
	if e.peek() == kind {
		e.tokens = e.tokens[1:]
	} else {
		e.fail(kind.Spelling() + " is missing")
	}
}

// expression: operand (operator operand)*, for the operators of at least a precedence.
func (e *evaluator) expression(least int) value {
	if e.depth++; e.depth > MaxNesting {
		return e.fail(pastNesting)
	}
	left := e.operand()
	for operator := e.peek(); precedences[operator] >= least; operator = e.peek() {
		e.tokens = e.tokens[1:]
		tighter := precedences[operator] + 1
		switch holds := left.bits != 0; operator {
		case token.AndAnd:
			left = truth(e.branch(holds, tighter).bits != 0 && holds)
		case token.OrOr:
			left = truth(e.branch(!holds, tighter).bits != 0 || holds)
		case token.Question:
			left = e.choice(holds)
		default:
			left = e.binary(operator, left, e.expression(tighter))
		}
	}
	e.depth--
	return left
}

func (e *evaluator) branch(evaluated bool, least int) value {
	e.dead += oneIf(!evaluated)
	v := e.expression(least)
	e.dead -= oneIf(!evaluated)
	return v
}

func (e *evaluator) choice(holds bool) value {
	then := e.branch(holds, 1)
	e.expect(token.Colon)
	otherwise := e.branch(!holds, precedences[token.Question])
	if holds {
		otherwise.bits = then.bits
	}
	return value{otherwise.bits, then.unsigned || otherwise.unsigned}
}

// operand: number | character | identifier | ( expression ) | [+-~!] operand
func (e *evaluator) operand() value {
	if len(e.tokens) == 0 {
		return e.fail("an operand is missing")
	}
	t := e.tokens[0]
	e.tokens = e.tokens[1:]
	switch t.Kind {
	case token.Number:
		return e.number(t.Text.String())
	case token.Char:
		return e.character(t.Text.String())
	case token.Identifier:
		return e.identifier(t.Text)
	case token.LParen:
		v := e.expression(1)
		e.expect(token.RParen)
		return v
	case token.Not:
		return truth(e.expression(unaryPrecedence).bits == 0)
	case token.Tilde:
		return e.binary(token.Caret, value{bits: math.MaxUint64}, e.expression(unaryPrecedence))
	case token.Plus, token.Minus:
		return e.binary(t.Kind, value{}, e.expression(unaryPrecedence))
	default:
		return e.fail(excerpt(t.Text.String()) + " is out of place")
	}
}

// identifier takes the use of an unknown function-like macro for zero, since its header may merely be missing.
func (e *evaluator) identifier(name source.Name) value {
	if e.peek() == token.LParen {
		if _, e.tokens = parenthesised(e.tokens); e.problem == "" && e.dead == 0 {
			e.problem = "the unknown macro " + excerpt(name.String()) + " is taken as 0"
		}
		return value{}
	}
	if name != nameTrue {
		return value{}
	}
	version := e.table.lookup(nameVersion)
	return truth(version != nil && strings.TrimSpace(version.text) >= "202311")
}

// parenthesised splits tokens that start with a parenthesis into what it encloses and what follows.
func parenthesised(tokens []token.Token) (inside, rest []token.Token) {
	depth := 0
	for i, t := range tokens {
		if depth += t.Kind.Nesting(); depth == 0 {
			return tokens[1:i], tokens[i+1:]
		}
	}
	return tokens[1:], nil
}

func (e *evaluator) binary(operator token.Kind, left, right value) value {
	a, b, unsigned := left.bits, right.bits, left.unsigned || right.unsigned
	switch operator {
	case token.Comma:
		return right
	case token.Pipe:
		return value{a | b, unsigned}
	case token.Caret:
		return value{a ^ b, unsigned}
	case token.Amp:
		return value{a & b, unsigned}
	case token.Plus:
		return value{a + b, unsigned}
	case token.Minus:
		return value{a - b, unsigned}
	case token.Star:
		return value{a * b, unsigned}
	case token.Slash, token.Percent:
		return e.divide(a, b, unsigned, operator == token.Percent)
	case token.ShiftLeft, token.ShiftRight:
		return shift(left, right, operator == token.ShiftLeft)
	}
	order := cmp.Compare(int64(a), int64(b))
	if unsigned {
		order = cmp.Compare(a, b)
	}
	switch {
	case order < 0:
		return truth(operator == token.Less || operator == token.LessEqual || operator == token.NotEqual)
	case order > 0:
		return truth(operator == token.Greater || operator == token.GreaterEqual || operator == token.NotEqual)
	default:
		return truth(operator == token.Equal || operator == token.LessEqual || operator == token.GreaterEqual)
	}
}

func (e *evaluator) divide(a, b uint64, unsigned, remainder bool) value {
	if b == 0 {
		if e.dead == 0 {
			e.fail("there is a division by zero")
		}
		return value{0, unsigned}
	}
	quotient := a / b
	if !unsigned {
		quotient = uint64(int64(a) / int64(b))
	}
	if remainder {
		return value{a - quotient*b, unsigned}
	}
	return value{quotient, unsigned}
}

// shift goes the other way for a negative count, as in gcc.
func shift(v, count value, left bool) value {
	if !count.unsigned && int64(count.bits) < 0 {
		count.bits, left = -count.bits, !left
	}
	switch {
	case left:
		v.bits <<= count.bits
	case v.unsigned:
		v.bits >>= count.bits
	default:
		v.bits = uint64(int64(v.bits) >> count.bits)
	}
	return v
}
