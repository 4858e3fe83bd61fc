package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Rewrite says that a call goes through a list or a table of addresses, and replaces what it finds at them. That is
// what a moving collector does to its roots, which are the variables of its callers:
//
//	for (r = roots; r; r = r->next) *r->slot = forward(*r->slot);
//
// It is no Effect because no path from the caller's arguments leads to every node, and it must outlast any number of
// nearer effects.
type Rewrite struct {
	Holder flow.Holder
	Bits   int64 // of what it replaces
	// Visitor is set if each address is only handed to a function pointer, at the position Argument. The outermost
	// caller finds out whether its target writes there.
	Visitor  *symbolic.Value
	Argument int
	Origin   *Origin
}

// maxRewrites bounds Summary.Rewrites.
const maxRewrites = 12

func (r *Rewrite) hash() source.Hash {
	h := symbolic.HashOf(r.Visitor).Mix(uint64(r.Argument)).Mix(uint64(r.Bits))
	return h.MixName(r.Holder.Name).Mix(uint64(r.Holder.Bits)).Mix(uint64(r.Holder.Loads))
}

// findRewrites fills Summary.Rewrites, with the function's own first.
func (c *composition) findRewrites() {
	if c.graph.loops {
		c.findOwnRewrites()
	}
	for block := range c.graph.live() {
		for step := c.Blocks[block].First; step < c.Blocks[block].End; step++ {
			if callee := &c.callees[step]; callee.Summary != nil {
				for _, r := range callee.Rewrites {
					r.Visitor = c.passing(step).Value(r.Visitor)
					c.addRewrite(r, step, nil)
				}
			}
		}
	}
}

// visit is an access through an address that a loop has fetched, or a call through a pointer that is given one.
type visit struct {
	Rewrite
	step  int32
	place *symbolic.Place
}

func (c *composition) findOwnRewrites() {
	var reads, others []visit
	for block := range c.graph.live() {
		for step := c.Blocks[block].First; step < c.Blocks[block].End && c.graph.loopEnd[block] >= 0; step++ {
			c.visitsAt(step, func(v visit, op flow.Op) {
				if op == flow.Read && !slices.ContainsFunc(reads, func(r visit) bool { return r.Holder == v.Holder }) {
					reads = append(reads, v)
				} else if op == flow.Store {
					others = append(others, v)
				}
			})
		}
	}
	// A loop that does not look at the old values only fills in results.
	for _, v := range others {
		if at := slices.IndexFunc(reads, func(r visit) bool { return r.Holder == v.Holder }); at >= 0 {
			v.Bits = reads[at].Bits
			c.addRewrite(v.Rewrite, v.step, v.place)
		}
	}
}

// visitsAt reports the visits that a step in a loop makes, itself or in its callee.
func (c *composition) visitsAt(step int32, found func(visit, flow.Op)) {
	access := func(a flow.Access, origin *Origin) {
		if holder := listedIn(a.Place.Pointer); holder != (flow.Holder{}) && flow.IsWord(a.Place) {
			found(visit{Rewrite{Holder: holder, Bits: a.Place.Bits, Origin: origin}, step, a.Place}, a.Op)
		}
	}
	switch s, callee := &c.Steps[step], &c.callees[step]; {
	case s.Call == nil:
		access(s.Access, nil)
	case s.Call.Function.Function() == nil:
		for i, argument := range s.Call.Arguments {
			if holder := listedIn(argument); holder != (flow.Holder{}) {
				visitor := c.results.Value(s.Call.Function)
				found(visit{Rewrite{Holder: holder, Visitor: visitor, Argument: i}, step, nil}, flow.Store)
			}
		}
	case callee.Summary != nil && slices.ContainsFunc(s.Call.Arguments, variesInLoop):
		for i := range callee.Effects {
			if e := &callee.Effects[i]; e.Place.Kind == symbolic.PlaceDeref && e.Place.Has(symbolic.Arguments) && flow.IsWord(e.Place) {
				access(flow.Access{Place: c.passing(step).Place(e.Place), Op: e.Op}, e.Origin)
			}
		}
	}
}

// listedIn returns the holder from which a pointer, which may be nil, is fetched anew in each pass through a loop. It
// returns zero for any other pointer.
func listedIn(pointer *symbolic.Value) flow.Holder {
	if pointer == nil {
		return flow.Holder{}
	}
	if base := pointer.Base(); base.Kind == symbolic.ValueLoad && variesInLoop(base) {
		return flow.HolderOf(base.Place)
	}
	return flow.Holder{}
}

func variesInLoop(v *symbolic.Value) bool { return v.Has(symbolic.LoopValues) || v.Vague() }

func (c *composition) addRewrite(r Rewrite, step int32, place *symbolic.Place) {
	if r.Visitor != nil {
		if r.Visitor = forCallers(r.Visitor); r.Visitor.Vague() || r.Visitor.IsZero() {
			return
		}
	}
	s, key := c.summary, r.hash()
	if len(s.Rewrites) < maxRewrites && !slices.ContainsFunc(s.Rewrites, func(other Rewrite) bool { return other.hash() == key }) {
		r.Origin = &Origin{c.owner, step, place, r.Origin}
		s.Rewrites = append(s.Rewrites, r)
	}
}
