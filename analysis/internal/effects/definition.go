package effects

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/derive"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/token"
	"seqpoint/analysis/internal/types"
)

// Definition is what one item gives to a Program: a function, static objects, or both. It is immutable, holds no
// position but token spans in the item, and may serve any number of units.
type Definition struct {
	function *function // nil if the item defines none

	objects       []staticObject
	assignments   []assignment      // of pointers to static objects
	exposed       []symbolic.Object // the objects whose address it gives away
	unchanged     []source.Name     // the parameters that keep their values
	touched       []source.Name     // the static objects among those assigned to or exposed
	registrations []registration

	references []source.Name
	promises   map[source.Name]types.Attributes // of the functions that it names, if they have any that matter
	facts      map[int32]facts                  // by index of full expression
}

// function is the body of a function, reduced to what its callers could notice.
type function struct {
	name source.Name
	linkage
	promise    types.Attributes
	parameters []source.Name
	variadic   bool
	returned   returnType
	steps      []step
	segments   []segment
	returns    []exit
	calls      int32
	callees    []source.Name // those called by name, each once
	hash       source.Hash   // of all but the spans
}

type linkage struct{ external, inline, weak bool }

// promised are the attributes by which a declaration says what a call does.
const promised = types.Pure | types.ConstFunc | types.Noreturn | types.Malloc | types.Cold

// step is an access or a call.
type step struct {
	access
	call *call
	when *condition
	span token.Span
	// byAsm marks the write of a static object by an asm statement. That keeps the machine's books, such as a stack
	// pointer or a count of preemptions, and what it really does cannot be seen.
	byAsm bool
}

type call struct {
	index     int32 // among the function's calls
	promise   types.Attributes
	function  *symbolic.Value
	arguments []*symbolic.Value
	contents  []fact // of the local variables whose addresses are among the arguments
}

// exit is a return with a value.
type exit struct {
	value   *symbolic.Value
	when    *condition
	segment int32
}

// Analyze returns the definition that an item makes, or nil if it defines nothing.
func Analyze(body *derive.Body) *Definition {
	if len(body.Functions) == 0 && len(body.Statics) == 0 {
		return nil
	}
	d := &Definition{references: make([]source.Name, len(body.References))}
	for i, s := range body.References {
		d.references[i] = s.Name
		if promise := s.Attributes & promised; promise != 0 {
			if d.promises == nil {
				d.promises = map[source.Name]types.Attributes{}
			}
			d.promises[s.Name] = promise
		}
	}
	for _, static := range body.Statics {
		d.addObject(static)
	}
	if len(body.Functions) > 0 {
		// Any others are nested in the first.
		d.addFunction(body, body.Functions[0])
	}
	d.noteTouched()
	return d
}

// References returns the names of the file-scope functions and objects that the item uses. A unit that holds the
// definition should hold its own definitions of those too.
func (d *Definition) References() []source.Name { return d.references }

func (d *Definition) addFunction(body *derive.Body, from *derive.Function) {
	s := from.Symbol
	d.function = &function{
		name: s.Name, promise: s.Attributes & promised, variadic: s.Type.Variadic, returned: returnTypeOf(s.Type),
		linkage: linkage{s.Storage == types.External, s.Attributes&types.Inline != 0, s.Attributes&types.Weak != 0},
	}
	for _, parameter := range from.Parameters {
		d.function.parameters = append(d.function.parameters, parameter.Name)
	}
	if slices.Equal(d.function.parameters, []source.Name{0}) {
		d.function.parameters = nil // (void)
	}
	if s.Attributes&types.Interrupt != 0 {
		d.registrations = append(d.registrations, registration{handler: s.Name})
	}
	follow(d, body, from)
	d.function.seal()
}

// names yields what the item defines, and whether each has external linkage.
func (d *Definition) names() iter.Seq2[source.Name, bool] {
	return func(yield func(source.Name, bool) bool) {
		if d.function != nil && !yield(d.function.name, d.function.external) {
			return
		}
		for _, o := range d.objects {
			if !yield(o.Name, o.Storage == symbolic.External) {
				return
			}
		}
	}
}

// exportHash is a digest of what the item offers to other units.
func (d *Definition) exportHash() (h source.Hash) {
	for name, external := range d.names() {
		if external {
			h = h.MixName(name)
		}
	}
	if f := d.function; f != nil && f.external {
		h = h.MixBool(f.inline).MixBool(f.weak)
	}
	return h
}

func (f *function) seal() {
	f.steps, f.segments = slices.Clone(f.steps), slices.Clone(f.segments) // without spare capacity
	h := source.Hash(f.promise).MixBool(f.variadic).Mix(uint64(f.returned))
	for _, name := range f.parameters {
		h = h.MixName(name)
	}
	for i := range f.steps {
		h = h.MixHash(f.steps[i].digest())
	}
	for _, s := range f.segments {
		h = h.Mix(uint64(s.end)).MixBool(s.leaves)
		for _, next := range s.next {
			h = h.Mix(uint64(next))
		}
	}
	for _, r := range f.returns {
		h = h.MixHash(r.value.Hash()).MixHash(r.when.digest()).Mix(uint64(r.segment))
	}
	f.hash = h
}

func (s *step) digest() source.Hash {
	h := s.when.digest()
	if s.call == nil {
		return h.MixHash(s.hash())
	}
	h = h.MixHash(s.call.function.Hash()).Mix(uint64(s.call.promise))
	for _, argument := range s.call.arguments {
		h = h.MixHash(spelling(argument))
	}
	for _, f := range s.call.contents {
		h = h.MixHash(f.place).MixHash(spelling(f.value))
	}
	return h
}

// keeps reports whether a call with the given promises can have an effect.
func keeps(promise types.Attributes, e *effect) bool {
	return promise&(types.ConstFunc|types.Noreturn) == 0 && (promise&types.Pure == 0 || !e.writes())
}
