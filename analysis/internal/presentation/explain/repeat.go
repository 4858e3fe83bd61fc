package explain

import (
	"slices"

	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// repetition is a side effect in the argument of a macro that one evaluation may run more than once:
//
//	#define MAX(a, b) ((a) > (b) ? (a) : (b))
//	MAX(i++, j)
type repetition struct {
	at    int32 // a token of the macro's replacement
	words phrase
}

// Repeats yields, for a well-defined expression, each use of a macro that repeats a side effect: one of the macro's own
// tokens, and what to say there.
func (e *Expression) Repeats(yield func(source.Span, Hover) bool) {
	all := e.repetitions()
	if len(all) == 0 || e.j.Status != order.WellDefined || e.j.Limit != "" || e.unknown() != nil {
		return
	}
	for _, r := range all {
		var h Hover
		h.paragraph(("Well-defined, but " + r.words).sentence())
		if !yield(source.Span{Start: r.at, End: r.at + 1}, h) {
			return
		}
	}
}

// repetitions returns the first few, each once.
func (e *Expression) repetitions() (all []repetition) {
	for n := order.NodeID(0); int(n) < len(e.nodes) && len(all) < maxListed; n++ {
		if r, ok := e.repetitionOf(n); ok && !slices.Contains(all, r) {
			all = append(all, r)
		}
	}
	return all
}

// repeatHint names the first repetition, if there is one.
func (e *Expression) repeatHint() phrase {
	if all := e.repetitions(); len(all) > 0 {
		return all[0].words
	}
	return ""
}

func (e *Expression) repetitionOf(n order.NodeID) (repetition, bool) {
	own := &e.nodes[n]
	if len(e.nodes) > maxViewNodes || !e.hasSideEffect(n) || !e.isArgument(own.At) {
		return repetition{}, false
	}
	// runs holds how often each subtree may run the side effect. Operands come before their operator.
	runs, text, top := make([]int, len(e.nodes)), e.source(n), order.NoNode
	for k := range order.NodeID(len(e.nodes)) {
		node, operands := &e.nodes[k], e.j.Expr.Operands(k)
		most := 0
		for _, operand := range operands {
			runs[k], most = runs[k]+runs[operand], max(most, runs[operand])
		}
		if node.Op == order.OpConditional && len(operands) == 3 {
			runs[k] -= min(runs[operands[1]], runs[operands[2]])
		}
		if node.Op == own.Op && pieceOf(e.Tokens[node.At]) == pieceOf(e.Tokens[own.At]) && e.source(k) == text {
			runs[k]++
		}
		if runs[k] > max(most, 1) {
			top = k
		}
	}
	if top == order.NoNode || e.macroAround(top) == "" {
		return repetition{}, false
	}
	return repetition{e.nodes[top].At, phrasef("the macro %s repeats its argument, so %s may run %s",
		code(e.macroAround(top)), code(text), times(min(runs[len(runs)-1], maxCrowd)))}, true
}

// isArgument reports whether a token has come out of a macro, and the user has written it, or a macro that makes it, in
// an argument.
func (e *Expression) isArgument(index int32) bool {
	if index < 0 || int(index) >= len(e.Tokens) {
		return false
	}
	own := pieceOf(e.Tokens[index])
	return slices.ContainsFunc(e.Tokens, func(t token.Token) bool { return t.Macro != 0 && pieceOf(t) != own && pieceOf(t).holds(own) })
}

func (e *Expression) hasSideEffect(n order.NodeID) bool {
	call := e.ranking.Oracle().CallAt(n)
	return e.nodes[n].Op.Writes() || call != nil && slices.ContainsFunc(call.Accesses, func(a *oracle.Access) bool { return a.Writes() })
}
