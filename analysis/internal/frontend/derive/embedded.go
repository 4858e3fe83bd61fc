package derive

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/frontend/syntax"
)

// MaxEmbedding is the limit on how deep statement expressions nest. Each is derived once for every full expression
// around it, so this bounds the work for a token.
const MaxEmbedding = 32

// embedding is a statement expression that a full expression evaluates.
type embedding struct {
	offset      int32 // of its first token in the full expression
	conditional bool
}

// ({ statement... })
func (l *lowering) statementExpression(id syntax.ID) order.Ref {
	at := l.spanning(id, blockText)
	if l.nesting == 0 {
		l.embedded = append(l.embedded, embedding{at.Start, l.conditions > 0})
	}
	if l.nesting == MaxEmbedding {
		return l.unevaluated(id)
	}
	l.nesting++
	defer func() { l.nesting-- }()
	return l.Block(at, l.flatten(nil, l.tree.Child(id, 0), true)...)
}

// flatten appends the full expressions of a statement. To the expression around them only their accesses matter,
// and whether each is certain to be evaluated.
func (l *lowering) flatten(refs []order.Ref, id syntax.ID, certain bool) []order.Ref {
	if l.info.IsSkipped(id) {
		return refs
	}
	children := l.tree.Children(id)
	switch kind := l.tree.Kind(id); kind {
	case syntax.Block, syntax.Do:
		for _, child := range children {
			refs = l.flatten(refs, child, certain)
		}
	case syntax.If:
		holds, known := l.info.Truth(children[0])
		refs = l.flatten(refs, children[0], certain)
		for i, arm := range children[1:] {
			if !known || holds == (i == 0) {
				refs = l.flatten(refs, arm, certain && known)
			}
		}
	case syntax.Switch, syntax.While, syntax.For:
		for i, child := range children {
			refs = l.flatten(refs, child, certain && i == 0)
		}
	default:
		for u := range l.constructs(id) {
			if u.role == expression && !certain && l.info.IsConstant(u.node) {
				continue
			}
			r := l.construct(u)
			if !certain {
				r = l.Maybe(r)
			}
			refs = append(refs, r)
		}
	}
	return refs
}
