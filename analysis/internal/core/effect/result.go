package effect

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// resultAt returns what the call at a step returns, in the expression's terms.
func (f *frame) resultAt(step int32) *symbolic.Value {
	if f.results == nil {
		f.results = map[int32]*symbolic.Value{}
	}
	if f.results[step] == nil {
		f.results[step] = symbolic.Unknown() // for a recursion that comes back here
		f.results[step] = f.walk.resultOf(f.callAt(step), site{frame: f, step: step})
	}
	return f.results[step]
}

// resultOf returns what a call returns, as far as that is known.
func (w *walk) resultOf(c Call, at site) *symbolic.Value {
	switch {
	case c.Attributes&types.Malloc != 0:
		return private
	case c.Function.Function() == nil:
		return symbolic.Unknown()
	}
	f := w.function(c.Function, c)
	switch {
	case f.Summary == nil:
		return symbolic.Unknown()
	case f.Definition == nil:
		return declaredResult(f, c.Arguments)
	case !w.affords(f):
		return symbolic.Unknown()
	}
	result := w.frame(f, c.Arguments, at, c.onlyReadsAt(at)).returned()
	if !result.Vague() || IsPrivate(result) || slices.ContainsFunc(c.Arguments, isVarying) || !w.isDetermined(f) {
		return result
	}
	// Two such calls give one result, unless what they read is written in between, and that is a conflict in itself.
	identity := (&summary.IndirectCall{Function: c.Function, Arguments: c.Arguments}).Identity()
	if result.Kind == symbolic.ValueOffset && !result.Left.Vague() {
		return symbolic.Offset(result.Left, symbolic.Opaque(identity, symbolic.Unknown().Text), result.Int)
	}
	return symbolic.Opaque(identity, source.Intern(f.name.String()+"(…)"))
}

// affords reports whether the result of a function is worth working out, and charges for that. A large function seldom
// returns an address or a number that can be named.
func (w *walk) affords(f *function) bool {
	const maxSize = 100
	size := f.Definition.Function.Size
	if size > maxSize || w.resultSteps > maxResultSteps {
		return false
	}
	w.resultSteps += 1 + size/blocksPerStep
	return true
}

func isVarying(v *symbolic.Value) bool { return v.Vague() || v.Has(symbolic.LoopValues) }

func declaredResult(f *function, arguments []*symbolic.Value) *symbolic.Value {
	switch {
	case f.Depends.Has(summary.FromFresh):
		return private // what realloc may return again, it has freed
	case f.Result == nil:
		return symbolic.Unknown()
	}
	result := f.Passing(arguments, nil).Value(f.Result)
	if f.Result.IsArgument() { // it may be null, or lie further on
		return symbolic.Somewhere(result.EveryPass())
	}
	return small(result)
}

// returned joins the values of the frame's return statements.
func (f *frame) returned() *symbolic.Value {
	if f.result != nil {
		return f.result
	}
	f.result = symbolic.Unknown() // for a recursion that comes back here
	var result *symbolic.Value
	null, live := false, f.liveBlocks()
	for _, exit := range f.code.Exits {
		if !live[exit.Block] {
			continue
		}
		switch v := small(f.terms.Value(exit.Value).EveryPass()); {
		case v.IsZero():
			null = true
		case result == nil:
			result = v
		default:
			result = join(result, v)
		}
	}
	switch {
	case f.code.Partial, result == nil:
	case null && (result.IsConstant() || !f.Returns.IsPointer()):
	case null && !result.Vague():
		f.result = symbolic.Somewhere(result)
	default:
		f.result = result
	}
	return f.result
}

// isDetermined reports whether a function's result follows from its arguments and from the memory that it reads.
func (w *walk) isDetermined(f *function) bool {
	switch {
	case f.Summary == nil:
		return false
	case f.Definition == nil:
		return len(f.Effects) > 0 && !f.Partial && !f.Depends.Has(summary.FromFresh) && len(f.Indirect) == 0 &&
			!slices.ContainsFunc(f.Effects, func(e summary.Effect) bool { return e.Writes() })
	case f.determined != nil:
		return *f.determined
	}
	f.determined = new(false)
	code, shift := f.unpack(), symbolic.Translation{Shift: f.Shift}
	*f.determined = !code.Partial && w.affords(f) && !slices.ContainsFunc(code.Steps, func(s flow.Step) bool {
		if s.Call == nil {
			return s.Place.Volatile || s.ByAsm
		}
		return s.Call.Function.Function() == nil ||
			!w.isDetermined(w.function(shift.Value(s.Call.Function), Call{Arguments: s.Call.Arguments, Signature: s.Call.Signature}))
	})
	return *f.determined
}
