package fix

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/syntax"
	"seqpoint/analysis/internal/token"
	"seqpoint/analysis/internal/types"
)

// maxListed is the number of temporaries that a title lists.
const maxListed = 3

// temporaries evaluates operands into variables: strictly from left to right, and with the side effects first. The
// second is what mends "table[n] = grow()".
func (s *site) temporaries() (fixes []Fix) {
	st := s.statement()
	if st == nil {
		return nil
	}
	for _, least := range []activity{reading, effectful} {
		p := &plan{statement: st, least: least}
		if !p.order(operand{id: s.root}) || !p.separatesAccesses() {
			continue
		}
		// With both accesses taken out, the second plan puts them in the same order as the first.
		fix, takesBoth := p.fix(), p.holder(s.accesses[0]) >= 0 && p.holder(s.accesses[1]) >= 0
		if len(fixes) == 0 || !takesBoth && !slices.Equal(fixes[0].Edits, fix.Edits) {
			fixes = append(fixes, fix)
		}
	}
	if s.Tree.Kind(s.root) == syntax.Assign && !s.holdsBoth(s.Tree.Child(s.root, 1)) {
		slices.Reverse(fixes) // people expect the right side of an assignment to come first
	}
	return fixes
}

// plan is a choice of operands to evaluate before their statement.
type plan struct {
	*statement
	least activity    // of what is taken out
	taken []temporary // in the order of evaluation
}

type temporary struct {
	id syntax.ID
	extent
	writing writing
}

// order takes out enough for the operands of a node to be evaluated from left to right. Those after the last side
// effect can stay. It reports whether that could be done.
func (p *plan) order(o operand) bool {
	var active []operand
	end := 0
	for _, inner := range p.operands(o) {
		level := p.activity(inner)
		if level != inert {
			active = append(active, inner)
		}
		if level == effectful {
			end = len(active)
		}
	}
	if len(active) == 1 && (p.holdsBoth(active[0].id) || !p.holdsBoth(o.id)) {
		return p.order(active[0])
	}
	return p.takeAll(active[:end])
}

func (p *plan) takeAll(operands []operand) bool {
	before := len(p.taken)
	for _, o := range operands {
		if !p.take(o) {
			p.taken = p.taken[:before]
			return false
		}
	}
	return true
}

// take takes out all the activity of an operand. It leaves arithmetic in place if it can; it cannot inside a macro.
func (p *plan) take(o operand) bool {
	if p.activity(o) < p.least {
		return true
	}
	if p.ownActivity(o) >= p.least {
		p.order(o) // if its inside cannot be ordered, it may still be moved as a whole
	} else if p.takeAll(p.operands(o)) {
		return true
	}
	e, how := p.written(o.id)
	_, typed := p.declaration(o.id, "")
	// Another use of a repeated argument may be as an lvalue, which a copy of its value cannot stand in for.
	if how == unwritten || how == repeated && p.isLvalue(p.Tree.Unparen(o.id)) && !p.isVolatile(o.id) ||
		o.designated && p.isLvalue(p.Tree.Unparen(o.id)) ||
		!typed || !p.canPrecede(o.id) {
		return false
	}
	p.taken = append(p.taken, temporary{o.id, e, how})
	return true
}

// declaration declares a variable that can stand in for an expression, if its type can be written.
func (s *site) declaration(id syntax.ID, name string) (string, bool) {
	t, object := s.Info.ValueType(id), s.Tree.Unparen(id)
	if s.modifies(object) {
		object = s.Tree.Unparen(s.Tree.Child(object, 0))
	}
	// An unsigned bit-field narrower than int takes part in arithmetic as an int (C11 6.3.1.1p2).
	if member, ok := s.Info.Member(object); ok && member.BitField && t.Name.String() == "unsigned int" {
		if bits, _ := s.Info.Size(t); member.Bits < bits {
			return "int " + name, true
		}
	}
	text, ok := t.Declaration(name)
	return text, ok && t.Kind != types.Void
}

