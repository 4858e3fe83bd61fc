package flow

import (
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Hazard is two unsequenced accesses through different parameters. The function is undefined for a caller that makes
// the two places one:
//
//	int take_both(int *a, int *b) { return (*a)-- * (*b)--; }
//	take_both(&n, &n);
type Hazard struct {
	Write *symbolic.Place
	Other Access
	Block int32
	Step  int32 // that of the write
}

// maxHazards bounds Code.Hazards.
const maxHazards = 4

// noteHazards records the hazards of the full expression that has just been walked. Its steps start at first.
func (f *walk) noteHazards(first int32) {
	if f.expr.Needs()&order.NeedsJudging == 0 || len(f.Hazards) == maxHazards || !f.followsTwoParameters() {
		return
	}
	for _, c := range order.Judge(f.expr.Expr, order.C11, nil).Possible() {
		write, other := f.stepAt(first, c.First), f.stepAt(first, c.Second)
		if write < 0 || other < 0 || len(f.Hazards) == maxHazards {
			continue
		}
		a, b := f.Steps[write].Place, f.Steps[other].Place
		_, pointerA := a.Root()
		_, pointerB := b.Root()
		if pointerA != nil && pointerB != nil && pointerA.IsArgument() && pointerB.IsArgument() &&
			!symbolic.Same(pointerA, pointerB) {
			hazard := Hazard{Write: a, Other: Access{Place: b}, Block: f.current, Step: write}
			if c.Second.Write {
				hazard.Other.Op = Modify
			}
			f.Hazards = append(f.Hazards, hazard)
		}
	}
}

// followsTwoParameters reports whether the current expression goes through two different parameters.
func (f *walk) followsTwoParameters() bool {
	const maxNodes = 256
	var first *symbolic.Value
	for n := 0; n < len(f.expr.Nodes) && len(f.expr.Nodes) <= maxNodes; n++ {
		if node := &f.expr.Nodes[n]; node.Op == order.OpDeref {
			if _, pointer := node.Place.Root(); pointer != nil && pointer.IsArgument() {
				if first != nil && !symbolic.Same(first, pointer) {
					return true
				}
				first = pointer
			}
		}
	}
	return false
}

// stepAt returns the step of the current expression that makes an access, or -1. The expression's steps start at first.
// A read may have been merged into an earlier step.
func (f *walk) stepAt(first int32, p order.Party) int32 {
	place := f.place(f.expr.Nodes[p.Node].Place)
	for i := int32(len(f.Steps)) - 1; i >= 0 && (i >= first || !p.Write); i-- {
		if s := &f.Steps[i]; s.Call == nil && s.Place.Hash() == place.Hash() && (s.Writes() || !p.Write) {
			return i
		}
	}
	return -1
}
