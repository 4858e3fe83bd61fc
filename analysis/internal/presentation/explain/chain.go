package explain

import (
	"strings"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Hop is one step on the way from a call down to an access.
type Hop struct {
	Function string // in whose body the step stands
	// Callee is what Function calls there. It is empty for the access itself. A chain ends with that, or with the call
	// of a function whose effects are declared.
	Callee string
	Place  *symbolic.Place // of the access, in the terms of Function; it may be nil
	Where  string          // such as "stack.c:12"; empty if there is no source
	Text   *Text           // of Function; nil if there is no source
	Span   source.Span
}

func (e *Expression) chainTo(p order.Party) []Hop {
	hops, ok := e.chains[p.Trace]
	if !ok {
		hops = e.chain(p)
		e.chains[p.Trace] = hops
	}
	return hops
}

// object returns what an access reads or writes, as its function spells it.
func (l Hop) object() string {
	if l.Text != nil {
		if target := l.Text.target(l.Span); l.Text.isWhole(target) || isAtFixedAddress(l.Place) {
			return l.Text.lvalueOrRegister(target, l.Place)
		}
	}
	return clean(l.Place.String())
}

// callee returns what a call calls, as its function spells it.
func (l Hop) callee() string {
	if l.Text != nil && !isName(l.Callee) && l.Text.isWhole(l.Span) {
		if name, _, _ := strings.Cut(l.Text.written(l.Span, maxExpansion), "("); name != "" && width(name) <= maxSpelling {
			return strings.TrimSpace(name)
		}
	}
	return l.Callee
}

// HopNotes describes each hop of the chain to an access, to stand at its place as related information.
func (e *Expression) HopNotes(p order.Party) []string {
	hops := e.chainTo(p)
	notes := make([]string, len(hops))
	for i, hop := range hops {
		if i == len(hops)-1 {
			notes[i] = (code(hop.Function) + " " + e.deed(p, hop)).plain()
		} else {
			notes[i] = phrasef("%s calls %s", code(hop.Function), code(hop.callee())).plain()
		}
	}
	return notes
}

// deed says what the last function of a chain does to the object.
func (e *Expression) deed(p order.Party, site Hop) phrase {
	object := describePlace(e.designation(p), p.Place)
	if site.Callee != "" {
		return phrasef("%s by calling %s", actionOn(p, object), code(site.callee()))
	}
	if site.Place == nil {
		return actionOn(p, object)
	}
	if site.Text != nil {
		if result, ok := site.Text.returned(site.Span); ok && site.Text.isWhole(result) {
			if text := site.Text.written(result, maxExpansion); width(text) <= maxSpelling {
				return "returns " + code(text)
			}
		}
	}
	return action(p) + " " + describePlace(site.object(), site.Place)
}

// actionOn is action with its object.
func actionOn(p order.Party, object phrase) phrase {
	switch {
	case !summary.IsUnprotectedObjects(p.Place):
		return action(p) + " " + object
	case p.Write:
		return "may run the garbage collector"
	}
	return "makes an unprotected object"
}

// action is the verb for an access in a call.
func action(p order.Party) phrase {
	switch a, _ := p.Trace.(*oracle.Access); {
	case a != nil && a.Op == flow.Free:
		return "frees"
	case a != nil && a.Has(summary.Moves):
		return "replaces"
	case a != nil && a.Has(summary.Consumes):
		return "advances"
	}
	return phrase(verb(p) + "s")
}

// SiteNote says where a call at last touches the object, to stand at the end of its chain. It is "" if there is none.
func (e *Expression) SiteNote(p order.Party) string {
	hops := e.chainTo(p)
	if len(hops) == 0 {
		return ""
	}
	site := hops[len(hops)-1]
	note := code(site.Function)
	if len(hops) > 1 {
		note += ", reached from " + code(hops[0].Function) + ","
	}
	return (note + " " + e.deed(p, site)).plain()
}

// maxNamed is the number of functions past which a line leaves out the middle of a chain.
const maxNamed = 4

// chainLines returns, for each hidden access of a conflict, a line that leads from the call down to it.
func (e *Expression) chainLines(c order.Conflict) (lines []phrase) {
	for _, p := range e.Hidden(c) {
		hops := e.chainTo(p)
		var line phrase
		for i, hop := range hops {
			switch {
			case i < maxNamed/2 || i >= len(hops)-maxNamed/2:
				line += code(hop.Function) + arrow
			case i == maxNamed/2:
				line += "…" + arrow
			}
		}
		site := hops[len(hops)-1]
		line = line[:len(line)-len(arrow)] + " " + e.deed(p, site)
		if site.Where != "" {
			line += " (" + verbatim(site.Where) + ")"
		}
		lines = append(lines, line)
	}
	return lines
}

// Hidden returns those accesses of a conflict that have a chain, the blamed one first. Of two calls that touch the
// object in the same function, by way of the same one, it returns one.
func (e *Expression) Hidden(c order.Conflict) (parties []order.Party) {
	blamed, other := c.Blamed()
	var first []Hop
	for _, p := range []order.Party{blamed, other} {
		hops := e.chainTo(p)
		if len(hops) == 0 || len(first) == len(hops) && first[0].Function == hops[0].Function &&
			first[len(first)-1].Function == hops[len(hops)-1].Function {
			continue
		}
		parties, first = append(parties, p), hops
	}
	return parties
}