// holder returns the index of the innermost temporary that evaluates a node, or -1.
func (p *plan) holder(id syntax.ID) int {
	return slices.IndexFunc(p.taken, func(t temporary) bool { return p.holds(t.id, id) })
}

func (p *plan) separatesAccesses() bool { return p.holder(p.accesses[0]) != p.holder(p.accesses[1]) }

func (p *plan) fix() Fix {
	var declarations, evaluated []string
	var uses []Edit // of the temporaries that no later one has absorbed
	var seen []extent
	names := p.newNames()
	for _, t := range p.taken {
		if slices.Contains(seen, t.extent) {
			continue // another copy of a macro's argument
		}
		seen = append(seen, t.extent)
		isInner := func(use Edit) bool { return t.covers(extent{use.Start, use.End}) }
		inner := slices.DeleteFunc(slices.Clone(uses), func(use Edit) bool { return !isInner(use) })
		name := names.after(p.text(t.extent))
		declaration, _ := p.declaration(t.id, name)
		value := p.edited(t.extent, newFix("", inner...).Edits)
		declarations = append(declarations, fmt.Sprintf("%s = %s;", declaration, value))
		evaluated = append(evaluated, quote(p.text(t.extent)))
		uses = append(slices.DeleteFunc(uses, isInner), p.replacement(t.extent, name))
	}
	return newFix(p.title(evaluated), append(p.surround(declarations, nil, true), uses...)...)
}

func (p *plan) title(evaluated []string) string {
	if len(evaluated) > maxListed {
		evaluated = append(evaluated[:maxListed:maxListed], "more")
	}
	list := strings.Join(evaluated, ", then ")
	switch {
	case len(evaluated) == 1 && p.taken[0].writing == repeated:
		return fmt.Sprintf("Evaluate the macro's argument %s once, first, into a temporary", list)
	case len(evaluated) == 1:
		return fmt.Sprintf("Evaluate %s first, into a temporary", list)
	case p.isLeftToRight():
		return "Evaluate left to right, into temporaries: " + list
	default:
		return "Evaluate the side effects first, into temporaries: " + list
	}
}

// isLeftToRight reports whether the plan keeps the order of the source for all that is active.
func (p *plan) isLeftToRight() bool {
	left := slices.MinFunc(p.accesses[:], func(a, b syntax.ID) int { return int(p.span(a).Start - p.span(b).Start) })
	return p.least == reading && p.holder(left) >= 0
}

// names makes names for temporaries, which neither hide nor clash with any that the item uses.
type names struct {
	File
	item string // as written, with its inactive branches
	used map[source.Name]bool
}

func (s *site) newNames() names {
	all := s.Tree.Tokens
	n := names{s.File, s.Text.Slice(s.place(all[0]).start, s.place(all[len(all)-1]).end), map[source.Name]bool{}}
	for _, t := range all {
		if t.Kind == token.Identifier {
			n.used[t.Text] = true
		}
	}
	return n
}

// subject finds the identifier that says most about an expression: the function called, or the last member.
var subject = regexp.MustCompile(`^\W*(?:\w+\s*(?:\.|->)\s*)*_*([A-Za-z]\w*)`)

// after names a temporary after the expression that it holds: pop1 and pop2 for two calls of pop.
func (n names) after(expression string) string {
	stem := "value"
	if match := subject.FindStringSubmatch(expression); match != nil {
		stem = strings.ToLower(match[1])
	}
	if last := stem[len(stem)-1]; '0' <= last && last <= '9' {
		stem += "_"
	}
	for number := 1; ; number++ {
		name := fmt.Sprint(stem, number)
		if !n.used[source.Intern(name)] && !n.IsMacro(name) && !strings.Contains(n.item, name) {
			n.used[source.Intern(name)] = true
			return name
		}
	}
}
