package order

import "seqpoint/analysis/internal/source"

// access is an Access made by one of the expression's events.
type access struct {
	Access
	node    NodeID // whose event makes it
	origin  NodeID // the same, except inside a statement expression
	guarded bool
	cell    int32
}

// store is a write that later loads may see.
type store struct {
	place *Place
	value *Value // nil if it is unknown
	node  NodeID
}

// recentStores is how many writes to one object a load looks back over. A load that finds none gives the value from
// the start of the expression, so past this the judgement is as if the object had not changed.
const recentStores = 32

// resolver evaluates an expression symbolically from left to right, and so gives each access its place. Where
// another order would give other places, the object that makes the difference has a conflict of its own.
//
// A value is settled once each load in it is tied to the write that it sees, so that a[i] before and after i++ differ.
type resolver struct {
	*tree
	oracle     Oracle
	now        NodeID
	settled    map[*Value]*Value // by the values of the nodes passed so far
	stores     map[uint64][]store
	unknowns   uint64
	accesses   []access
	conditions map[NodeID]*Value // of the operators that branch
}

// resolve returns the accesses in the order of their nodes, and the settled condition of each branch.
func resolve(t *tree, oracle Oracle) ([]access, map[NodeID]*Value) {
	r := resolver{
		tree: t, oracle: oracle,
		settled: map[*Value]*Value{}, stores: map[uint64][]store{}, conditions: map[NodeID]*Value{},
	}
	r.accesses = make([]access, 0, len(t.Nodes)/3+1) // a variable that is read takes two nodes and an operator
	for r.now = range NodeID(len(t.Nodes)) {
		r.step(&t.Nodes[r.now])
	}
	return r.accesses, r.conditions
}

func (r *resolver) step(node *Node) {
	switch node.Op {
	case OpRead:
		p := r.place(node.Place)
		r.remember(node.Value, r.load(p))
		r.record(Access{Place: p})
	case OpAssign, OpCompound, OpIncrement:
		p := r.place(node.Place)
		r.record(Access{Place: p, Write: true})
		r.store(p, r.value(node.Stored))
	case OpInitialize:
		// Outside a statement expression the elements that could read the object are not ordered after this one.
		if r.at[r.now].block != NoNode {
			r.store(r.place(node.Place), r.value(node.Stored))
		}
	case OpStore:
		r.record(Access{Place: r.place(node.Place), Write: true})
	case OpRaise:
		r.record(Access{Place: FloatFlags, Write: true, Sticky: true})
		r.record(Access{Place: FloatModes})
	case OpCall:
		r.call(node)
	case OpAnd, OpOr, OpConditional:
		r.conditions[r.now] = r.value(r.Nodes[r.firstOperand(r.now)].Value)
	}
}

func (r *resolver) call(node *Node) {
	operands := r.Operands(r.now)
	values := make([]*Value, len(operands))
	for i, operand := range operands {
		values[i] = r.value(r.Nodes[operand].Value)
	}
	effects := r.oracle.Call(r.now, values[0], values[1:])
	places := make([]*Place, len(effects.Accesses))
	for i, a := range effects.Accesses {
		a.Place = a.Place.rebuild(r.current)
		places[i] = a.Place
		r.record(a)
	}
	if effects.Result != nil {
		r.remember(node.Value, r.current(effects.Result))
	}
	for i, a := range effects.Accesses {
		if a.Write {
			r.store(places[i], nil)
		}
	}
}

func (r *resolver) record(a Access) {
	if a.Place.isFloatEnvironment() && !r.FenvAccess {
		return
	}
	made := access{Access: a, node: r.now, origin: r.now, guarded: r.Nodes[r.now].Op == OpCall}
	if block := r.at[r.now].block; block != NoNode {
		made.node, made.guarded = block, true
	}
	r.accesses = append(r.accesses, made)
}

func (p *Place) isFloatEnvironment() bool { return p.sum == FloatFlags.sum || p.sum == FloatModes.sum }

