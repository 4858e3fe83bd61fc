package trial

import (
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
)

// order is the outcome of running the operands in one order.
type order struct {
	// The layer and the value of each operand, in the order of the source.
	layers [2]*interp.State
	values [2]interp.Value
	last   *interp.State
	// target is the address that a compound assignment has read, and result the value of an operator that computes one.
	target, result interp.Value
}

// wrongWay stops an attempt whose prelude does not lead to the expression.
var wrongWay = &interp.Stop{Reason: interp.Fault, Detail: "a condition that leads elsewhere"}

// begin returns the state in which the operands start.
func (s *search) begin(world interp.World) (*interp.State, *interp.Stop) {
	world.Moves = s.moves
	start := s.machine.Reset(world, s.function, s.unit)
	return start, s.machine.Try(start, func() {
		for _, before := range s.prelude {
			if !before.isCondition {
				s.machine.Evaluate(before.node)
			} else if s.machine.Test(before.node) != before.holds {
				panic(new(*wrongWay))
			}
		}
	})
}

// runOrder runs one operand and then the other. The round tells the objects that it creates from those of an earlier one.
func (s *search) runOrder(start *interp.State, first, round int) (*order, *interp.Stop) {
	m, o := s.machine, new(order)
	for turn, i := range [...]int{first, 1 - first} {
		if identity := uint64(2*round + i); turn == 0 {
			o.last = start.Begin(identity)
		} else {
			o.last = o.last.Then(identity)
		}
		o.layers[i] = o.last
		stop := m.Try(o.last, func() {
			o.values[i] = m.Evaluate(s.operands[i])
			if i == 0 && s.readsTarget {
				o.target, o.values[i] = o.values[i], m.Read(o.values[i], s.operator)
			}
			if turn == 1 && s.computes() {
				o.result = m.Apply(s.operator, o.values[0], o.values[1])
			}
		})
		if stop != nil {
			return nil, stop
		}
	}
	return o, nil
}

// computes reports whether only the value of the operator matters, and not those of its operands: pop() + pop().
func (s *search) computes() bool {
	op := s.operator.Op
	return op == ir.Binary || op == ir.Compare || op == ir.Offset || op == ir.Difference || s.readsTarget
}

// runBoth runs the order of the source and then the other. If only the second stops, it still returns the first.
func (s *search) runBoth(start *interp.State, round int) (orders [2]*order, stop *interp.Stop) {
	if orders[0], stop = s.runOrder(start, 0, round); stop != nil {
		return orders, stop
	}
	if !orders[0].meet() {
		return orders, nil // the other order would do just the same
	}
	orders[1], stop = s.runOrder(start, 1, round)
	return orders, stop
}

func (o *order) meet() bool { return o.disturbs(0) || o.disturbs(1) }

// disturbs reports whether an operand has written what the other has read or written.
func (o *order) disturbs(operand int) bool {
	for range o.layers[operand].Conflicts(o.layers[1-operand]) {
		return true
	}
	return false
}
