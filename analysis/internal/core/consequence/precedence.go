package consequence

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Precedence says that one operand sets up state which another uses, so that whoever picks an order should put it
// first. To set up is to store a value without looking at the old one:
//
//	f(strtok(s, ","), strtok(NULL, ","));
//	g(parse(&n), n);
type Precedence struct {
	First, Then order.NodeID
	// Required is set if the other order may crash. Otherwise it may be meant where the source has it, as in
	// f(level(), set_level(3)).
	Required bool
	// Local names the automatic variable that holds the state, if one does. It may have no value before.
	Local source.Name
}

// Precedences returns those of all the conflicts of the expression, whether they are reported or not.
func (r *Ranking) Precedences() (all []Precedence) {
	for c := range r.j.Pairs {
		for _, pair := range [...][2]order.Party{{c.First, c.Second}, {c.Second, c.First}} {
			if p, ok := r.precedence(r.side(pair[0]), r.side(pair[1])); ok && !slices.Contains(all, p) {
				all = append(all, p)
			}
		}
	}
	return all
}

func (r *Ranking) precedence(setter, user side) (Precedence, bool) {
	if !setter.setsUp() || !user.reads() || r.setsUpItself(user) {
		return Precedence{}, false
	}
	p := Precedence{First: setter.Node, Then: user.Node}
	if object, _ := setter.Place.Root(); object.IsAutomatic() {
		p.Local = object.Name
	}
	isPointer := setter.Place.IsPointer()
	switch follows := user.direct() && r.isFollowed(user.at); {
	case isPointer && setter.Operand != nil && setter.Operand.IsZero():
		// f(forget(), p->id): the pointer is torn down, not set up.
		return Precedence{First: user.Node, Then: setter.Node, Required: follows}, true
	case !setter.Always && setter.Latch == nil: // a store on some path only, as when an arena grows, starts nothing
	case library.IsInputOutput(setter.Place): // reading before a seek, or before a file is replaced, may well be meant
	case setter.Place.InLibrary():
		p.Required = !user.direct() && user.calleeMakes(func(a *oracle.Access) bool { return a.Changes() })
	case isPointer:
		// A pointer that is worked out from other state moves on rather than starts: token = next_token().
		p.Required = (follows || !user.direct()) && !slices.ContainsFunc(setter.Depends, func(s summary.Dependence) bool {
			return s.From == summary.FromRead && s.Is(summary.Changed)
		})
	}
	return p, true
}

func (s side) setsUp() bool {
	if s.direct() {
		return s.Op == flow.Store
	}
	return s.Op == flow.Store && !s.calleeMakes(func(a *oracle.Access) bool { return !a.Writes() })
}

// setsUpItself reports whether an operand gets the state from a call in its own arguments: strlen(inet_ntoa(a)).
func (r *Ranking) setsUpItself(user side) bool {
	for n := r.nodes[user.at].First; n < user.at; n++ {
		call := r.oracle.CallAt(n)
		if call != nil && slices.ContainsFunc(call.Accesses, func(a *oracle.Access) bool {
			return symbolic.MayShare(a.Place, user.Place) && side{Access: a}.setsUp()
		}) {
			return true
		}
	}
	return false
}

// reads reports whether an operand depends on what the place held. One that accumulates has no read beside its write.
func (s side) reads() bool { return !s.Writes() || s.Op.Accumulates() }

// calleeMakes reports whether the call has some kind of access to the same place.
func (s side) calleeMakes(kind func(*oracle.Access) bool) bool {
	return slices.ContainsFunc(s.Call.Accesses, func(a *oracle.Access) bool { return kind(a) && a.Place.Covers(s.Place) })
}
