package summary

// This file prints a summary, for tests and for debugging. For int pop(void) { return stack[--depth]; } it gives:
//
//	0: read depth [always]
//	1: add depth, -1 [always, consumes]
//	  <- #0 [direct, changed]
//	2: read stack[depth - 1] [always]
//	result …
//	  <- #0 [loaded, consumed, changed]
//	  <- #2 [direct, final]
//
// An arrow is a dependence, and #0 is what effect 0 reads.

import (
	"cmp"
	"fmt"
	"strings"

	"seqpoint/analysis/internal/core/symbolic"
)

// The names of the bits of Roles and of Traits, from the lowest.
var (
	roleNames  = []string{"consumes", "appends", "moves", "read-back", "draws", "addressed", "relocates", "tells failure"}
	traitNames = []string{"direct", "loaded", "consumed", "cached", "changed"}
)

// String returns the effects, calls through pointers, hazards and result, one on a line.
func (s *Summary) String() string {
	p := printer{summary: s}
	for i := range s.Effects {
		e := &s.Effects[i]
		notes := append(circumstances(e.Always, e.Rarity, e.Precondition), namesOfBits(uint8(e.Roles), roleNames)...)
		if e.Guards > 1 {
			notes = append(notes, fmt.Sprint(e.Guards, " guards"))
		}
		if e.Latch != nil {
			notes = append(notes, "latch "+e.Latch.String())
		}
		if e.Depth > 0 {
			notes = append(notes, "in "+e.Site.String())
		}
		p.line(notes, "%d: %s", i, e.Text())
		p.dependences(e.Depends)
	}
	for i, c := range s.Indirect {
		p.line(circumstances(c.Always, c.Rarity, c.Precondition), "call %d: %s with %v", i, c.Function, c.Arguments)
	}
	for _, h := range s.Hazards {
		p.line(circumstances(false, Usual, h.Precondition), "hazard: write %s is unsequenced with %s", h.Write, h.Other.Text())
	}
	if s.Result != nil || len(s.Depends) > 0 {
		p.line(nil, "result %s", cmp.Or(s.Result, symbolic.Unknown()))
		p.dependences(s.Depends)
	}
	if s.ReturnsIf != nil {
		p.line(nil, "returns only if %s", s.ReturnsIf)
	}
	if s.Noreturn {
		p.line(nil, "does not return")
	}
	if s.Reports {
		p.line(nil, "reports an error")
	}
	if s.Recursive {
		p.line(nil, "recursive")
	}
	if s.Cut {
		p.line(nil, "cut")
	}
	return p.text.String()
}

type printer struct {
	summary *Summary
	text    strings.Builder
}

func (p *printer) line(notes []string, format string, args ...any) {
	fmt.Fprintf(&p.text, format, args...)
	if len(notes) > 0 {
		fmt.Fprintf(&p.text, " [%s]", strings.Join(notes, ", "))
	}
	p.text.WriteByte('\n')
}

func (p *printer) dependences(all Dependences) {
	for _, d := range all {
		notes := append(namesOfBits(uint8(d.Traits), traitNames), circumstances(false, d.Rarity, nil)...)
		how := [...]string{ByData: "", ByControl: " by control", ByIdentity: " by identity"}[d.How]
		p.line(notes, "  <- %s%s", p.source(d), how)
	}
}

func (p *printer) source(d Dependence) string {
	switch index := int(d.Index); {
	case d.From == FromRead:
		return fmt.Sprint("#", index)
	case d.From == FromArgument && index < len(p.summary.Parameters):
		return p.summary.Parameters[index].String()
	case d.From == FromArgument:
		return fmt.Sprint("argument ", index)
	case d.From == FromIndirect:
		return fmt.Sprint("call ", index)
	case d.From == FromTarget && index < len(p.summary.Targets):
		return "the address " + p.summary.Targets[index].String()
	case d.From == FromTarget:
		return "an address"
	case d.From == FromFresh:
		return "a new object"
	}
	return "a moved object"
}

func circumstances(always bool, rarity Rarity, precondition *symbolic.Value) (notes []string) {
	if always {
		notes = append(notes, "always")
	}
	if rarity != Usual {
		notes = append(notes, [...]string{Sometimes: "sometimes", Seldom: "seldom", Cold: "cold"}[rarity])
	}
	if precondition != nil {
		notes = append(notes, "if "+precondition.String())
	}
	return notes
}

func namesOfBits(bits uint8, names []string) (set []string) {
	for i, name := range names {
		if bits&(1<<i) != 0 {
			set = append(set, name)
		}
	}
	return set
}
