package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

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
	place *symbolic.Place
	value *symbolic.Value // nil if it is unknown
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
	settled    map[*symbolic.Value]*symbolic.Value // by the values of the nodes passed so far
	stores     map[uint64][]store
	unknowns   uint64
	accesses   []access
	conditions map[NodeID]*symbolic.Value // of the operators that branch
	inside     [][2]access                // from Effects.Unsequenced
	// shared holds some places that have been settled for the call at hand. Its effects are mostly members of a few.
	shared [32]struct{ written, settled *symbolic.Place }
}

// resolve finds the accesses in the order of their nodes, and the settled condition of each branch.
func resolve(t *tree, oracle Oracle) *resolver {
	r := &resolver{
		tree: t, oracle: oracle,
		settled: map[*symbolic.Value]*symbolic.Value{}, stores: map[uint64][]store{}, conditions: map[NodeID]*symbolic.Value{},
	}
	r.accesses = make([]access, 0, len(t.Nodes)/3+1) // a variable that is read takes two nodes and an operator
	for r.now = range NodeID(len(t.Nodes)) {
		r.visit(&t.Nodes[r.now])
	}
	return r
}

func (r *resolver) visit(node *Node) {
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
		r.record(Access{Place: symbolic.FloatFlags, Write: true, Sticky: true})
		r.record(Access{Place: symbolic.FloatModes})
	case OpCall:
		r.call(node)
	case OpAnd, OpOr, OpConditional:
		r.conditions[r.now] = r.value(r.Nodes[r.firstOperand(r.now)].Value)
	}
}

func (r *resolver) call(node *Node) {
	operands := r.Operands(r.now)
	values := make([]*symbolic.Value, len(operands))
	for i, operand := range operands {
		values[i] = r.value(r.Nodes[operand].Value)
	}
	effects := r.oracle.Call(r.now, values[0], values[1:])
	places := make([]*symbolic.Place, len(effects.Accesses))
	r.accesses = slices.Grow(r.accesses, len(effects.Accesses))
	clear(r.shared[:])
	for i, a := range effects.Accesses {
		a.Place = r.currentPlace(a.Place)
		places[i] = a.Place
		r.record(a)
	}
	for _, pair := range effects.Unsequenced {
		if r.at[r.now].block == NoNode { // or else it is judged as a full expression of its own
			r.inside = append(r.inside, [2]access{{pair[0], r.now, r.now, true, 0}, {pair[1], r.now, r.now, true, 0}})
		}
	}
	if effects.Result != nil {
		r.remember(node.Value, r.current(effects.Result))
	}
	for i, a := range effects.Accesses {
		if a.Write && !a.Relocates {
			r.store(places[i], nil)
		}
	}
}

func (r *resolver) record(a Access) {
	if a.Place.IsFloatEnvironment() && !r.FenvAccess {
		return
	}
	made := access{Access: a, node: r.now, origin: r.now, guarded: r.Nodes[r.now].Op == OpCall}
	if block := r.at[r.now].block; block != NoNode {
		made.node, made.guarded = block, true
	}
	r.accesses = append(r.accesses, made)
}

func (r *resolver) remember(v, settled *symbolic.Value) {
	if v != symbolic.Unknown() {
		r.settled[v] = settled
	}
}

func (r *resolver) place(p *symbolic.Place) *symbolic.Place { return p.Rebuild(r.value) }

// value settles the value of a node that has been passed.
func (r *resolver) value(v *symbolic.Value) *symbolic.Value {
	if v.Settled() {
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
func (r *resolver) current(v *symbolic.Value) *symbolic.Value {
	if v.Kind == symbolic.ValueLoad && !v.Settled() {
		return r.load(r.currentPlace(v.Place))
	}
	return r.settle(v, r.current, r.load)
}

func (r *resolver) currentPlace(p *symbolic.Place) *symbolic.Place {
	if p.Kind == symbolic.PlaceMember {
		if parent := r.currentPlace(p.Parent); parent != p.Parent {
			return symbolic.Member(parent, p.Field)
		}
		return p
	}
	slot, unknowns := &r.shared[p.Anchor()>>8%uint64(len(r.shared))], r.unknowns
	if slot.written == p {
		return slot.settled
	}
	settled := p.Rebuild(r.current)
	if r.unknowns == unknowns { // or else it differs each time, as through a volatile pointer
		slot.written, slot.settled = p, settled
	}
	return settled
}

// initial settles a value whose loads happened before the expression.
func (r *resolver) initial(v *symbolic.Value) *symbolic.Value {
	return r.settle(v, r.initial, func(p *symbolic.Place) *symbolic.Value { return symbolic.LoadAfter(p, 0) })
}

func (r *resolver) settle(v *symbolic.Value, operand func(*symbolic.Value) *symbolic.Value, load func(*symbolic.Place) *symbolic.Value) *symbolic.Value {
	switch {
	case v.Settled():
		return v
	case v.Kind == symbolic.ValueLoad:
		return load(v.Place.Rebuild(operand))
	case v.Kind == symbolic.ValueUnknown:
		return symbolic.Opaque(r.unique().Mix(1), v.Text).SettleOpaque()
	case v.Kind == symbolic.ValueOpaque:
		return v.SettleOpaque()
	}
	return v.Rebuild(operand, func(p *symbolic.Place) *symbolic.Place { return p.Rebuild(operand) })
}

func (r *resolver) unique() source.Hash {
	r.unknowns++
	return source.Hash(r.unknowns).Mix(0)
}

// load returns what a settled place holds now.
func (r *resolver) load(p *symbolic.Place) *symbolic.Value {
	if p.Volatile {
		return symbolic.LoadAfter(p, r.unique())
	}
	last := r.lastStore(p)
	if last == nil {
		if known := r.oracle.Known(p); known != nil {
			return r.initial(known)
		}
		return symbolic.LoadAfter(p, 0)
	}
	arm := r.at[last.node].arm
	if last.value != nil && last.place.Hash() == p.Hash() && (arm == NoNode || r.Contains(arm, r.now)) {
		return last.value
	}
	return symbolic.LoadAfter(p, source.Hash(last.node+1))
}

func (r *resolver) store(p *symbolic.Place, v *symbolic.Value) {
	r.stores[p.Anchor()] = append(r.stores[p.Anchor()], store{p, v, r.now})
}

// lastStore returns the latest write that certainly overlaps a place, or nil.
func (r *resolver) lastStore(p *symbolic.Place) (last *store) {
	for part := p; part != nil && len(r.stores) > 0; part = part.Enclosing() {
		stores := r.stores[part.Anchor()]
		for i := len(stores) - 1; i >= max(0, len(stores)-recentStores); i-- {
			s := &stores[i]
			if last != nil && s.node <= last.node {
				break
			}
			if (part == p && s.place.Intersects(p) || s.place.Covers(p)) && !r.excludes(s.node) {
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

// emptyOracle is the Oracle for an expression that is judged by itself: calls do nothing, and nothing is known of
// pointers.
type emptyOracle struct{}

func (emptyOracle) Known(*symbolic.Place) *symbolic.Value                   { return nil }
func (emptyOracle) Call(NodeID, *symbolic.Value, []*symbolic.Value) Effects { return Effects{} }
func (emptyOracle) Reaches(*symbolic.Value, symbolic.Object) bool           { return true }
func (emptyOracle) Handlers() []Handler                                     { return nil }
