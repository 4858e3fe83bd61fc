package flow

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Definition is what one item gives to a program: a function, static objects, or both. It is immutable, holds no
// position but token spans in the item, and may serve any number of translation units.
type Definition struct {
	Function *Function // nil if the item defines none

	Objects       []StaticObject
	Assignments   []Assignment  // of pointers to static objects
	Touched       []source.Name // the static objects that it assigns a pointer to, or gives away the address of
	Registrations []Registration
	Bindings      []Binding
	// References are the file-scope functions and objects that the item uses. A unit that holds the definition should
	// hold its own definitions of those too.
	References []source.Name

	exposed    []symbolic.Object                // the objects whose address it gives away
	unchanged  []source.Name                    // the parameters that keep their values
	attributes map[source.Name]types.Attributes // of the functions that it names, if they have any that matter
	quiet      map[int32]bool                   // the full expressions that turn out to need no judging
	facts      map[int32]Facts                  // by index of full expression
}

// callAttributes are those by which a declaration says what a call does.
const callAttributes = types.Pure | types.ConstFunc | types.Noreturn | types.Malloc | types.Cold

// Analyze returns the definition that an item makes, or nil if it defines nothing.
func Analyze(body *derive.Body) *Definition { return analyze(body, nil) }

func analyze(body *derive.Body, whole *Definition) *Definition {
	if len(body.Functions) == 0 && len(body.Statics) == 0 {
		return nil
	}
	d := &Definition{References: make([]source.Name, len(body.References))}
	for i, s := range body.References {
		d.References[i] = s.Name
		if attributes := s.Attributes & callAttributes; attributes != 0 {
			if d.attributes == nil {
				d.attributes = map[source.Name]types.Attributes{}
			}
			d.attributes[s.Name] = attributes
		}
	}
	for _, static := range body.Statics {
		d.addObject(static)
	}
	if len(body.Functions) > 0 {
		// Any others are nested in the first.
		d.addFunction(body, body.Functions[0], whole)
	}
	d.noteTouched()
	return d
}

// Attributes returns what the declaration of a function that the item names says about calls to it.
func (d *Definition) Attributes(function source.Name) types.Attributes { return d.attributes[function] }

// NeedsJudging reports whether a full expression of the item, which may be nil, could have a conflict. Most calls are
// unordered only with reads of variables that no call can reach, and so need no summary.
func (d *Definition) NeedsJudging(index int, e *order.Expr) bool {
	return e.Needs() != 0 && (d == nil || !d.quiet[int32(index)])
}

func (d *Definition) addFunction(body *derive.Body, from *derive.Function, whole *Definition) {
	s := from.Symbol
	d.Function = &Function{
		Name: s.Name, Attributes: s.Attributes & callAttributes, Variadic: s.Type.Variadic, Returns: returnTypeOf(s.Type),
		Linkage: Linkage{s.Storage == types.External, s.Attributes&types.Inline != 0, s.Attributes&types.Weak != 0},
	}
	for _, parameter := range from.Parameters {
		d.Function.Parameters = append(d.Function.Parameters, parameter.Name)
	}
	for i, t := range s.Type.Params {
		if t.Kind == types.Bool {
			d.Function.Boolean |= 1 << i
		} else if t.Unsigned {
			d.Function.Unsigned |= 1 << i
		}
	}
	if slices.Equal(d.Function.Parameters, []source.Name{0}) {
		d.Function.Parameters = nil // (void)
	}
	if s.Attributes&types.Interrupt != 0 {
		byName := s.Attributes&types.NamedHandler != 0
		d.Registrations = append(d.Registrations, Registration{Handler: s.Name, ByName: byName})
	}
	walkFunction(d, body, from, whole)
}

// Names yields what the item defines, and whether each has external linkage.
func (d *Definition) Names() iter.Seq2[source.Name, bool] {
	return func(yield func(source.Name, bool) bool) {
		if d.Function != nil && !yield(d.Function.Name, d.Function.External) {
			return
		}
		for _, o := range d.Objects {
			if !yield(o.Name, o.Storage == symbolic.External) {
				return
			}
		}
	}
}

// ExportHash is a digest of what the item offers to other units.
func (d *Definition) ExportHash() (h source.Hash) {
	for name, external := range d.Names() {
		if external {
			h = h.MixName(name)
		}
	}
	if f := d.Function; f != nil && f.External {
		h = h.MixBool(f.Inline).MixBool(f.Weak)
	}
	return h
}
