package explain

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
)

// A sketch is the tree of the picture: N926's, cut down to what decides the verdict. A subtree that holds neither of
// the two accesses is one leaf with its text, a call goes by its name, and an access says what it does in words.

// The widths, in characters, of a leaf that plays no part and of one that does.
const maxBystander, maxParty = 14, 28

// sketcher builds a sketch.
type sketcher struct {
	*study
	ends []order.Party // of the deciding path, if there is one
}

// maxSketchedWhole is the size up to which an expression without a path is drawn with all its operators.
const maxSketchedWhole = 40

// sketch returns the root of the sketch.
func (s *study) sketch(paths []order.Path) *branch {
	k := sketcher{study: s}
	if len(paths) > 0 {
		k.ends = []order.Party{paths[0].From, paths[0].To}
	}
	root := k.grow(s.j.Expr.Root())
	k.markPath(root, k.endsIn(s.j.Expr.Root()))
	return root
}

func (k *sketcher) endsIn(n order.NodeID) (count int) {
	for _, end := range k.ends {
		if k.j.Expr.Contains(n, end.Node) {
			count++
		}
	}
	return count
}

func (k *sketcher) grow(n order.NodeID) *branch {
	node, ends := &k.nodes[n], k.endsIn(n)
	isRoot := n == k.j.Expr.Root()
	switch {
	case ends == 0 && !isRoot && (len(k.ends) > 0 || len(k.nodes) > maxSketchedWhole || n-node.First <= 1):
		return &branch{label: k.leafText(n, maxBystander), folded: true}
	case node.Op == order.OpBlock, node.First == n, ends == 1 && k.isLeaf(n):
		return k.annotate(&branch{label: k.leafText(n, maxParty)}, node.First, n)
	case node.Op == order.OpRead, node.Op == order.OpRaise, node.Op == order.OpInitialize,
		node.Op == order.OpAddress && node.Text.String() == "@":
		return k.annotate(k.grow(n-1), n, n)
	case node.Op == order.OpDeref && k.nodes[n-1].Op == order.OpOperator && k.nodes[n-1].Span == node.Span:
		b := k.grow(n - 1)
		b.label = "[]"
		return b
	case node.Op == order.OpMember && k.nodes[n-1].Op == order.OpDeref && k.nodes[n-1].At == node.At:
		b := k.grow(n - 1)
		b.label = "->" + clean(node.Text.String())
		return b
	}
	operands := k.j.Expr.Operands(n)
	b := &branch{label: k.label(n, len(operands))}
	if node.Op == order.OpCall {
		if b.label = clip(k.callee(n), maxParty) + "(…)"; k.endsIn(operands[0]) == 0 {
			operands = operands[1:]
		}
	}
	k.attach(b, node.Op, operands)
	return k.annotate(b, n, n)
}

// isLeaf reports whether a subtree that holds one access is best shown as its text: it makes that access itself, or is
// a macro that does.
func (k *sketcher) isLeaf(n order.NodeID) bool {
	node := &k.nodes[n]
	if k.macroAt(node.At) != "" && k.isWhole(node.Span) && (len(k.conflicts) > 0 || !node.Op.Sequences()) {
		return true
	}
	return slices.ContainsFunc(k.ends, func(end order.Party) bool { return k.acting(end) == n })
}

func (k *sketcher) leafText(n order.NodeID, most int) string {
	span := k.nodes[n].Span
	if text := k.written(span, most); text != "" && k.isWhole(span) {
		return text
	}
	return clip(k.source(n), most)
}

// attach adds the operands of an operator. Of a run of those that play no part, it keeps one.
func (k *sketcher) attach(b *branch, op order.Op, operands []order.NodeID) {
	const maxKept = 3
	for i, operand := range operands {
		child := k.grow(operand)
		child.fenced = op.Sequences() && i == 0
		if last := len(b.operands) - 1; child.folded && last >= 0 && b.operands[last].folded && len(operands) > maxKept {
			b.operands[last].label = "…"
			continue
		}
		b.operands = append(b.operands, child)
	}
	if op == order.OpConditional {
		b.label = "? :"
	}
}

// annotate adds to a branch the accesses of the path that some nodes make.
func (k *sketcher) annotate(b *branch, first, last order.NodeID) *branch {
	for _, end := range k.ends {
		if first <= end.Node && end.Node <= last {
			b.end, b.ends = true, b.ends+1
			b.notes = append(b.notes, string(actionOn(end, phrase(clip(k.designation(end), maxParty)))))
		}
	}
	return b
}

// markPath marks the branches between the two accesses, and returns how many of them lie in a subtree.
func (k *sketcher) markPath(b *branch, total int) int {
	found, above := b.ends, false
	for _, operand := range b.operands {
		below := k.markPath(operand, total)
		found, above = found+below, above || below == total
	}
	b.onPath = found > 0 && !above
	return found
}

// maxRun is the number of operators in a row, each with one operand that matters, past which the middle ones are
// left out.
const maxRun = 3

// shorten cuts the long runs out of a sketch, as in a | b | c | d | e with accesses in a and e. It keeps those with a
// sequence point.
func shorten(b *branch) {
	var run []*branch
	for at := b; at != nil && !at.end && !at.fenced; at = onlyWayDown(at) {
		run = append(run, at)
	}
	if len(run) > maxRun+1 {
		rest := run[len(run)-1]
		run[1].label, run[1].operands = "…", []*branch{rest}
	}
	for _, operand := range b.operands {
		shorten(operand)
	}
}

// onlyWayDown returns the one operand that is not folded, or nil if there are none or several.
func onlyWayDown(b *branch) (way *branch) {
	for _, operand := range b.operands {
		if !operand.folded && way != nil {
			return nil
		} else if !operand.folded {
			way = operand
		}
	}
	return way
}
