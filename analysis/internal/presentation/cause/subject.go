package cause

import (
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Kind says what a Subject is.
type Kind uint8

// The kinds of subject.
const (
	Variable Kind = iota // at file scope
	Local                // a variable or parameter of the function Owner, or one that the macro Owner declares
	Member               // of the struct or union Owner
	Part                 // a member of the one variable Owner, which only a configuration can name
	Function
)

// Subject is something that can be declared any-order.
type Subject struct {
	Kind        Kind
	Owner, Name source.Name
}

// String returns the subject as a configuration names it: "lookup", "record.hint".
func (s Subject) String() string {
	if s.Owner == 0 || s.Owner == token.LParen.Name() { // the latter stands for a name that an unknown macro makes
		return s.Name.String()
	}
	return s.Owner.String() + "." + s.Name.String()
}

// Parts returns the members that a place is or lies in, innermost first, and then the variable, which may be nil.
// What a pointer leads to goes by the pointer's name, unless it is a member:
//
//	out->text[n]           // the member text, be it an array or a pointer
//	cache.last->count      // the member count, but neither last nor cache
func Parts(p *symbolic.Place) (members []Subject, variable *symbolic.Object) {
	for inMember := false; p != nil; {
		switch p.Kind {
		case symbolic.PlaceObject:
			if !p.Object.IsStatic() && !p.Object.IsAutomatic() {
				return members, nil
			}
			return members, &p.Object
		case symbolic.PlaceMember:
			if p.Record != 0 {
				members = append(members, Subject{Member, p.Record, p.Name})
			}
			p, inMember = p.Parent, true
		default:
			base := p.Pointer.Base()
			if !base.IsAddress() && (base.Kind != symbolic.ValueLoad || inMember) {
				return members, nil
			}
			p = base.Place
		}
	}
	return members, nil
}
