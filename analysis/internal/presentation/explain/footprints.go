package explain

import (
	"slices"

	"seqpoint/analysis/internal/core/machine"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/source"
)

// footprintsView writes, for each operator, how Krebbers's separation rule divides memory between its operands.
func (s *study) footprintsView(p *page) {
	splits := machine.Separate(s.j)
	for i, split := range splits {
		joins := len(split.Operands) > 1 && len(split.Whole.Owned)+len(split.Whole.Shared) > 0
		if !joins && len(split.Clashes) == 0 && i < len(splits)-1 {
			continue
		}
		p.prose(s.splitTitle(split.Node))
		rows := [][]string{{"", "owned for writing", "shared for reading", "locked after"}}
		for _, operand := range split.Operands {
			if s.nodes[split.Node].Op != order.OpCall || s.nodes[operand.Node].Op != order.OpAddress ||
				operand.Node != split.Operands[0].Node {
				rows = append(rows, s.footprintRow(clip(s.source(operand.Node), maxCall), operand.Footprint))
			}
		}
		p.indented(align(append(rows, s.footprintRow("the whole", split.Whole)))...)
		for _, line := range s.splitOutcome(split) {
			p.indented(inset(phrase(line))...)
		}
	}
	p.prose("Operands in no order must run in disjoint parts of memory, except for what all only read (Krebbers).",
		"A write leaves its place locked until a sequence point, and nothing may access a locked place.")
}

func (s *study) splitTitle(n order.NodeID) phrase {
	node, text := &s.nodes[n], code(s.source(n))
	switch {
	case node.Op == order.OpCall:
		return "At the call " + text + ":"
	case node.Op == order.OpRead:
		return "At the read of " + text + ":"
	case node.Op == order.OpList || node.Op == order.OpInitialize || node.First == n ||
		len(s.tokensOf(source.Span{Start: node.At, End: node.At + 1})) == 0:
		return "At " + text + ":"
	}
	operator := s.Tokens[node.At].Text.String()
	if operator == "[" {
		operator = "[]"
	}
	return phrasef("At %s in %s:", code(operator), text)
}

func (s *study) footprintRow(name string, f machine.Footprint) []string {
	onlyRead := slices.DeleteFunc(slices.Clone(f.Shared), func(read order.Party) bool {
		return slices.ContainsFunc(f.Owned, func(write order.Party) bool { return write.Place.Covers(read.Place) })
	})
	row := []string{name}
	for _, set := range [][]order.Party{f.Owned, onlyRead, f.Locked} {
		if len(set) == 0 {
			row = append(row, "-")
		} else {
			row = append(row, s.places(set))
		}
	}
	return row
}

func (s *study) splitOutcome(split machine.Split) []string {
	possible := slices.IndexFunc(s.possible, func(c order.Conflict) bool { return c.Meet == split.Node })
	switch {
	case len(split.Clashes) > 0:
		return listed(s.worstClashes(split.Clashes), s.clash)
	case possible >= 0:
		return []string{phrasef("Memory splits, unless %s.", code(s.possible[possible].Condition)).plain()}
	case s.nodes[split.Node].Op.Sequences():
		return []string{"No split is needed: the sequence point unlocks, and hands all of memory on."}
	case len(split.Operands) > 1:
		return []string{"Memory splits."}
	}
	return nil
}

// judgedClash is a clash with what the model makes of it. The separation rule is sound but not complete, so the
// model may allow what it cannot prove.
type judgedClash struct {
	machine.Clash
	path order.Path
}

// worstClashes returns the worst clash for each place.
func (s *study) worstClashes(clashes []machine.Clash) []judgedClash {
	var worst []judgedClash
	for _, c := range clashes {
		judged := judgedClash{c, s.j.Path(c.Write, c.Other)}
		i := slices.IndexFunc(worst, func(w judgedClash) bool { return w.Write.Place.Hash() == c.Write.Place.Hash() })
		if i < 0 {
			worst = append(worst, judged)
		} else if judged.path.Status > worst[i].path.Status {
			worst[i] = judged
		}
	}
	return worst
}

func (s *study) clash(c judgedClash) string {
	object := s.place(c.Write)
	var line phrase
	switch {
	case c.Locked:
		line = phrasef("%s The operator cannot %s %s: %s has left it locked.", marker, verb(c.Other), object,
			code(s.source(s.acting(c.Write))))
	case c.Other.Write:
		line = phrasef("%s Memory cannot split: two operands must own %s.", marker, object)
	default:
		line = phrasef("%s Memory cannot split: %s must own %s, which another operand reads.", marker, code(s.source(s.acting(c.Write))),
			object)
	}
	switch c.path.Status {
	case order.WellDefined:
		line += " The model allows it: " + s.whySafe(c.path) + "."
	case order.Unspecified:
		line += " Their order is unspecified."
	}
	return line.plain()
}
