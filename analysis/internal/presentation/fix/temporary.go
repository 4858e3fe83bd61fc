package fix

import (
	"fmt"
	"slices"
	"strings"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/presentation/explain"
)

// maxListed is the number of temporaries that a title lists.
const maxListed = 3

// temporaries evaluates operands into variables, in each of three orders that is safe: from left to right, the side
// effects first, and from right to left. The second is what mends "table[n] = grow()".
func (st *statement) temporaries() (fixes []Fix) {
	forward, effects, backward := st.plan(reading, false), st.plan(effectful, false), st.plan(reading, true)
	if forward != nil && effects != nil && effects.holder(st.accesses[0]) >= 0 && effects.holder(st.accesses[1]) >= 0 {
		effects = nil // it puts the two accesses in the same order as forward
	}
	if effects != nil && backward != nil && len(backward.taken) == 1 {
		backward = nil // likewise
	}
	plans := []*plan{forward, effects, backward}
	if st.meetsAtAssignment() {
		plans = []*plan{effects, forward, backward} // people expect the right side of an assignment to come first
	}
	for _, p := range plans {
		if p == nil {
			continue
		}
		fix, ok := p.fix()
		if ok && !slices.ContainsFunc(fixes, func(other Fix) bool { return slices.Equal(other.Edits, fix.Edits) }) {
			fixes = append(fixes, fix)
		}
	}
	return fixes
}

// plan returns a safe plan that settles the order of the two accesses, or nil.
func (st *statement) plan(least activity, backward bool) *plan {
	p := &plan{statement: st, least: least, backward: backward}
	if p.order(operand{id: st.root}) && p.separatesAccesses() && p.isSafe() && p.keepsPrecedences() {
		return p
	}
	return nil
}

// plan is a choice of operands to evaluate before their statement.
type plan struct {
	*statement
	least    activity // of what is taken out
	backward bool
	taken    []temporary // in the order of evaluation
}

type temporary struct {
	id syntax.ID
	extent
	writing writing
}

// inTurn returns the operands of a node in the plan's direction, as they stand in the source.
func (p *plan) inTurn(o operand) []operand {
	operands := p.operands(o)
	slices.SortStableFunc(operands, func(a, b operand) int { return p.position(a.id) - p.position(b.id) })
	if p.backward {
		slices.Reverse(operands)
	}
	return operands
}

// order takes out enough for the operands of a node to be evaluated in turn. Those after the last side effect can
// stay. It reports whether that could be done.
func (p *plan) order(o operand) bool {
	var active []operand
	end := 0
	for _, inner := range p.inTurn(o) {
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
	earlierReason := p.reason
	if p.ownActivity(o) >= p.least {
		p.order(o) // if its inside cannot be ordered, it may still be moved as a whole
	} else if p.takeAll(p.inTurn(o)) {
		return true
	}
	e, how := p.written(o.id)
	if how == unwritten {
		return p.refuse("%s cannot be moved: an operand there is in a macro's body, or is stringified or pasted", p.quoteNode(o.id))
	}
	// Another use of a repeated argument may be as an lvalue, which a copy of its value cannot stand in for.
	if p.isLvalue(p.Tree.Unparen(o.id)) && (o.designated || how == repeated && !p.isVolatile(o.id)) {
		return false
	}
	// What keeps the whole in place says more than what kept its parts.
	innerReason := p.reason
	p.reason = earlierReason
	if !p.canPrecede(o.id) {
		return false
	}
	if _, typed := p.declaration(o.id, ""); !typed {
		return false
	}
	p.reason = innerReason
	p.taken = append(p.taken, temporary{o.id, e, how})
	return true
}

// holder returns the index of the innermost temporary that evaluates a node, or -1.
func (p *plan) holder(id syntax.ID) int {
	return slices.IndexFunc(p.taken, func(t temporary) bool { return p.holds(t.id, id) })
}

func (p *plan) separatesAccesses() bool { return p.holder(p.accesses[0]) != p.holder(p.accesses[1]) }

func (p *plan) fix() (Fix, bool) {
	var declarations []string
	var uses []Edit // of the temporaries that no later one has absorbed
	var seen []extent
	numbers := map[string]int{}
	for _, t := range p.taken {
		if slices.Contains(seen, t.extent) {
			continue // another copy of a macro's argument
		}
		seen = append(seen, t.extent)
		isInner := func(use Edit) bool { return t.covers(extent{use.Start, use.End}) }
		inner := slices.DeleteFunc(slices.Clone(uses), func(use Edit) bool { return !isInner(use) })
		name := p.nameAfter(p.text(t.extent), numbers)
		declaration, _ := p.declaration(t.id, name)
		value := p.edited(t.extent, newFix("", inner...).Edits)
		declarations = append(declarations, fmt.Sprintf("%s = %s;", declaration, value))
		uses = append(slices.DeleteFunc(uses, isInner), p.replacement(t.extent, name))
	}
	edits, ok := p.surround(declarations, nil, true)
	// The indentation that a nested block gains is of no use to the lines that leave it.
	edits = slices.DeleteFunc(edits, func(e Edit) bool {
		return slices.ContainsFunc(uses, func(use Edit) bool { return use.Start < e.Start && e.Start < use.End })
	})
	fix := newFix(p.title(p.named(seen)), append(edits, uses...)...)
	fix.numbers = numbers
	return fix, ok
}

// named quotes some operands, and tells those that read alike apart by their places, as messages do.
func (p *plan) named(operands []extent) []string {
	names := make([]string, len(operands))
	starts := map[string][]int{}
	for i, e := range operands {
		names[i] = quote(p.text(e))
		starts[names[i]] = append(starts[names[i]], e.start)
	}
	for _, alike := range starts {
		slices.Sort(alike)
	}
	for i, e := range operands {
		if alike := starts[names[i]]; len(alike) > 1 {
			rank, _ := slices.BinarySearch(alike, e.start)
			names[i] = "the " + explain.Side(rank, len(alike)) + " " + names[i]
		}
	}
	return names
}

func (p *plan) title(evaluated []string) string {
	if len(evaluated) > maxListed {
		evaluated = append(evaluated[:maxListed:maxListed], "more")
	}
	list := strings.Join(evaluated, ", then ")
	if len(evaluated) > 1 && slices.ContainsFunc(p.taken, func(t temporary) bool { return t.writing == repeated }) {
		list += ", each only once"
	}
	switch {
	case len(evaluated) == 1 && p.taken[0].writing == repeated:
		return fmt.Sprintf("Evaluate the macro's argument %s once, first, into a temporary", list)
	case len(evaluated) == 1:
		return fmt.Sprintf("Evaluate %s first, into a temporary", list)
	case p.least == effectful:
		return "Evaluate the side effects first, into temporaries: " + list
	case !p.keepsDirection():
		return "Evaluate in this order, into temporaries: " + list
	case p.backward:
		return "Evaluate right to left, into temporaries: " + list
	default:
		return "Evaluate left to right, into temporaries: " + list
	}
}

// keepsDirection reports whether the temporaries follow the plan's direction in the source. A macro may take its
// arguments apart so that they cannot.
func (p *plan) keepsDirection() bool {
	for i, t := range p.taken[1:] {
		previous := p.taken[i]
		if !t.covers(previous.extent) && (t.start < previous.start) != p.backward {
			return false
		}
	}
	return true
}
