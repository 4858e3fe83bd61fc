package flow

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Bounds on what is tracked in one function. Beyond them values are unknown.
const (
	maxTracked    = 1 << 21 // variables times branches
	maxRemembered = 12      // stores to memory
)

// variables are a function's automatic objects.
type variables struct {
	byObject   map[source.Hash]*variable
	tracked    []*variable // by slot
	parameters []*variable
}

// variable is a local or a parameter. Unless its address escapes, only an assignment to it can change it, and it has
// a slot in each abstract state; otherwise it is memory like any other.
type variable struct {
	object     symbolic.Object
	slot       int // -1 if it has none
	escapes    bool
	writtenAt  []int32 // the positions of blocks
	replacedAt []int32 // those where a write does more than add to it
	loans      []Loan  // so far
}

// findVariables looks ahead through the function for what it assigns to, and for the addresses that it gives away.
func (f *walk) findVariables(sequence []int32, parameters []symbolic.Object, whole *Definition) {
	f.byObject = map[source.Hash]*variable{}
	var all []*variable
	variableFor := func(o *symbolic.Object) *variable {
		v := f.byObject[o.Hash()]
		if v == nil {
			v = &variable{object: *o, slot: -1}
			f.byObject[o.Hash()], all = v, append(all, v)
		}
		return v
	}
	for i := range parameters {
		if parameters[i].Name != 0 {
			f.parameters = append(f.parameters, variableFor(&parameters[i]))
		}
	}
	if whole != nil {
		f.addFromWhole(whole, variableFor)
	}
	branches := len(sequence)
	for at, block := range sequence {
		for _, index := range f.cfg[block].Exprs {
			e := f.body.Exprs[index].Expr
			for n := range e.Nodes {
				switch node := &e.Nodes[n]; {
				case node.Op.Branches():
					branches++
				case node.Op.Writes(), node.Op == order.OpInitialize, node.Op == order.OpStore:
					if o, _ := node.Place.Root(); o.IsAutomatic() {
						v := variableFor(o)
						v.writtenAt = append(v.writtenAt, int32(at))
						if !onlyAdds(node) {
							v.replacedAt = append(v.replacedAt, int32(at))
						}
					}
				case node.Op == order.OpAddress && !isOnlyIndexed(e, node):
					if o := node.Value.Pointee(); o.IsAutomatic() || o.IsStatic() {
						variableFor(o).escapes = true
					}
				}
			}
		}
	}
	for _, v := range all {
		if v.object.Storage == symbolic.Parameter && !v.escapes && len(v.writtenAt) == 0 {
			f.definition.unchanged = append(f.definition.unchanged, v.object.Name)
		}
		if v.escapes {
			f.definition.exposed = append(f.definition.exposed, v.object)
		} else if len(f.tracked) < maxTracked/branches {
			v.slot, f.tracked = len(f.tracked), append(f.tracked, v)
		}
	}
}

// onlyAdds reports whether a write is like p++ or p += n.
func onlyAdds(write *order.Node) bool {
	if write.Stored == nil {
		return false
	}
	op, _ := OperationOf(write)
	return op == Add
}

// isOnlyIndexed reports whether an address serves only to reach an element, as in a[i].
func isOnlyIndexed(e *order.Expr, address *order.Node) bool {
	parent := address.Parent
	if parent != order.NoNode && e.Nodes[parent].Op == order.OpOperator {
		parent = e.Nodes[parent].Parent
	}
	return parent != order.NoNode && e.Nodes[parent].Op == order.OpDeref
}

// variableOf returns the variable that a place is a part of, or nil.
func (vs *variables) variableOf(p *symbolic.Place) *variable {
	if o, _ := p.Root(); o.IsAutomatic() {
		return vs.byObject[o.Hash()]
	}
	return nil
}

// isPrivate reports whether no call and no store through a pointer can change a place.
func (vs *variables) isPrivate(p *symbolic.Place) bool {
	v := vs.variableOf(p)
	return v != nil && !v.escapes
}

// abstractState is what holds at one point of a function, on every path to it.
type abstractState struct {
	bindings []*binding // by slot; nil for a variable that has no value yet
	shared   bool       // another state has the same bindings, so they must be copied before a change
	memory   []stored   // the latest stores to anything but whole tracked variables; never changed in place
	epoch    int32      // moves whenever memory may have changed
	when     *Condition
	signals  Signals
}

// binding is one value of a variable.
type binding struct {
	// value is in terms of the function's entry. A load in it may be from before or after a store.
	value *symbolic.Value
	// written is the value as the assignment computed it, and inputs says what its loads gave. It is nil if there is
	// no such assignment, or it cannot be repeated.
	written *symbolic.Value
	inputs  []input
	def     Def
	copied  *copied // where its pointer comes from, or nil
	*variable
	identity int32
}

type stored struct {
	place *symbolic.Place
	value *symbolic.Value
}

