package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Loan says that a function has given away the address of one of its variables, so that a later call may find it:
//
//	here.slot = &box; roots = &here; // Holder
//	protect(&box);                   // Call, whose summary tells whether it keeps the address
//
// A loan is never taken back. If a collector's root is used after it has left the list, that is a fault too.
type Loan struct {
	Local  *symbolic.Place
	Holder Holder
	Call   *Call
}

// Holder is a class of places that hold addresses: one member of a structure type, or one static array. As with a
// Slot, the nodes of a list need not be told apart.
type Holder struct {
	Name  source.Name
	Bits  int64 // the size of the structure, which tells most members of one name apart
	Loads int   // how many pointers lie between that member or object and the place
}

// HolderOf returns the class of a place, or zero if it has none.
func HolderOf(p *symbolic.Place) Holder {
	switch {
	case p.Kind == symbolic.PlaceMember:
		return Holder{Name: p.Name, Bits: p.Parent.Bits}
	case p.Object.IsStatic():
		return Holder{Name: p.Object.Name}
	case p.Kind == symbolic.PlaceDeref:
		if array := p.Pointer.FirstPass().Base(); array.Place != nil {
			holder := HolderOf(array.Place)
			if holder.Name != 0 && array.Kind == symbolic.ValueLoad {
				holder.Loads++
			}
			return holder
		}
	}
	return Holder{}
}

// IsWord reports whether a place has the size of a reference to an object: a pointer, or a tagged value.
func IsWord(p *symbolic.Place) bool { return 32 <= p.Bits && p.Bits <= 128 && !p.Callable }

// maxLoans bounds the loans that are kept of one variable, and those in the facts of one expression.
const maxLoans = 8

// noteLoans records the variables whose addresses the steps from first on store or pass.
func (f *walk) noteLoans(first int32) {
	lend := func(address *symbolic.Value, loan Loan) {
		if address == nil || address.Kind != symbolic.ValueAddress || !IsWord(address.Place) || !address.Place.IsFixed() {
			return
		}
		if v := f.variableOf(address.Place); v != nil && len(v.loans) < maxLoans {
			loan.Local = address.Place
			v.loans = append(v.loans, loan)
		}
	}
	for i := range f.Steps[first:] {
		switch s := &f.Steps[int(first)+i]; {
		case s.Call != nil && s.Call.Function.Function() != nil:
			for _, argument := range s.Call.Arguments {
				lend(argument, Loan{Call: s.Call})
			}
		case s.Call == nil && s.Op == Store && HolderOf(s.Place) != Holder{}:
			lend(s.Operand, Loan{Holder: HolderOf(s.Place)})
		}
	}
}

// loans returns those of the variables that the current expression reads.
func (f *walk) loans() (found []Loan) {
	for n := range f.expr.Nodes {
		node := &f.expr.Nodes[n]
		if node.Op != order.OpRead {
			continue
		}
		if v := f.variableOf(node.Place); v != nil {
			for _, loan := range v.loans {
				if len(found) < maxLoans && loan.Local.Hash() == node.Place.Hash() && !slices.Contains(found, loan) {
					found = append(found, loan)
				}
			}
		}
	}
	return found
}
