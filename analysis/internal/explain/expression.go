// Package explain puts the judgement of a full expression into words, tables and trees: messages, hovers, and the
// views of "seqpoint explain". It decides nothing itself, and it knows places only as spans of tokens.
//
// All source text leaves it free of control characters, and inert in Markdown and SVG.
package explain

import (
	"slices"

	"seqpoint/analysis/internal/consequence"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/token"
)

// Expression is a judged full expression with its text. It is not safe for concurrent use.
type Expression struct {
	// Written, unless it is nil, returns the piece of the user's file that some tokens come from.
	Written func(order.Span) string

	tokens  []token.Token
	j       *order.Judgement
	ranking *consequence.Ranking
	nodes   []order.Node
	chain   func(order.Party) []Link
	names   map[int32]bool // the tokens that name objects and functions; built on first use
}

// New returns an expression to explain. The judgement's spans index tokens. Chain gives the way from a guarded
// access's function down to the access; it may be nil, or return nil.
func New(tokens []token.Token, j *order.Judgement, ranking *consequence.Ranking, chain func(order.Party) []Link) *Expression {
	return &Expression{tokens: tokens, j: j, ranking: ranking, nodes: j.Expr.Nodes, chain: chain}
}

// Text returns the expression with its macros expanded, cut if it is very long.
func (e *Expression) Text() string {
	return clip(join(e.tokens[:min(len(e.tokens), maxExpansion)], nil), maxExpansion)
}

// Object names the object of a conflict, in the expression's own spelling where it has one.
func (e *Expression) Object(c order.Conflict) string {
	for _, p := range []order.Party{c.First, c.Second} {
		if p.Object == c.Object {
			return e.designation(p)
		}
	}
	return clean(c.Object)
}

// designation returns the place of an access as the expression writes it.
func (e *Expression) designation(p order.Party) string {
	if p.Guarded || p.Handler || e.nodes[p.Node].Op == order.OpRaise {
		return clean(p.Object)
	}
	return e.spellOr(p.Span, p.Object)
}

// source returns the text of a node: as the user wrote it if that can be told, and else with macros expanded.
func (e *Expression) source(n order.NodeID) string {
	node := &e.nodes[n]
	text := e.written(node.Span)
	if text == "" {
		text = e.spellOr(node.Span, node.Text.String())
	}
	switch {
	case width(text) <= maxCall:
	case node.Op == order.OpCall:
		return clip(clean(node.Text.String()), maxCall) + "(…)"
	case node.Op == order.OpBlock && e.macroAt(node.Span.First) != "":
		return e.macroAt(node.Span.First) + "(…)"
	}
	return text
}

// written returns the user's text for a span that holds whole uses of macros, such as va_arg(rest, int). It returns
// "" if the span holds no macro or only a part of one, or if the text is not one short line.
func (e *Expression) written(s order.Span) string {
	tokens := e.tokensOf(s)
	if e.Written == nil || len(tokens) > maxExpansion || !e.expanded(s) {
		return ""
	}
	start, end := tokens[0].Start, tokens[0].End
	for _, t := range tokens {
		start, end = min(start, t.Start), max(end, t.End)
	}
	inside := func(t token.Token) bool { return t.Start < end && t.End > start }
	if !e.standsApart(e.parenthesised(s, inside), inside) {
		return ""
	}
	if text := e.Written(s); width(text) <= maxSpelling && text == clean(text) {
		return text
	}
	return ""
}

// parenthesised widens a span by the parentheses around it that come from the same piece of the user's text.
func (e *Expression) parenthesised(s order.Span, same func(token.Token) bool) order.Span {
	for s.First > 0 && int(s.End) < len(e.tokens) && same(e.tokens[s.First-1]) &&
		e.tokens[s.First-1].Kind == token.LParen && e.tokens[s.End].Kind == token.RParen {
		s = order.Span{First: s.First - 1, End: s.End + 1}
	}
	return s
}

// standsApart reports whether neither neighbour of a span comes from the same piece of the user's text.
func (e *Expression) standsApart(s order.Span, same func(token.Token) bool) bool {
	return (s.First == 0 || !same(e.tokens[s.First-1])) && (int(s.End) == len(e.tokens) || !same(e.tokens[s.End]))
}

func (e *Expression) expanded(s order.Span) bool {
	return slices.ContainsFunc(e.tokensOf(s), func(t token.Token) bool { return t.Flags&token.Expanded != 0 })
}

// user returns the smallest subexpression that shows what a read is for, or NoNode if only the whole does.
func (e *Expression) user(read order.NodeID) order.NodeID {
	if e.nodes[read].Implied {
		return e.nodes[read].Parent
	}
	n := e.nodes[read].Parent
	for n != order.NoNode && e.nodes[n].Span == e.nodes[read].Span {
		n = e.nodes[n].Parent
	}
	if n == order.NoNode || e.nodes[n].Span == e.nodes[e.j.Expr.Root()].Span || e.nodes[n].Op == order.OpList {
		return order.NoNode
	}
	return n
}

// macroAt returns the macro in whose replacement list a token is written, or "".
func (e *Expression) macroAt(index int32) string {
	if index < 0 || int(index) >= len(e.tokens) {
		return ""
	}
	return clean(e.tokens[index].Macro.String())
}

// tokensOf returns the tokens of a span, or nil if it lies outside the expression, as a declared name may.
func (e *Expression) tokensOf(s order.Span) []token.Token {
	if s.First < 0 || s.First > s.End || int(s.End) > len(e.tokens) {
		return nil
	}
	return e.tokens[s.First:s.End]
}
