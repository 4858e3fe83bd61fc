package effects

import (
	"slices"

	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// facts is what is known of the variables that a full expression reads, when it starts.
type facts struct {
	values  []fact
	results []result
}

// result says that a variable holds what a call returned.
type result struct {
	place source.Hash
	call  *call
}

// Bounds on the facts for one full expression.
const (
	maxFactVariables = 24
	maxFactBindings  = 16 // the assignments behind one fact
)

// repeatable returns a value that has just been stored, with what its loads gave, if computing it again from the same
// inputs would give the same.
func (f *flow) repeatable(v *symbolic.Value) (*symbolic.Value, []input) {
	if v.Vague() || !isSmall(v) {
		return nil, nil
	}
	var inputs []input
	if contains(v, func(part *symbolic.Value) bool {
		meaning, known := f.meanings[part]
		switch {
		case part.Kind == symbolic.ValueOpaque:
			return meaning.value != part
		case part.Kind != symbolic.ValueLoad:
			return known || isTemporary(part)
		}
		inputs = append(inputs, meaning)
		return meaning.written == nil || part.Place.Volatile || meaning.from == nil && f.isPrivate(part.Place)
	}) {
		return nil, nil
	}
	return v, inputs
}

// isTemporary reports whether v is the address of an object that has an identity only within one expression.
func isTemporary(v *symbolic.Value) bool {
	o := objectBehind(v)
	return o != nil && o.Storage == symbolic.Temporary
}

// isAbsolute reports whether v means the same in every expression of the program.
func isAbsolute(v *symbolic.Value) bool {
	return isFixed(v) && !contains(v, func(part *symbolic.Value) bool { return isOnward(part) || isTemporary(part) })
}

// derivation is a variable's value in terms of what holds now, and the bindings that it came from.
type derivation struct {
	place *symbolic.Place
	value *symbolic.Value // nil if there is nothing to say
	from  []*binding
}

// recordFacts keeps what could make a difference to the verdict on the current expression: an address or a constant, a
// copy of a static object, or a tie between two of its variables. Any other fact would only obscure the names in a
// message.
func (f *flow) recordFacts(index int32) {
	var known facts
	var derivations []derivation
	var seen []source.Hash
	for n := range f.expr.Nodes {
		node := &f.expr.Nodes[n]
		if node.Op != order.OpRead || len(seen) == maxFactVariables || slices.Contains(seen, node.Place.Hash()) {
			continue
		}
		p := node.Place
		v := f.variableOf(p)
		if v == nil || v.slot < 0 || p.Kind != symbolic.PlaceObject || f.bindings[v.slot] == nil {
			continue
		}
		seen = append(seen, p.Hash())
		b, d := f.bindings[v.slot], derivation{place: p}
		if value := f.express(b, p, &d.from); !loads(value, p) {
			d.value = value
		}
		derivations = append(derivations, d)
		if c := f.results[b.value.Hash()]; c != nil && functionOf(c.function) != nil {
			known.results = append(known.results, result{p.Hash(), c})
		}
	}
	for i, d := range derivations {
		if d.value != nil && (isAbsolute(d.value) || namesObject(d.value) || isTied(derivations, i)) {
			known.values = append(known.values, fact{d.place.Hash(), d.value})
		}
	}
	known.values = append(known.values, f.memoryFacts()...)
	if known.values != nil || known.results != nil {
		if f.definition.facts == nil {
			f.definition.facts = map[int32]facts{}
		}
		f.definition.facts[index] = known
	}
}

// express returns a binding's value in terms of what holds now. The variable's place is p.
func (f *flow) express(b *binding, p *symbolic.Place, from *[]*binding) *symbolic.Value {
	*from = append(*from, b)
	isStale := func(in input) bool { return in.from == nil && in.epoch != f.epoch && !isAbsolute(in.value) }
	switch {
	case isAbsolute(b.value):
		return b.value
	case b.written != nil && len(*from) < maxFactBindings && !slices.ContainsFunc(b.inputs, isStale):
		return b.written.Substitute(func(load *symbolic.Value) *symbolic.Value {
			switch at := slices.IndexFunc(b.inputs, func(in input) bool { return in.written == load }); {
			case at >= 0 && b.inputs[at].from != nil:
				return f.express(b.inputs[at].from, load.Place, from)
			case at >= 0 && isAbsolute(b.inputs[at].value):
				return b.inputs[at].value
			}
			return nil
		})
	case f.bindings[b.slot] == b:
		return symbolic.Load(p)
	}
	return symbolic.Opaque(source.Hash(b.identity).MixName(b.object.Name), b.object.Name)
}

// namesObject reports whether a value involves an address, or a static object, that a call could also get at.
func namesObject(v *symbolic.Value) bool {
	return contains(v, func(part *symbolic.Value) bool {
		if part.Place == nil {
			return false
		}
		o, _ := part.Place.Root()
		return isStatic(o) || o != nil && isAddress(part)
	})
}

// isTied reports whether one derivation shares a binding with another.
func isTied(all []derivation, i int) bool {
	for j, other := range all {
		if j != i && slices.ContainsFunc(other.from, func(b *binding) bool { return slices.Contains(all[i].from, b) }) {
			return true
		}
	}
	return false
}

// memoryFacts returns the addresses that memory is known to hold, where its own address has not changed either.
func (f *flow) memoryFacts() (found []fact) {
	for _, s := range f.memory {
		object, pointer := s.place.Root()
		steady := object != nil && isAbsolute(symbolic.AddressOf(s.place)) ||
			object == nil && outermost(s.place).Pointer == pointer && f.definition.isUnchangedParameter(pointer)
		switch {
		case !steady, isConstant(s.value):
		case isAbsolute(s.value), f.definition.isUnchangedParameter(s.value):
			found = append(found, fact{s.place.Hash(), s.value})
		}
	}
	return found
}

// isUnchangedParameter reports whether v is a parameter that holds its argument throughout the function.
func (d *Definition) isUnchangedParameter(v *symbolic.Value) bool {
	return isArgument(v) && slices.Contains(d.unchanged, outermost(v.Place).Object.Name)
}
