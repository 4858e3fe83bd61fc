package oracle

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// addRewrites adds a call's writes to the local variables whose addresses it finds on a list:
//
//	protect(&box); fill(box, allocate()); // allocate may collect, and give box the object's new address
func (o *Oracle) addRewrites(call *Call, from pending, callee summary.Callee, t *symbolic.Translation) {
	o.local = o.local || len(callee.Rewrites) > 0
	for _, r := range callee.Rewrites {
		for _, loan := range o.facts.Loans {
			if loan.Local.Bits != r.Bits || !o.isHeldBy(loan, r.Holder) {
				continue
			}
			a := &Access{Call: call, Target: from.target, through: from.through}
			a.Place, a.Op, a.Rarity, a.Origin = loan.Local, flow.Modify, summary.Cold, r.Origin
			if r.Visitor != nil {
				write := o.writeThrough(t.Value(r.Visitor), r.Argument)
				if write == nil {
					continue // it only marks
				}
				a.through, a.Origin = append(slices.Clip(a.through), r.Origin), write.Origin
			}
			if o.isUsedAsReference(loan.Local) {
				a.Roles, a.Rarity = summary.Moves, summary.Seldom
			}
			call.Accesses = append(call.Accesses, a)
		}
	}
}

// isHeldBy reports whether a loan has put the variable's address in a holder.
func (o *Oracle) isHeldBy(loan flow.Loan, holder flow.Holder) bool {
	if loan.Call == nil {
		return loan.Holder == holder
	}
	arguments := loan.Call.Arguments
	callee := o.query.Callee(loan.Call.Function, len(arguments), loan.Call.Signature)
	if callee.Summary == nil {
		return false
	}
	for _, e := range callee.Passed(callee.Passing(arguments, nil), len(arguments), loan.Call.Attributes) {
		if e.Op == flow.Store && symbolic.Same(e.Operand, symbolic.AddressOf(loan.Local)) && flow.HolderOf(e.Place) == holder {
			return true
		}
	}
	return false
}

// writeThrough returns the write that a target of a function pointer makes where one of its arguments points, or nil.
func (o *Oracle) writeThrough(function *symbolic.Value, argument int) *summary.Effect {
	targets, _ := o.targets(&summary.IndirectCall{Function: function})
	for _, target := range targets.Functions {
		callee := o.query.Callee(target, argument+1, order.Signature{})
		if callee.Summary == nil || argument >= len(callee.Parameters) {
			continue
		}
		for i := range callee.Effects {
			e := &callee.Effects[i]
			if pointer := e.Place.Pointer; e.Changes() && e.Op != flow.Free && pointer != nil && pointer.IsArgument() &&
				pointer.Place.Object.Name == callee.Parameters[argument] {
				return e
			}
		}
	}
	return nil
}

// isUsedAsReference reports whether the expression may take a variable for the address of an object. It does not if the
// variable is too narrow, or each read only decodes a number or a tag: n >> 1, v & 7
func (o *Oracle) isUsedAsReference(local *symbolic.Place) bool {
	nodes := o.expr.Nodes
	return (flow.MayHoldPointer(local) || local.Bits >= 64) && slices.ContainsFunc(nodes, func(n order.Node) bool {
		if n.Op != order.OpRead || n.Place.Hash() != local.Hash() {
			return false
		}
		user := n.Parent
		for user != order.NoNode && nodes[user].Op == order.OpOperator && symbolic.IsConversion(nodes[user].Text) {
			user = nodes[user].Parent
		}
		return user == order.NoNode || nodes[user].Op != order.OpOperator || !decodesNumber(nodes[user].Value)
	})
}

// decodesNumber reports whether an operation leaves too little of an address to follow.
func decodesNumber(v *symbolic.Value) bool {
	if v.Is(symbolic.BitAnd) {
		const largestTag = 0xffff
		mask, known := v.Right.Constant()
		return known && 0 <= mask && mask <= largestTag
	}
	return v.Is(symbolic.ShiftRight)
}
