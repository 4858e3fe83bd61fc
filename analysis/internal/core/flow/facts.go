package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Facts is what is known when a full expression starts.
type Facts struct {
	Values  []symbolic.Fact // of the variables that it reads
	Results []Result
	Copies  []Copy
	Loans   []Loan
	Signals Signals
}

// Result says that a variable holds what a call returned.
type Result struct {
	Place source.Hash
	Call  *Call
}

// Facts returns what is known before the full expression with a given index in the item's body.
func (d *Definition) Facts(index int) Facts { return d.facts[int32(index)] }

func (d *Definition) setFacts(index int32, known Facts) {
	if d.facts == nil {
		d.facts = map[int32]Facts{}
	}
	d.facts[index] = known
}

func (f *walk) recordSignals(index int32) {
	if f.signals != (Signals{}) && f.expr.Needs()&order.NeedsHandlers != 0 {
		f.definition.setFacts(index, Facts{Signals: f.signals})
	}
}

// Bounds on the facts for one full expression.
const (
	maxFactVariables = 24
	maxFactBindings  = 16 // the assignments behind one fact
)

// repeatable returns a value that has just been stored, with what its loads gave, if evaluating it again would give the
// same while those are unchanged. It returns nil for the result of a call or a volatile read.
func (f *walk) repeatable(v *symbolic.Value) (*symbolic.Value, []input) {
	if v.Vague() || !v.IsSmall() {
		return nil, nil
	}
	var inputs []input
	if v.Contains(func(part *symbolic.Value) bool {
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
	o := v.Pointee()
	return o != nil && o.Storage == symbolic.Temporary
}

// IsAbsolute reports whether v means the same in every expression of the program.
func IsAbsolute(v *symbolic.Value) bool {
	return v.IsFixed() && !v.Contains(func(part *symbolic.Value) bool { return part.IsInLoop() || isTemporary(part) })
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
func (f *walk) recordFacts(index int32, needs order.Needs) {
	known := f.definition.facts[index]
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
		if value := f.express(b, p, &d.from); !value.Loads(p) {
			d.value = value
		}
		derivations = append(derivations, d)
		if step, ok := CallBehind(b.value); ok && f.Steps[step].Call.Function.Function() != nil {
			known.Results = append(known.Results, Result{p.Hash(), f.Steps[step].Call})
		}
	}
	for i, d := range derivations {
		if d.value != nil && (IsAbsolute(d.value) || namesObject(d.value) || isTied(derivations, i)) {
			known.Values = append(known.Values, symbolic.Fact{Place: d.place.Hash(), Value: d.value})
		}
	}
	known.Values = append(known.Values, f.memoryFacts()...)
	if needs&order.NeedsCalls != 0 {
		known.Copies, known.Loans = f.copies(), f.loans()
	}
	if known.Values != nil || known.Results != nil || known.Copies != nil || known.Loans != nil {
		f.definition.setFacts(index, known)
	}
}

// express rewrites the value of a variable in terms of what holds at the current expression. It appends the bindings
// that it goes through to from:
//
//	p = &a[i]; q = p + 1; // q is &a[i] + 1, while i is unchanged
func (f *walk) express(b *binding, p *symbolic.Place, from *[]*binding) *symbolic.Value {
	*from = append(*from, b)
	isStale := func(in input) bool { return in.from == nil && in.epoch != f.epoch && !IsAbsolute(in.value) }
	switch {
	case IsAbsolute(b.value):
		return b.value
	case b.written != nil && len(*from) < maxFactBindings && !slices.ContainsFunc(b.inputs, isStale):
		return b.written.Substitute(func(load *symbolic.Value) *symbolic.Value {
			switch at := slices.IndexFunc(b.inputs, func(in input) bool { return in.written == load }); {
			case at >= 0 && b.inputs[at].from != nil:
				return f.express(b.inputs[at].from, load.Place, from)
			case at >= 0 && IsAbsolute(b.inputs[at].value):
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
	return v.Contains(func(part *symbolic.Value) bool {
		if part.Place == nil {
			return false
		}
		o, _ := part.Place.Root()
		return o.IsStatic() || o != nil && part.IsAddress()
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

// memoryFacts returns the pointers that memory is known to hold, at addresses that cannot have changed since the store:
//
//	s->cursor = &n; ... *s->cursor + n++
func (f *walk) memoryFacts() (found []symbolic.Fact) {
	for _, s := range f.memory {
		object, pointer := s.place.Root()
		steady := object != nil && IsAbsolute(symbolic.AddressOf(s.place)) ||
			object == nil && s.place.Outermost().Pointer == pointer && f.definition.IsUnchangedParameter(pointer)
		switch {
		case !steady, s.value.IsConstant():
		case IsAbsolute(s.value), f.definition.IsUnchangedParameter(s.value):
			found = append(found, symbolic.Fact{Place: s.place.Hash(), Value: s.value})
		}
	}
	return found
}

// IsUnchangedParameter reports whether v is a parameter that holds its argument throughout the function.
func (d *Definition) IsUnchangedParameter(v *symbolic.Value) bool {
	return v.IsArgument() && slices.Contains(d.unchanged, v.Place.Outermost().Object.Name)
}
