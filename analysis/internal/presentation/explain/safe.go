package explain

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Safe says why the side effect whose operator is the token at an index is well-defined, and whether a macro repeats
// it. It returns false if there is no such side effect, or the verdict is not known.
func (e *Expression) Safe(index int32) (Hover, bool) {
	var h Hover
	n := order.NodeID(slices.IndexFunc(e.nodes, func(node order.Node) bool { return node.Op.Writes() && node.At == index }))
	if n < 0 || e.unknown() != nil {
		return h, false
	}
	path, ok := e.j.WhySafe(n)
	if !ok {
		return h, false
	}
	if path.Why == order.ReasonAlone {
		if ifSame, ok := e.j.WhySafeIfSame(n); ok {
			path = ifSame
		}
	}
	lines := []phrase{phrasef("Well-defined: %s (%s).", e.whySafe(path), e.clause(path))}
	if r, ok := e.repetitionOf(n); ok {
		lines = append(lines, r.words.sentence())
	}
	h.paragraph(lines...)
	return h, true
}

// safePaths returns up to so many paths that show why an expression is well-defined. If no two of its accesses
// certainly meet, those are between accesses that may.
func (e *Expression) safePaths(keep int) []order.Path {
	paths := e.j.Paths(keep)
	if len(paths) > 0 && !e.isOneUpdate(paths[0]) || len(e.nodes) > maxViewNodes {
		return paths
	}
	var ifSame []order.Path
	for n := order.NodeID(0); int(n) < len(e.nodes) && len(ifSame) < keep; n++ {
		if path, ok := e.j.WhySafeIfSame(n); ok {
			ifSame = append(ifSame, path)
		}
	}
	paths = append(ifSame, paths...)
	return paths[:min(len(paths), keep)]
}

// isOneUpdate reports whether a path joins the read and the write of one ++ or +=.
func (e *Expression) isOneUpdate(path order.Path) bool {
	read := &e.nodes[path.From.Node]
	return read.Implied && read.Parent == path.To.Node
}

func onlyMayOverlap(path order.Path) bool {
	return path.To.Place != nil && symbolic.Compare(path.From.Place, path.To.Place) != symbolic.Certain
}

// whySafe says why the two ends of a path do not conflict.
func (e *Expression) whySafe(path order.Path) phrase {
	object := e.place(path.From)
	if !onlyMayOverlap(path) {
		return e.whyOrdered(path, object)
	}
	doubt := phrasef("%s may be the same object as %s, but ", object, e.place(path.To))
	if path.Why == order.ReasonSequencePoint {
		return doubt + e.whyOrdered(path, object)
	}
	return doubt + e.whyOrdered(path, "it")
}

func (e *Expression) whyOrdered(path order.Path, object phrase) phrase {
	switch path.Why {
	case order.ReasonAlone:
		return e.alone(path.From)
	case order.ReasonReadFirst:
		if e.isOneUpdate(path) {
			return phrasef("only %s accesses %s here, reading before it writes", code(e.source(e.acting(path.To))), object)
		}
		return phrasef("%s is read only on the way to the write, so the read comes first", object)
	case order.ReasonSequencePoint:
		return phrasef("%s separates the %s of %s from the later %s", e.point(path.Point), verb(path.From), object,
			verb(path.To))
	case order.ReasonExclusive:
		return phrasef("the two accesses to %s are never both evaluated", object)
	}
	return phrase(rules[path.Why].text)
}

// alone describes a write that meets no other access. In total = unseen(), the call may make one that is not known.
func (e *Expression) alone(write order.Party) phrase {
	root, _ := write.Place.Root()
	isAutomatic := root != nil && (root.Storage == symbolic.Local || root.Storage == symbolic.Parameter)
	if !isAutomatic && slices.ContainsFunc(e.nodes, func(node order.Node) bool { return node.Op == order.OpCall }) {
		return phrasef("nothing else in this full expression accesses %s, unless in a call that is ordered with the write", e.place(write))
	}
	return phrasef("nothing else in this full expression accesses %s", e.place(write))
}

// point names the sequence point of a node.
func (e *Expression) point(n order.NodeID) phrase {
	switch {
	case n == order.NoNode:
		return "a sequence point"
	case e.nodes[n].Op.Sequences():
		return "the sequence point at " + code(e.nodes[n].Text.String())
	}
	return "the sequence point of " + code(e.source(n))
}
