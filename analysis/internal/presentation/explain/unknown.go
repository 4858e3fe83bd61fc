package explain

import (
	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// unknown is the third verdict: no conflict was found, and none can be ruled out.
type unknown struct {
	reason phrase
	// unseen is set if the body of some function would tell more.
	unseen bool
	// first and second are the two operands. Their places may be regions.
	first, second order.Party
}

func (u *unknown) headline() phrase { return ("Not known: " + u.reason).sentence() }

// unknown returns nil if the expression has a conflict, or is well-defined.
func (e *Expression) unknown() *unknown {
	if e.j.Status != order.WellDefined || e.j.Limit != "" {
		return nil
	}
	if possible := e.j.Possible(); len(possible) > 0 {
		c := possible[0]
		return &unknown{reason: phrasef("it is undefined if %s, and nothing here rules that out", code(c.Condition)), first: c.First, second: c.Second}
	}
	doubt := e.ranking.Oracle().Doubt(e.j)
	if doubt == nil {
		return nil
	}
	u := &unknown{first: doubt.First, second: doubt.Second}
	first, second := e.operand(doubt.First), e.operand(doubt.Second)
	if doubt.Gap != nil {
		u.unseen = doubt.Gap.Kind == effect.UnseenBody || doubt.Gap.Kind == effect.UnknownTarget
		u.reason = phrasef("%s may come before or after %s, and %s", first, second, gapPhrase(*doubt.Gap))
		return u
	}
	if first == second {
		first, second = "one "+first, "the other"
	}
	u.reason = phrasef("%s %s %s, which may be the same storage as %s", first, verbs(doubt.First), region(doubt.First.Place), second)
	if e.nodes[doubt.Second.Origin].Op == order.OpCall {
		u.reason = phrasef("%s %s %s and %s %s %s, which may be the same storage",
			first, verbs(doubt.First), region(doubt.First.Place), second, verbs(doubt.Second), region(doubt.Second.Place))
	}
	return u
}

// operand returns the text of a call, or of the lvalue of an access.
func (e *Expression) operand(p order.Party) phrase {
	if e.nodes[p.Origin].Op == order.OpCall {
		return code(e.source(p.Origin))
	}
	return code(e.lvalue(p.Span))
}

func verbs(p order.Party) phrase {
	if p.Write {
		return "writes"
	}
	return "reads"
}

// region names a place whose address may be partly unknown.
func region(p *symbolic.Place) phrase {
	_, pointer := p.Root()
	switch {
	case p.InLibrary():
		return describePlace(p.String(), p)
	case pointer == nil || !pointer.Vague():
		return code(p.String())
	case p.Kind == symbolic.PlaceMember:
		return "a member " + code(p.Name.String())
	case p.Enclosing() != nil && p.Enclosing().Kind == symbolic.PlaceMember:
		return "an element of a member " + code(p.Enclosing().Name.String())
	}
	return "memory at an unknown address"
}

func gapPhrase(gap effect.Gap) phrase {
	subject := code(gap.Subject)
	switch gap.Kind {
	case effect.UnseenBody:
		return phrasef("the body of %s is not in sight", subject)
	case effect.UnknownTarget:
		return phrasef("the pointer %s may lead to a function that is not in sight", subject)
	case effect.SkippedCode:
		return phrasef("some of the body of %s is not understood", subject)
	case effect.PartlyDeclared:
		return phrasef("only some of what %s does is declared", subject)
	}
	return phrasef("%s reaches more code than is followed for one call", subject)
}

// Unknown says in one line why it is not known whether the order matters, and returns the tokens that hold both operands.
// It returns false if it is known.
func (e *Expression) Unknown() (h Hover, both source.Span, ok bool) {
	u := e.unknown()
	if u == nil {
		return h, both, false
	}
	h.paragraph(u.headline())
	a, b := e.nodes[u.first.Origin].Span, e.nodes[u.second.Origin].Span
	return h, source.Span{Start: min(a.Start, b.Start), End: max(a.End, b.End)}, true
}

// unknownPath returns the path between the two operands, as it would be if they did reach one object.
func (s *study) unknownPath() order.Path { return s.j.Path(s.unknown.first, s.unknown.second) }