// enterFunction gives the parameters their values. One whose address is taken is memory, and is stored to.
func (f *walk) enterFunction() {
	f.bindings = make([]*binding, len(f.tracked))
	for _, v := range f.parameters {
		whole := symbolic.Variable(v.object, symbolic.Shape{})
		def := f.define(DefNode{Kind: ParameterDef, Index: int32(slices.Index(f.Parameters, v.object.Name))})
		if v.slot >= 0 {
			f.bindings[v.slot] = f.newBinding(v, symbolic.Load(whole), def)
		} else if v.escapes {
			f.add(Step{Access: Access{Place: whole, Op: Store}, Stored: def}, nil)
		}
	}
}

func (f *walk) newBinding(v *variable, value *symbolic.Value, def Def) *binding {
	return &binding{value: value, def: def, variable: v, identity: f.next()}
}

func (k *abstractState) bind(b *binding) {
	if k.shared {
		k.bindings, k.shared = slices.Clone(k.bindings), false
	}
	k.bindings[b.slot] = b
}

func (b *binding) held() *symbolic.Value {
	if b == nil {
		return symbolic.Unknown()
	}
	return b.value
}

func (b *binding) defined() Def {
	if b == nil {
		return 0
	}
	return b.def
}

// forget makes the values of some variables unknown, and all memory but the members of other private variables. It
// returns their new bindings, each with a Def whose Right is left open for carryBack.
func (f *walk) forget(changes func(*variable) bool) (renewed []*binding) {
	for _, v := range f.tracked {
		if changes(v) {
			old := f.bindings[v.slot]
			b := f.newBinding(v, inLoop(old.held()), f.define(DefNode{Kind: CombinedDef, Left: old.defined()}))
			if old != nil {
				b.copied = joinCopies(old.copied, nil)
			}
			f.bind(b)
			renewed = append(renewed, b)
		}
	}
	f.forgetMemory(func(p *symbolic.Place) bool { return !f.isPrivate(p) || changes(f.variableOf(p)) })
	f.epoch = f.next()
	return renewed
}

// carryBack adds the values at the end of a pass through a loop to those at its head.
func (f *walk) carryBack(carried []*binding) {
	for _, head := range carried {
		if now := f.bindings[head.slot].defined(); now != head.def {
			both := f.combine(f.Defs[head.def].Right, now)
			f.Defs[head.def].Right = both
		}
	}
}

func inLoop(first *symbolic.Value) *symbolic.Value {
	if first.Vague() || first.IsInLoop() {
		return first
	}
	return symbolic.Unary(symbolic.InLoop, first)
}

func (k *abstractState) forgetMemory(changes func(*symbolic.Place) bool) {
	changed := func(s stored) bool { return changes(s.place) }
	if slices.ContainsFunc(k.memory, changed) {
		k.memory = slices.DeleteFunc(slices.Clone(k.memory), changed)
	}
}

// remember notes a store to memory, and forgets what it may have overwritten.
func (f *walk) remember(p *symbolic.Place, value *symbolic.Value) {
	private := f.isPrivate(p)
	if !private {
		f.epoch = f.next()
	}
	f.forgetMemory(func(other *symbolic.Place) bool {
		return private == f.isPrivate(other) && symbolic.Compare(p, other) != symbolic.Apart
	})
	// Only pointers are worth following through memory.
	if !p.Vague() && !p.Volatile && MayHoldPointer(p) {
		kept := f.memory[max(0, len(f.memory)-maxRemembered+1):]
		f.memory = slices.Concat(kept, []stored{{p, value}})
	}
}

// recall returns what memory is known to hold at a place, or nil.
func (k *abstractState) recall(p *symbolic.Place) *symbolic.Value {
	for _, s := range k.memory {
		if s.place.Hash() == p.Hash() {
			return s.value
		}
	}
	return nil
}

// join returns what holds after either of two paths.
func (f *walk) join(a, b abstractState) abstractState {
	when, choice := joinConditions(a.when, b.when)
	a.when, a.signals = when, a.signals.join(b.signals)
	for slot, other := range b.bindings {
		own := a.bindings[slot]
		if own == other {
			continue
		}
		value := own.held()
		switch {
		case symbolic.Same(value, other.held()):
		case choice != nil && !choice.Vague() && !value.Vague() && !other.held().Vague():
			value = symbolic.FoldBinary(symbolic.Question, choice, symbolic.Binary(symbolic.Colon, value, other.value)).OrUnknown()
		default:
			value = symbolic.Unknown()
		}
		joined := f.newBinding(f.tracked[slot], value, f.combine(own.defined(), other.defined()))
		if own != nil && other != nil {
			joined.copied = joinCopies(own.copied, other.copied)
		} else {
			joined.copied = cmp.Or(own, other).copied
		}
		a.bind(joined)
	}
	if a.epoch != b.epoch {
		a.epoch = f.next()
	}
	a.forgetMemory(func(p *symbolic.Place) bool { return !symbolic.Same(a.recall(p), b.recall(p)) })
	return a
}
