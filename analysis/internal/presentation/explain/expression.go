package explain

import (
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/run/example"
	"seqpoint/analysis/internal/source"
)

// Expression is a judged full expression with its text. It is not safe for concurrent use.
type Expression struct {
	Text

	j       *order.Judgement
	ranking *consequence.Ranking
	nodes   []order.Node
	chain   func(order.Party) []Hop
	chains  map[any][]Hop                      // what chain has returned, by the access's Trace
	twinsOf map[[2]order.NodeID][]order.NodeID // what alikeNodes has returned
	crowds  map[crowdKey][]order.Party         // what crowd has returned

	findExample func(*example.Question) *example.Example // may be nil
}

// New returns an expression to explain. The judgement's spans index the text's tokens. Chain gives the way from a
// guarded access's function down to the access, or nil.
func New(text Text, j *order.Judgement, ranking *consequence.Ranking, chain func(order.Party) []Hop) *Expression {
	e := &Expression{Text: text, j: j, ranking: ranking, nodes: j.Expr.Nodes, chain: chain, chains: map[any][]Hop{}}
	e.names, e.twinsOf, e.crowds = map[int32]bool{}, map[[2]order.NodeID][]order.NodeID{}, map[crowdKey][]order.Party{}
	for i := range e.nodes {
		if e.nodes[i].Op == order.OpObject {
			e.names[e.nodes[i].At] = true
		}
	}
	return e
}

// Expanded returns the expression with its macros expanded, cut if it is very long.
func (e *Expression) Expanded() string {
	return clip(join(e.Tokens[:min(len(e.Tokens), maxExpansion)], nil), maxExpansion)
}

// AsWritten returns the user's text of the expression on one line, cut if it is very long.
func (e *Expression) AsWritten() string {
	return clip(oneLine(e.Source.Slice(source.Span{End: int32(len(e.Tokens))})), maxExpansion)
}
