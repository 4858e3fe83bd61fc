package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// survey is what the oracle needs to know of its expression as a whole.
type survey struct {
	calls      map[source.Hash]int       // how often each call is written
	effects    map[order.NodeID][]effect // a cache for writtenEffects
	namesErrno bool                      // as a variable
}

func (o *Oracle) survey() *survey {
	if o.surveyed == nil {
		o.surveyed = &survey{calls: map[source.Hash]int{}, effects: map[order.NodeID][]effect{}}
		for n := range o.expr.Nodes {
			switch node := &o.expr.Nodes[n]; {
			case node.Op == order.OpCall:
				o.surveyed.calls[o.writtenCall(order.NodeID(n))]++
			case node.Op == order.OpObject && node.Place.Object == errnoVariable.Object:
				o.surveyed.namesErrno = true
			}
		}
	}
	return o.surveyed
}

func (o *Oracle) isRepeated(call order.NodeID) bool { return o.survey().calls[o.writtenCall(call)] > 1 }

func (o *Oracle) writtenCall(call order.NodeID) source.Hash {
	values := o.operandValues(call)
	return callHash(values[0], values[1:])
}

func (o *Oracle) operandValues(call order.NodeID) (values []*symbolic.Value) {
	for _, operand := range o.expr.Operands(call) {
		values = append(values, o.expr.Nodes[operand].Value)
	}
	return values
}

func callHash(function *symbolic.Value, arguments []*symbolic.Value) source.Hash {
	h := function.Hash()
	for _, argument := range arguments {
		h = h.MixHash(argument.Hash())
	}
	return h
}

// maxSurveyedNodes is the size of an expression up to which isUnwatched looks through it.
const maxSurveyedNodes = 128

// isUnwatched reports whether an incidental effect of one call can be left out, because the rest of the expression
// does not count on it. A direct access does, and so does another call that cannot avoid the place. One that reaches it
// on only some paths, or just tests the latch, is taken to know both states, as the other accessors of an object do.
func (o *Oracle) isUnwatched(call order.NodeID, e *effect) bool {
	if !e.incidental || len(o.expr.Nodes) > maxSurveyedNodes || len(o.facts.values) > 0 {
		return false
	}
	needs := func(other effect) bool {
		return other.always && (e.writes() || other.writes()) && overlap(e.place, other.place)
	}
	for n := range order.NodeID(len(o.expr.Nodes)) {
		switch node := &o.expr.Nodes[n]; {
		case (node.Op == order.OpRead || node.Op.Writes()) && overlap(e.place, node.Place):
			return false
		case node.Op == order.OpCall && n != call && !e.latch && slices.ContainsFunc(o.writtenEffects(n), needs):
			return false
		}
	}
	return true
}

// writtenEffects returns the effects of a call with its arguments as they are written.
func (o *Oracle) writtenEffects(call order.NodeID) []effect {
	effects, known := o.survey().effects[call]
	if !known {
		values := o.operandValues(call)
		effects = o.expand(indirectCall{function: values[0], arguments: values[1:], always: true}).effects
		o.survey().effects[call] = effects
	}
	return effects
}
