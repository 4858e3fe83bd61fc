package explain

import (
	"fmt"
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
)

// maxEffectRows is the number of calls, and of the reads or writes of each, that are listed.
const maxEffectRows = 40

// effectsView lists all that each call may do: writes first, and the nearest first among those.
func (s *study) effectsView(p *page) {
	calls := 0
	for n := range order.NodeID(len(s.nodes)) {
		if calls == maxEffectRows {
			p.paragraph("Further calls are left out.")
			return
		}
		if footprint := s.ranking.Oracle().Footprint(n); footprint != nil {
			calls++
			p.paragraph(phrasef("%s may:", code(s.source(n))).plain())
			p.indented(effectRows(footprint)...)
		}
	}
	if calls == 0 {
		p.paragraph("The expression makes no call.")
	} else {
		p.prose("Left out are a call's own variables and new objects, and what it does on paths that do not return.")
	}
}

func effectRows(footprint *effect.Footprint) []string {
	var rows [][]string
	for _, kind := range []struct {
		op   flow.Op
		verb string
	}{{flow.Free, "free"}, {flow.Modify, "write"}, {flow.Read, "read"}} {
		var named []phrase
		for _, a := range footprint.Accesses {
			if name := region(a.Region); a.Op == kind.op && !slices.Contains(named, name) {
				named = append(named, name)
				if len(named) <= maxEffectRows {
					rows = append(rows, []string{kind.verb, name.plain(), "in " + clean(a.Function.String())})
				}
			}
		}
		if more := len(named) - maxEffectRows; more > 0 {
			rows = append(rows, []string{kind.verb, fmt.Sprintf("… and %d more", more), ""})
		}
	}
	lines := align(rows)
	lines = append(lines, listed(footprint.Gaps, func(gap effect.Gap) string {
		if gap.OnlyReads {
			return ("read anything else, since " + gapPhrase(gap)).plain()
		}
		return ("do anything else, since " + gapPhrase(gap)).plain()
	})...)
	if len(lines) == 0 {
		return []string{"do nothing that another operand could notice"}
	}
	return lines
}
