package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Assumption says what an access is inferred from, when the function's body is not in sight.
type Assumption uint8

// The assumptions.
const (
	Known Assumption = iota
	// OutParameter: the function is given the address of a variable that it may change, as in f(&n).
	OutParameter
	// Reader: the function is called more than once, with one handle that it may change or with no arguments.
	Reader
)

// assume gives a call to an unknown function the accesses that the call site suggests:
//
//	g(parse(&n), n); // parse may write n
//	next(in) - next(in); // next may advance in
func (o *Oracle) assume(call *Call, outParameters bool) {
	signature := o.expr.Nodes[call.Node].Signature
	var handle *symbolic.Value
	for i, argument := range call.Arguments {
		mutable := i < 16 && signature.Mutable&(1<<i) != 0
		if p := argument.Place; argument.Kind == symbolic.ValueAddress && isVariable(p) && (mutable || !signature.Declared) {
			// As a void *, a parameter or a pointer is more likely to be sent than filled in.
			isTyped := mutable && signature.Untyped&(1<<i) == 0
			if outParameters && (isTyped || p.Object.Storage != symbolic.Parameter && (!mutable || !flow.IsPointer(p))) {
				call.addAssumed(p, OutParameter)
			}
		}
		// Without its header, a function's first argument is taken for its handle.
		isPointer := argument.IsAddress() || argument.Kind == symbolic.ValueLoad && flow.MayHoldPointer(argument.Place)
		if handle == nil && argument.Function() == nil && !argument.IsText() && !argument.IsZero() &&
			(mutable || (!signature.Declared || signature.Unknown&1 != 0) && i == 0 && isPointer) {
			handle = argument
		}
	}
	if signature.Void || !o.isCalledAgain(call.Node) {
		return
	}
	state := symbolic.State("the state of " + o.expr.Nodes[call.Node].Text.String())
	if handle != nil {
		call.addAssumed(symbolic.Deref(symbolic.Offset(symbolic.Decay(state), handle, 1), symbolic.Shape{Bits: 8}), Reader)
	} else if len(call.Arguments) == 0 {
		call.addAssumed(state, Reader)
	}
}

// isVariable reports whether a place is a number or a pointer, in a local variable or with a name of its own. A whole
// structure does not count: f(&s) mostly just reads s.
func isVariable(p *symbolic.Place) bool {
	object, _ := p.Root()
	return !p.Volatile && !p.Atomic && (object.IsAutomatic() || p.Kind == symbolic.PlaceObject) &&
		(p.Class != 0 || p.Bits == 8 || p.Bits == 0 && object.IsAutomatic())
}

func (c *Call) addAssumed(p *symbolic.Place, assumption Assumption) {
	read := &Access{Call: c, Assumed: assumption, ResultDepends: []summary.Dependence{{Traits: summary.Consumed}}}
	write := &Access{Call: c, Assumed: assumption}
	read.Place, write.Place, write.Op, write.Roles = p, p, flow.Modify, summary.Consumes
	if f := c.Function.Function(); f != nil && assumption == Reader && summary.IsGenerator(f.Name) {
		write.Roles |= summary.Draws
	}
	c.Accesses = append(slices.Insert(c.Accesses, 0, read), write)
}

// isCalledAgain reports whether the expression has another call to a function that is written the same.
func (o *Oracle) isCalledAgain(call order.NodeID) bool {
	if o.called == nil {
		o.called = map[source.Name]int{}
		for n := range o.expr.Nodes {
			if node := &o.expr.Nodes[n]; node.Op == order.OpCall {
				o.called[node.Text]++
			}
		}
	}
	return o.called[o.expr.Nodes[call].Text] > 1
}
