package library

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
)

// maxDependedArguments is how many arguments a declared function's result and writes are taken to depend on.
const maxDependedArguments = 6

// addDependences completes a declared summary. The notation does not say what depends on what, so whatever the call
// writes or returns is taken to come from all that it reads, and from its arguments.
func addDependences(s *summary.Summary, allocates bool) {
	var inputs []summary.Dependence
	for i := range int32(maxDependedArguments) {
		inputs = append(inputs, summary.Dependence{From: summary.FromArgument, Index: i})
	}
	var freed *symbolic.Value
	for i, e := range s.Effects {
		if e.Op == flow.Free {
			freed = symbolic.AddressOf(e.Place)
		}
		if e.Writes() || summary.IsUnprotectedObjects(e.Place) {
			continue
		}
		input := summary.Dependence{From: summary.FromRead, Index: int32(i), Traits: summary.Loaded}
		if i+1 < len(s.Effects) && s.Effects[i+1].Has(summary.Consumes) && s.Effects[i+1].Place == e.Place {
			input.Traits |= summary.Consumed
		}
		inputs = append(inputs, input)
	}
	arguments := summary.NewDependences(slices.Clone(inputs[:maxDependedArguments])...)
	all := summary.NewDependences(inputs...)
	for i := range s.Effects {
		if e := &s.Effects[i]; e.Op == flow.Store && PathOf(e.Place) != nil {
			e.Depends = arguments // remove(path) looks at the file and changes it, but does not advance it like a cursor
		} else if e.Writes() && !flow.IsErrno(e.Place) {
			e.Depends = all
		} else if e.Writes() && allocates {
			e.Rarity, e.Always, e.Roles = summary.Cold, false, summary.TellsFailure // only when memory runs out
		}
	}

	s.Returns, s.OnlyAllocates = flow.NotPointer, allocates
	switch result := s.Result; {
	case allocates && freed != nil:
		s.Original = freed
		s.Depends = summary.NewDependences(summary.Dependence{From: summary.FromFresh}, summary.Dependence{From: summary.FromMoved})
	case allocates:
		s.Depends = summary.NewDependences(summary.Dependence{From: summary.FromFresh})
	case result == nil && len(s.Targets) > 0:
		s.Returns = flow.VoidPointer
		for i := range s.Targets {
			inputs = append(inputs, summary.Dependence{From: summary.FromTarget, Index: int32(i)})
		}
		s.Depends = summary.NewDependences(inputs...)
	case result == nil:
		s.Depends = all
	case result.IsArgument():
		s.Returns = flow.VoidPointer
		s.Depends = summary.NewDependences(summary.Dependence{From: summary.FromArgument, Index: int32(position(result)), Traits: summary.Direct})
	case result.Kind == symbolic.ValueLoad:
		// Hidden state that is only read gives one value to all who ask. Anything else may change meanwhile, or be
		// returned from after the update, as by atomic_add_fetch.
		if !result.Place.InLibrary() || slices.ContainsFunc(s.Effects, func(e summary.Effect) bool { return e.Writes() }) {
			s.Result = nil
		}
		for _, input := range inputs {
			if input.From == summary.FromRead && result.Loads(s.Effects[input.Index].Place) {
				input.Traits = input.Traits&summary.Consumed | summary.Direct
				s.Depends = summary.NewDependences(input)
			}
		}
	case result.IsAddress():
		s.Returns, s.Targets = flow.VoidPointer, []*symbolic.Value{result}
		s.Depends = summary.NewDependences(summary.Dependence{From: summary.FromTarget})
	}
}
