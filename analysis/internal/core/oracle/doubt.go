package oracle

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/effect"
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Doubt says why it is not known whether the order of two operands matters.
type Doubt struct {
	// First is a call if either is. Their places are regions. For a gap, that of a call is anything.
	First, Second order.Party
	// Gap is what is unknown of First. If it is nil, the two regions may meet.
	Gap *effect.Gap
}

// maxComparisons bounds the work of Doubt.
const maxComparisons = 1 << 20

// operand is an access or a call of the expression, with all that it may do.
type operand struct {
	order.Party
	isCall   bool
	accesses []effect.Access
	gaps     []effect.Gap
}

func (p operand) at(a *effect.Access) order.Party {
	party := p.Party
	party.Place, party.Write, party.Object = a.Region, a.Op != flow.Read, a.Region.String()
	if !p.isCall {
		party.Object = p.Object
	}
	return party
}

// atWorst returns the operand's access or, for a call, a write of anything.
func (p operand) atWorst() order.Party {
	if !p.isCall {
		return p.at(&p.accesses[0])
	}
	party := p.Party
	party.Place, party.Write, party.Object = symbolic.Deref(symbolic.Unknown(), symbolic.Shape{}), true, "anything"
	return party
}

// Doubt returns nil if no call can conflict with another operand. It is for a judgement with no conflict, made after
// Deepen has reported false. Regions that may meet come before gaps, since the user can tell whether they do.
func (o *Oracle) Doubt(j *order.Judgement) *Doubt {
	if o.footprints == nil && !o.sequences() {
		return nil
	}
	operands := o.operands(j)
	var gap *Doubt
	work := 0
	for i, b := range operands {
		for _, a := range operands[:i] {
			if a.Node == b.Node || !a.Guarded && !b.Guarded {
				continue
			}
			first, second := a, b
			if !a.isCall && b.isCall {
				first, second = b, a
			}
			work += 1 + len(a.accesses)*len(b.accesses)
			if work > maxComparisons {
				return cmp.Or(gap, &Doubt{first.atWorst(), second.atWorst(), &effect.Gap{Kind: effect.TooLarge, Subject: first.Function}})
			}
			if j.Path(first.atWorst(), second.atWorst()).Status == order.WellDefined {
				continue
			}
			if d := o.meeting(j, first, second); d != nil {
				return d
			}
			gap = cmp.Or(gap, gapOf(first, second), gapOf(second, first))
		}
	}
	return gap
}

// operands returns the calls and the accesses of the expression, in the order of their nodes.
func (o *Oracle) operands(j *order.Judgement) (all []operand) {
	for n := range order.NodeID(len(o.expr.Nodes)) {
		if footprint := o.footprints[n]; footprint != nil {
			party := order.Party{Node: o.eventOf(n), Origin: n, Span: o.expr.Nodes[n].Span, Guarded: true, Function: o.expr.Nodes[n].Text.String()}
			all = append(all, operand{party, true, footprint.Accesses, footprint.Gaps})
		}
		for _, party := range j.Accesses(n) {
			if o.expr.Nodes[party.Origin].Op == order.OpCall || !effect.IsShared(party.Place) {
				continue
			}
			a := effect.Access{Region: party.Place}
			if party.Write {
				a.Op = flow.Modify
			}
			object, _ := party.Place.Root()
			a.Confined = object != nil && object.Storage != symbolic.Library && !o.Reaches(symbolic.Unknown(), *object)
			all = append(all, operand{Party: party, accesses: []effect.Access{a}})
		}
	}
	return all
}

// eventOf returns the node whose event holds a call: the outermost statement expression around it, or the call itself.
func (o *Oracle) eventOf(call order.NodeID) order.NodeID {
	event := call
	for n := call; n != order.NoNode; n = o.expr.Nodes[n].Parent {
		if o.expr.Nodes[n].Op == order.OpBlock {
			event = n
		}
	}
	return event
}

// meeting returns the first two accesses that may reach the same storage, one of them to write it.
func (o *Oracle) meeting(j *order.Judgement, a, b operand) *Doubt {
	for i := range a.accesses {
		for k := range b.accesses {
			x, y := &a.accesses[i], &b.accesses[k]
			if (x.Op != flow.Read || y.Op != flow.Read) && o.mayMeet(x, y) && j.Path(a.at(x), b.at(y)).Status != order.WellDefined {
				return &Doubt{First: a.at(x), Second: b.at(y)}
			}
		}
	}
	return nil
}

func (o *Oracle) mayMeet(a, b *effect.Access) bool {
	if a.Region.IsFloatEnvironment() || !effect.MayMeet(a.Region, b.Region) { // order has all of the former
		return false
	}
	isBeyond := func(named, other *effect.Access) bool {
		object, _ := named.Region.Root()
		_, pointer := other.Region.Root()
		return object != nil && pointer != nil && (named.Confined || object.IsAutomatic() && !o.Reaches(pointer, *object))
	}
	return !isBeyond(a, b) && !isBeyond(b, a)
}

// gapOf returns the first gap of a call that bears on another operand.
func gapOf(call, other operand) *Doubt {
	for i, gap := range call.gaps {
		isAtRisk := func(a effect.Access) bool {
			// Unknown code may call back, and so reach any static object.
			object, _ := a.Region.Root()
			return (!object.IsAutomatic() || !a.Confined) && (!gap.OnlyReads || a.Op != flow.Read)
		}
		mayWrite := func(theirs effect.Gap) bool { return !gap.OnlyReads || !theirs.OnlyReads }
		if slices.ContainsFunc(other.accesses, isAtRisk) || slices.ContainsFunc(other.gaps, mayWrite) {
			return &Doubt{call.atWorst(), other.atWorst(), &call.gaps[i]}
		}
	}
	return nil
}
