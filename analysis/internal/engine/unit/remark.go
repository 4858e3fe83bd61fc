package unit

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Remark is what MISRA C rule 13.2 forbids beyond the conflicts of the model. Only a strict setup reports it.
//
//	n = ticks - ticks;   // two reads of one atomic object
//	n = port = 1;        // one node: the value of an assignment to a volatile object, which may be read back for it
type Remark struct{ First, Second order.NodeID }

// maxAtomicReads bounds the reads that are compared with each other.
const maxAtomicReads = 32

// remarkOn returns the first remark on an expression among its item's tokens, or nil.
func remarkOn(e derive.FullExpr, tokens []token.Token) *Remark {
	var reads []order.NodeID
	for n := range order.NodeID(len(e.Nodes)) {
		switch node := &e.Nodes[n]; {
		case (node.Op == order.OpAssign || node.Op == order.OpCompound) && node.Place.Volatile:
			if user := e.Consumer(n); user != order.NoNode && (user <= e.Root() || isValueUsed(e.Span, tokens)) {
				return &Remark{n, n}
			}
		case node.Op == order.OpRead && node.Place.Atomic && len(reads) < maxAtomicReads:
			for _, earlier := range reads {
				if symbolic.Compare(e.Nodes[earlier].Place, node.Place) == symbolic.Certain && areUnordered(e.Expr, earlier, n) {
					return &Remark{earlier, n}
				}
			}
			reads = append(reads, n)
		}
	}
	return nil
}

// isValueUsed reports whether a full expression is returned, or is the condition of a statement.
func isValueUsed(span source.Span, tokens []token.Token) bool {
	if span.Start == 0 || int(span.End) >= len(tokens) {
		return false
	}
	before := tokens[span.Start-1]
	return before.Text.String() == "return" || before.Kind == token.LParen && tokens[span.End].Kind == token.RParen
}

func areUnordered(e *order.Expr, earlier, later order.NodeID) bool {
	meet := later
	for !e.Contains(meet, earlier) {
		meet = e.Nodes[meet].Parent
	}
	return meet != later && !e.Nodes[meet].Op.Sequences() && e.Nodes[meet].Op != order.OpBlock
}
