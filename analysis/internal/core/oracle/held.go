package oracle

import (
	"slices"
	"sync"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// A summary speaks of s->cur->vars, but the expression may reach the same storage through a local copy of s->cur, or
// through a handle. This file gives a call's accesses those other names too.

// copyIn returns where the pointer in a local variable was loaded from, or nil.
func (o *Oracle) copyIn(p *symbolic.Place) *flow.Copy {
	at := slices.IndexFunc(o.facts.Copies, func(c flow.Copy) bool { return c.Of != nil && c.Local.Hash() == p.Hash() })
	if at < 0 {
		return nil
	}
	return &o.facts.Copies[at]
}

// originals returns the loads that a local pointer may be a copy of, or an offset from.
func (o *Oracle) originals(c flow.Copy) (loads []*symbolic.Value, offset bool) {
	if c.Call == nil {
		return []*symbolic.Value{c.Of}, c.Offset
	}
	callee := o.query.Callee(c.Call.Function, len(c.Call.Arguments), c.Call.Signature)
	if callee.Summary == nil {
		return nil, false
	}
	t := callee.Passing(c.Call.Arguments, nil)
	if result := t.Value(callee.Result); result != nil && result.Base().Kind == symbolic.ValueLoad {
		return []*symbolic.Value{result.Base()}, c.Offset || result.Kind == symbolic.ValueOffset
	}
	for _, target := range callee.Targets {
		if target = t.Value(target); target.Kind == symbolic.ValueLoad {
			loads = append(loads, target)
		}
	}
	return loads, true
}

// isAllocated reports whether a local pointer is the result of a call that may return a new object.
func (o *Oracle) isAllocated(c flow.Copy) bool {
	if c.Call == nil {
		return false
	}
	callee := o.query.Callee(c.Call.Function, len(c.Call.Arguments), c.Call.Signature)
	return callee.Summary != nil && callee.Depends.Has(summary.FromFresh)
}

// isCurrent reports whether the calls since a fresh copy was made have left its original as it was, but on cold paths:
//
//	s = r->open[r->depth - 1]; while (word(r) == ',') ... // word reads through s, and opens no other
func (o *Oracle) isCurrent(c flow.Copy) bool {
	return !slices.ContainsFunc(c.Since, func(call *flow.Call) bool {
		targets, _ := o.targets(&summary.IndirectCall{Function: call.Function})
		return targets.Open || len(targets.Functions) == 0 ||
			slices.ContainsFunc(targets.Functions, func(function *symbolic.Value) bool { return o.mayChange(call, function, c) })
	})
}

// mayChange reports whether an earlier call, if it has reached a given function, may have changed a copy's original.
func (o *Oracle) mayChange(call *flow.Call, function *symbolic.Value, c flow.Copy) bool {
	callee := o.query.Callee(function, len(call.Arguments), call.Signature)
	if callee.Summary == nil {
		return true
	}
	for _, e := range callee.Passed(callee.Passing(call.Arguments, nil), len(call.Arguments), call.Attributes) {
		if e.Changes() && !e.IsOnlyListed() && c.IsChangedBy(e.Place) {
			return true
		}
	}
	return false
}

// addAliases repeats accesses under the names that the expression has for their places:
//
//	rows = t->rows; rows[at] = append(t); // append moves t->rows, so it invalidates rows
func (o *Oracle) addAliases(call *Call) {
	own := call.Accesses
	moves := slices.ContainsFunc(own, func(a *Access) bool { return a.Has(summary.Moves) })
	for _, c := range o.facts.Copies {
		if len(own) == 0 || !moves && !c.Fresh {
			continue
		}
		loads, offset := o.originals(c)
		for _, original := range loads {
			o.addAliasesOf(call, own, c, original, offset)
		}
	}
	for _, a := range own {
		if a.Place == summary.Handles {
			o.addHandles(call, a)
		}
	}
}

func (o *Oracle) addAliasesOf(call *Call, own []*Access, c flow.Copy, original *symbolic.Value, offset bool) {
	toLocal := symbolic.Translation{Replace: func(v *symbolic.Value) *symbolic.Value {
		if symbolic.Same(v, original) {
			return symbolic.Load(c.Local)
		}
		return nil
	}}
	allocated := o.isAllocated(c)
	isCurrent := sync.OnceValue(func() bool { return o.isCurrent(c) }) // it may need many summaries
	for _, a := range own {
		switch moves := a.Has(summary.Moves); {
		case moves && allocated && a.Collects():
			// A collector gives back only the parts of a pool that are not in use.
		case moves && (original.Loads(a.Place) || a.Place == summary.Handles && o.isStoredThrough(c.Local, original)):
			call.addAlias(a, c.Local).Original = original.Place
		case !offset && (moves || c.Fresh):
			if p := toLocal.Place(a.Place); p != a.Place && (moves || isCurrent()) {
				call.addAlias(a, p)
			}
		}
	}
}

// addHandles lets a call that compacts the heap rewrite each handle that the expression stores through:
//
//	(*h)[0] = allocate();
func (o *Oracle) addHandles(call *Call, compaction *Access) {
	const maxNodes = 1024
	for n := range order.NodeID(min(len(o.expr.Nodes), maxNodes)) {
		var loads []*symbolic.Value
		switch node := &o.expr.Nodes[n]; {
		case node.Op != order.OpRead && node.Op != order.OpCall || !o.leadsToStore(n):
		case node.Op == order.OpRead:
			loads = []*symbolic.Value{node.Value}
		default:
			loads, _ = o.originals(flow.Copy{Call: o.writtenCall(n)})
		}
		for _, load := range loads {
			if summary.IsHandle(load.Place) {
				call.addAlias(compaction, load.Place)
			}
		}
	}
}

// isStoredThrough reports whether a local pointer was taken from a handle, as *h, and the expression stores through it.
func (o *Oracle) isStoredThrough(local *symbolic.Place, original *symbolic.Value) bool {
	if !summary.IsHandle(original.Place) || original.Place.Pointer.Kind == symbolic.ValueOffset {
		return false
	}
	for n := range order.NodeID(len(o.expr.Nodes)) {
		if node := &o.expr.Nodes[n]; node.Op == order.OpRead && node.Place.Hash() == local.Hash() && o.leadsToStore(n) {
			return true
		}
	}
	return false
}

// writtenCall returns the call at a node, with its arguments as they are written.
func (o *Oracle) writtenCall(n order.NodeID) *flow.Call {
	var values []*symbolic.Value
	for _, operand := range o.expr.Operands(n) {
		values = append(values, o.expr.Nodes[operand].Value)
	}
	return &flow.Call{Function: values[0], Arguments: values[1:], Signature: o.expr.Nodes[n].Signature}
}

// leadsToStore reports whether a pointer that is read gives the address that an assignment writes to. Only those are
// taken for handles, since reading at a stale address mostly still gives the right value.
func (o *Oracle) leadsToStore(n order.NodeID) bool {
	followed := false
	for parent := o.expr.Nodes[n].Parent; parent != order.NoNode; n, parent = parent, o.expr.Nodes[parent].Parent {
		switch node := &o.expr.Nodes[parent]; node.Op {
		case order.OpDeref:
			followed = true
		case order.OpAssign:
			return followed && n != parent-1
		case order.OpOperator, order.OpMember:
		default:
			return false
		}
	}
	return false
}

func (c *Call) addAlias(of *Access, p *symbolic.Place) *Access {
	alias := *of
	if alias.Place = p; alias.Writes() {
		c.Accesses = append(slices.Clip(c.Accesses), &alias)
	} else {
		c.Accesses = slices.Insert(slices.Clip(c.Accesses), 0, &alias)
	}
	return &alias
}
