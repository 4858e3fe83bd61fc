package machine

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// Unlocking says which places a sequence point unlocks.
type Unlocking uint8

// The two semantics.
const (
	Global Unlocking = iota // all of them
	Local                   // those locked by the operands that the sequence point completes
)

// Machine runs the events of one full expression. Its state, the locked set, is passed in and out of Step.
type Machine struct {
	Judgement *order.Judgement
	Unlocking Unlocking
	// Aliased, unless it is nil, reports whether to assume that two accesses that might overlap do.
	Aliased func(a, b order.Party) bool
}

// Locks is a locked set: the writes that no sequence point has completed yet, oldest first.
type Locks []order.Party

// Violation is an access to a locked place. The machine is stuck there, and the behaviour undefined.
type Violation struct{ Lock, Access order.Party }

// Perform performs the event of a node and returns the new locked set. It does not change the old one.
//
// What a called function accesses is guarded by the call (N926 5.2), so it neither takes a lock nor trips over one.
func (m Machine) Perform(locks Locks, n order.NodeID) (Locks, *Violation) {
	expr := m.Judgement.Expr
	locks = slices.DeleteFunc(slices.Clone(locks), func(lock order.Party) bool {
		return isSequencePoint(expr.Nodes[n].Op) && (m.Unlocking == Global || expr.Contains(n, lock.Node))
	})
	for _, access := range m.Judgement.Accesses(n) {
		if !lockable(expr, access) {
			continue
		}
		for _, lock := range locks {
			if m.bars(lock, access) {
				return locks, &Violation{lock, access}
			}
		}
		if access.Write {
			locks = append(locks, access)
		}
	}
	return locks, nil
}

// bars reports whether a lock forbids an access.
func (m Machine) bars(lock, access order.Party) bool {
	if !overlap(lock, access) && (m.Aliased == nil || !m.Aliased(lock, access)) {
		return false
	}
	// C11 6.7.9p23 runs the elements of an initializer list one at a time. It puts no sequence point after those of a
	// compound literal, so their locks still hold for the expression around it.
	expr, meet := m.Judgement.Expr, lock.Node
	for !expr.Contains(meet, access.Node) {
		meet = expr.Nodes[meet].Parent
	}
	return expr.Nodes[meet].Op != order.OpList || !m.Judgement.Model.SequencedElements
}

func isSequencePoint(op order.Op) bool {
	return op.Sequences() || op == order.OpCall || op == order.OpBlock
}

// lockable reports whether locks apply to an access. The floating-point environment is not memory.
func lockable(expr *order.Expr, p order.Party) bool {
	return !p.Guarded && expr.Nodes[p.Node].Op != order.OpRaise
}

func overlap(a, b order.Party) bool { return symbolic.Compare(a.Place, b.Place) == symbolic.Certain }

// Run is an ordering replayed.
type Run struct {
	Locked    []Locks    // after each step that was completed
	Violation *Violation // of the step after those, or nil if all were
}

// Replay runs an ordering from an empty locked set until it ends or the machine is stuck.
func (m Machine) Replay(ordering order.Ordering) Run {
	var run Run
	var locks Locks
	for _, event := range ordering {
		if event.Handler && m.Unlocking == Global {
			locks = nil
		} else if !event.Handler {
			if locks, run.Violation = m.Perform(locks, event.Node); run.Violation != nil {
				break
			}
		}
		run.Locked = append(run.Locked, locks)
	}
	return run
}