func (r *resolver) remember(v, settled *Value) {
	if v != unknown {
		r.settled[v] = settled
	}
}

func (r *resolver) place(p *Place) *Place { return p.rebuild(r.value) }

// value settles the value of a node that has been passed.
func (r *resolver) value(v *Value) *Value {
	if v.settled {
		return v
	}
	settled, ok := r.settled[v]
	if !ok {
		settled = r.settle(v, r.value, r.load)
		r.remember(v, settled)
	}
	return settled
}

// current settles a value whose loads happen now.
func (r *resolver) current(v *Value) *Value { return r.settle(v, r.current, r.load) }

// initial settles a value whose loads happened before the expression.
func (r *resolver) initial(v *Value) *Value {
	return r.settle(v, r.initial, func(p *Place) *Value { return loadAfter(p, 0) })
}

func (r *resolver) settle(v *Value, operand func(*Value) *Value, load func(*Place) *Value) *Value {
	switch {
	case v.settled:
		return v
	case v.Kind == ValueLoad:
		return load(v.Place.rebuild(operand))
	case v.Kind == ValueUnknown:
		return &Value{Kind: ValueOpaque, settled: true, Text: v.Text, sum: atom(ValueUnknown, r.unique())}
	case v.Kind == ValueOpaque:
		return &Value{Kind: ValueOpaque, settled: true, Text: v.Text, sum: v.sum, constant: v.constant}
	}
	return v.rebuild(operand, func(p *Place) *Place { return p.rebuild(operand) })
}

func (r *resolver) unique() source.Hash {
	r.unknowns++
	return source.Hash(r.unknowns).Mix(0)
}

// load returns what a settled place holds now.
func (r *resolver) load(p *Place) *Value {
	if p.Volatile {
		return loadAfter(p, r.unique())
	}
	last := r.lastStore(p)
	if last == nil {
		if known := r.oracle.Known(p); known != nil {
			return r.initial(known)
		}
		return loadAfter(p, 0)
	}
	arm := r.at[last.node].arm
	if last.value != nil && last.place.Hash() == p.Hash() && (arm == NoNode || r.Contains(arm, r.now)) {
		return last.value
	}
	return loadAfter(p, source.Hash(last.node+1))
}

// loadAfter returns a settled load that sees a given write, or none if that is 0.
func loadAfter(p *Place, write source.Hash) *Value {
	v := Load(p)
	v.settled = true
	if write != 0 {
		v.sum = atom(ValueLoad, p.Hash().MixHash(write))
	}
	return v
}

func (r *resolver) store(p *Place, v *Value) {
	r.stores[p.sum] = append(r.stores[p.sum], store{p, v, r.now})
}

// lastStore returns the latest write that certainly overlaps a place, or nil.
func (r *resolver) lastStore(p *Place) (last *store) {
	for part := p; part != nil && len(r.stores) > 0; part = part.enclosing() {
		stores := r.stores[part.sum]
		for i := len(stores) - 1; i >= max(0, len(stores)-recentStores); i-- {
			s := &stores[i]
			if last != nil && s.node <= last.node {
				break
			}
			if (part == p && s.place.intersects(p) || s.place.Covers(p)) && !r.excludes(s.node) {
				last = s
			}
		}
	}
	return last
}

// excludes reports whether an earlier node is in the other arm of a conditional around the current one.
func (r *resolver) excludes(earlier NodeID) bool {
	if r.at[earlier].arm == NoNode {
		return false
	}
	meet := r.meet(earlier, r.now)
	return meet != r.now && r.inOppositeArms(earlier, meet)
}

// ignorance is the Oracle that knows nothing.
type ignorance struct{}

func (ignorance) Known(*Place) *Value                   { return nil }
func (ignorance) Call(NodeID, *Value, []*Value) Effects { return Effects{} }
func (ignorance) Reaches(*Value, Object) bool           { return true }
func (ignorance) Handlers() []Handler                   { return nil }
