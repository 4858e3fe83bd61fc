package order_test

import (
	"regexp"
	"slices"

	"seqpoint/analysis/internal/source"
)

// term is an expression as written. The tests parse a little C of their own, so that they depend on no front end.
type term struct {
	op       string // the operator, "name", "call", "list", "literal", "block", or "post" and "pre" before ++ or *
	text     string // of a name or a member
	operands []*term
	span     source.Span
	at       int32
}

var tokenPattern = regexp.MustCompile(`\(\{|\}\)|\w+|\+\+|--|->|&&|\|\||[-+*/=!<>]=|\S`)

var precedence = map[string]int{
	",": 1, "=": 2, "+=": 2, "-=": 2, "*=": 2, "/=": 2, "?": 3, "||": 4, "&&": 5,
	"==": 6, "!=": 6, "<": 7, ">": 7, "<=": 7, ">=": 7, "+": 8, "-": 8, "*": 9, "/": 9,
}

type parser struct {
	tokens []string
	next   int32
}

// parse reads an expression. {a, b} is an initializer list, lit{a, b} a compound literal, and __ an unknown value.
func parse(text string) *term {
	p := parser{tokens: append(tokenPattern.FindAllString(text, -1), "")}
	t := p.binary(1)
	if p.take() != "" {
		panic("cannot parse " + text)
	}
	return t
}

func (p *parser) peek() string { return p.tokens[p.next] }

func (p *parser) take() string {
	p.next++
	return p.tokens[p.next-1]
}

func (p *parser) term(op string, first, at int32, operands ...*term) *term {
	return &term{op: op, operands: operands, span: source.Span{Start: first, End: p.next}, at: at}
}

func (p *parser) binary(least int) *term {
	first := p.next
	left := p.unary()
	for precedence[p.peek()] >= least {
		at, op := p.next, p.peek()
		p.next++
		operands, level := []*term{left}, precedence[op]
		if op == "?" {
			operands = append(operands, p.binary(1))
			p.next++
		} else if level != precedence["="] {
			level++
		}
		left = p.term(op, first, at, append(operands, p.binary(level))...)
	}
	return left
}

func (p *parser) unary() *term {
	first := p.next
	if slices.Contains([]string{"++", "--", "*", "&", "!", "-"}, p.peek()) {
		op := p.take()
		return p.term("pre"+op, first, first, p.unary())
	}
	for t := p.primary(); ; {
		at := p.next
		switch op := p.take(); op {
		case "++", "--":
			t = p.term("post"+op, first, at, t)
		case "[":
			t = p.term(op, first, at, t, p.until("]", 1)[0])
		case "(":
			t = p.term("call", first, at, append([]*term{t}, p.until(")", 2)...)...)
		case "->", ".":
			if op == "->" {
				t = p.term("pre*", first, at, t)
			}
			name := p.take()
			t = p.term(".", first, at, t)
			t.text = name
		default:
			p.next--
			return t
		}
	}
}

func (p *parser) primary() *term {
	first := p.next
	switch text := p.take(); text {
	case "(":
		return p.until(")", 1)[0]
	case "({":
		return p.term("block", first, first, p.until("})", 1)...)
	case "{":
		return p.term("list", first, first, p.until("}", 2)...)
	case "lit":
		return p.term("literal", first, first, p.primary())
	default:
		t := p.term("name", first, first)
		t.text = text
		return t
	}
}

func (p *parser) until(closer string, least int) (terms []*term) {
	for p.peek() != closer {
		terms = append(terms, p.binary(least))
		if p.peek() == "," || p.peek() == ";" {
			p.next++
		}
	}
	p.next++
	return terms
}
