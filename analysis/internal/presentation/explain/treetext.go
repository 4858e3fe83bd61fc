package explain

import (
	"strings"

	"seqpoint/analysis/internal/core/order"
)

const treeLegend = "(x) reads x, [x] writes x, S is a sequence point, and (S) is a call with what it accesses."

// treeView writes N926's annotated tree, then its paths, each with the rule that decides it.
func (s *study) treeView(p *page) {
	t := s.tree()
	p.paragraph("Annotated tree (N926):")
	p.indented(align(outline(nil, t.root, "", ""))...)
	for i, path := range t.paths {
		p.paragraph(hanging("Path: ", t.straighten(path))...)
		p.indented(inset(s.relation(path))...)
		if i > 0 && path.Why == t.paths[i-1].Why {
			p.indented("The same rule decides.")
		} else {
			p.indented(inset(s.ruleOf(path))...)
		}
	}
	if len(t.paths) == 0 {
		p.prose("No path joins a write to another access of the same place, so no rule applies (N926 5.3).")
	}
	p.prose(treeLegend, "The arrows of a path point to the operand, which is evaluated before its operator.")
}

// outline appends a row for each branch: its place in the tree, and a mark if it is on the path.
func outline(rows [][]string, b *branch, edge, margin string) [][]string {
	mark := ""
	switch {
	case b.end:
		mark = marker + " access"
	case b.onPath:
		mark = "· on the path"
	}
	rows = append(rows, []string{edge + b.String(), mark})
	for i, operand := range b.operands {
		corner, below, line := "├", "│    ", "─── "
		if i == len(b.operands)-1 {
			corner, below = "└", "     "
		}
		if operand.fenced {
			line = "─S─ "
		}
		rows = outline(rows, operand, margin+corner+line, margin+below)
	}
	return rows
}

// straighten writes a path on one line, as in N926 4.1.
func (t *tree) straighten(path order.Path) string {
	route, top := t.route(path)
	var line strings.Builder
	for i, b := range route {
		fence := ""
		if b.fenced {
			fence = "S-"
		}
		text := b.label
		if i == 0 || i == len(route)-1 {
			text = b.String()
		}
		switch {
		case i < top:
			line.WriteString(text + " --<-" + fence + "- ")
		case i == top:
			line.WriteString(text)
		default:
			line.WriteString(" -" + fence + "->-- " + text)
		}
	}
	return line.String()
}

// relation says how the two ends of a path are related, and the status that follows.
func (s *study) relation(path order.Path) phrase {
	var how phrase
	switch {
	case path.Why == order.ReasonSignal:
		how = "a signal handler can come between the accesses"
	case path.Why == order.ReasonExclusive:
		how = "the two accesses are never both evaluated"
	case !path.Ordered && path.From.Guarded && path.To.Guarded:
		how = "the two accesses are not ordered, but calls guard both"
	case !path.Ordered && (path.From.Guarded || path.To.Guarded):
		how = "the two accesses are not ordered, but a call guards one"
	case !path.Ordered:
		how = "the two accesses are not ordered"
	case path.Point != order.NoNode:
		how = "the two accesses are ordered, with " + s.point(path.Point) + " between"
	case path.From.Write:
		how = "the write starts first, but with no sequence point between it may be completed last"
	default:
		how = "the read comes first"
	}
	if s.unknown != nil || onlyMayOverlap(path) && path.Status == order.WellDefined {
		how = "if both reach one object, " + how
	}
	return (how + ": " + phrase(path.Status.String())).sentence()
}
