package syntax

import (
	"slices"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// builder adds nodes to a tree: to the skeletons while spelling, and to the result while lowering.
type builder struct{ Tree }

func (b *builder) reset(tokens []token.Token) {
	b.Tree = Tree{
		Tokens: tokens, Nodes: append(b.Nodes[:0], Node{Token: NoToken}), children: append(b.children[:0], None),
	}
}

func (b *builder) add(n Node, children ...ID) ID {
	n.first, n.count = int32(len(b.children)), int32(len(children))
	b.children = append(b.children, children...)
	if len(b.Nodes) == cap(b.Nodes) {
		b.Nodes = slices.Grow(b.Nodes, len(b.Nodes)) // append alone would copy a long function five times over
	}
	b.Nodes = append(b.Nodes, n)
	return ID(len(b.Nodes) - 1)
}

// spanning adds a node that runs from the token first to the token last.
func (b *builder) spanning(kind Kind, first, last int32, children ...ID) ID {
	return b.add(Node{Kind: kind, Token: first, Span: source.Span{Start: first, End: last + 1}}, children...)
}

func (b *builder) firstToken(id ID) int32 { return b.Nodes[id].Span.Start }
func (b *builder) lastToken(id ID) int32  { return b.Nodes[id].Span.End - 1 }

// operation adds an expression whose operator is the token at an index.
func (b *builder) operation(kind Kind, operator, first, last int32, operands ...ID) ID {
	span := source.Span{Start: first, End: last + 1}
	return b.add(Node{Kind: kind, Op: b.Tokens[operator].Kind, Token: operator, Span: span}, operands...)
}

// prefix applies the operator at an index to the operand after it.
func (b *builder) prefix(operator int32, operand ID) ID {
	kind := Unary
	switch b.Tokens[operator].Keyword() {
	case token.Sizeof:
		kind = Sizeof
	case token.Alignof:
		kind = Alignof
	case token.Real, token.Imag:
		kind = ComplexPart
	}
	return b.operation(kind, operator, operator, b.lastToken(operand), operand)
}

// postfix applies ++, --, or the selection of a member, to the operand before it.
func (b *builder) postfix(operand ID) ID {
	operator := b.lastToken(operand) + 1
	if op := b.Tokens[operator].Kind; op == token.Increment || op == token.Decrement {
		return b.operation(Postfix, operator, b.firstToken(operand), operator, operand)
	}
	id := b.operation(Member, operator, b.firstToken(operand), operator+1, operand)
	b.Nodes[id].Token = operator + 1
	return id
}

// infix applies the operator that follows the first operand. The expression ends with the token last.
func (b *builder) infix(kind Kind, last int32, operands ...ID) ID {
	return b.operation(kind, b.lastToken(operands[0])+1, b.firstToken(operands[0]), last, operands...)
}
