package machine

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
)

// Footprint is the memory that a subexpression needs, with the permission it needs for each place.
type Footprint struct {
	Owned  []order.Party // written, so no operand beside it may have any part
	Shared []order.Party // read, for which a fraction of the permission is enough
	Locked []order.Party // those of Owned that are still locked when it has its value
}

// Split is the separation rule applied at one operator.
type Split struct {
	Node     order.NodeID
	Operands []Operand
	Whole    Footprint // of the operator with its operands
	Clashes  []Clash
}

// Operand is one operand of a Split.
type Operand struct {
	Node order.NodeID
	Footprint
}

// Clash is a place for which a rule's premise fails.
type Clash struct {
	Write, Other order.Party
	// Locked is set if the operator itself accesses a place that an operand has locked. Otherwise two operands need
	// the place, so memory cannot be split between them.
	Locked bool
}

// Separate applies the separation rule at every node, operands before their operator. Nodes inside a statement
// expression are left out: like a function's body, it is verified apart.
func Separate(j *order.Judgement) []Split {
	s := separator{j: j}
	s.footprint(j.Expr.Root())
	return s.splits
}

type separator struct {
	j      *order.Judgement
	splits []Split
}

func (s *separator) footprint(n order.NodeID) Footprint {
	expr, split := s.j.Expr, Split{Node: n}
	op, whole := expr.Nodes[n].Op, &split.Whole
	if op != order.OpBlock {
		for i, operand := range expr.Operands(n) {
			f := s.footprint(operand)
			split.Operands = append(split.Operands, Operand{operand, f})
			if !op.Sequences() { // operands that take turns can each have all of memory
				split.Clashes = append(split.Clashes, clashes(*whole, f)...)
			}
			whole.Owned, whole.Shared = union(whole.Owned, f.Owned...), union(whole.Shared, f.Shared...)
			if !completes(op, i) {
				whole.Locked = union(whole.Locked, f.Locked...)
			}
		}
	}
	for _, access := range s.j.Accesses(n) {
		split.apply(access, lockable(expr, access))
	}
	s.splits = append(s.splits, split)
	return split.Whole
}

// completes reports whether an operator has a sequence point after one of its operands.
func completes(op order.Op, operand int) bool {
	return op == order.OpCall || op.Sequences() && operand == 0
}

// apply adds an access by the operator itself.
func (s *Split) apply(access order.Party, lockable bool) {
	whole := &s.Whole
	if lockable {
		for _, lock := range whole.Locked {
			if overlap(lock, access) {
				s.Clashes = append(s.Clashes, Clash{lock, access, true})
			}
		}
	}
	if !access.Write {
		whole.Shared = union(whole.Shared, access)
		return
	}
	whole.Owned = union(whole.Owned, access)
	if lockable {
		whole.Locked = union(whole.Locked, access)
	}
}

// clashes returns the reasons why two footprints cannot be joined by the separating conjunction.
func clashes(a, b Footprint) []Clash {
	var found []Clash
	for _, pair := range [][2][]order.Party{{a.Owned, b.Owned}, {a.Owned, b.Shared}, {b.Owned, a.Shared}} {
		for _, write := range pair[0] {
			for _, other := range pair[1] {
				if overlap(write, other) && !commute(write, other) {
					found = append(found, Clash{Write: write, Other: other})
				}
			}
		}
	}
	return found
}

func commute(a, b order.Party) bool {
	return a.Sticky && b.Sticky
}

// union adds accesses to a set, which keeps one for each place and manner of access.
func union(set []order.Party, accesses ...order.Party) []order.Party {
	for _, a := range accesses {
		same := func(b order.Party) bool {
			return a.Place.Hash() == b.Place.Hash() && a.Guarded == b.Guarded && a.Sticky == b.Sticky
		}
		if !slices.ContainsFunc(set, same) {
			set = append(set, a)
		}
	}
	return set
}
