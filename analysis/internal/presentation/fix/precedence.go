package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Precedence says that one operand sets up state which another uses, as strtok(s, ",") does for strtok(NULL, ",").
type Precedence struct {
	First, Then source.Span
	Required    bool        // even if the source has them the other way round
	Local       source.Name // the automatic variable that holds the state, or zero
}

// keepsPrecedences reports whether a plan uses no state before it is set up. One that only reads the old state, as the
// source does in f(level(), set_level(3)), is let through.
func (p *plan) keepsPrecedences() bool {
	for _, rule := range p.Precedences {
		first, then := p.lowestAround(rule.First), p.lowestAround(rule.Then)
		if p.turn(then) < p.turn(first) && (rule.Required || p.position(first) < p.position(then) || p.isUnset(rule.Local)) {
			return p.refuse("%s must come before %s", p.quoteNode(first), p.quoteNode(then))
		}
	}
	return true
}

// isUnset reports whether a local variable has no value before the full expression.
func (s *site) isUnset(name source.Name) bool {
	own := s.declarers[name]
	return len(own) > 0 && s.firstUse[name] >= s.span(s.root).Start && !slices.ContainsFunc(own, func(id syntax.ID) bool {
		symbol := s.Info.Symbol(id)
		return symbol != nil && (symbol.Storage != types.Automatic || s.Tree.Child(id, 0) != syntax.None)
	})
}
