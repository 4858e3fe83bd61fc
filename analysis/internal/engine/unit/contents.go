package unit

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/engine/program"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/presentation/cause"
	"seqpoint/analysis/internal/source"
)

// isLinkable reports whether an item can matter to the callers of a function. Of inactive items only functions do.
func isLinkable(it scope.Item) bool {
	return it.Body != 0 || it.Initializes && !it.Condition.Inactive()
}

// Contents returns the unit's definitions: those it checks, and those in headers that they lead to.
func (u *Unit) Contents() program.Contents {
	type reference struct {
		name     source.Name
		inactive bool
	}
	var (
		all       []program.Linked
		functions = map[program.VariantKey]bool{}
		seen      = map[*flow.Definition]bool{}
		followed  = map[reference]bool{}
	)
	add := func(a *Item, index int) bool {
		condition := u.Scope.Item(index).Condition
		key := program.KeyOf(a.Function, condition)
		if a.Function != 0 && functions[key] || a.Function == 0 && condition.Inactive() {
			return false
		}
		functions[key] = true
		if l := a.linked(index, condition); l.Definition != nil && !seen[l.Definition] {
			all, seen[l.Definition] = append(all, l), true
		}
		return true
	}
	for i := range u.slots {
		s := &u.slots[i]
		s.visible = add(s.Item, s.Index)
	}
	for next := 0; next < len(all); next++ {
		for _, name := range all[next].References {
			r := reference{name, all[next].Condition.Inactive()}
			if followed[r] {
				continue
			}
			followed[r] = true
			for _, index := range u.headerDefinitions(name, r.inactive) {
				add(u.analyzer.headerItem(u.Setup.Path, u.Source, index), index)
			}
		}
	}
	included := u.Result.Inclusions()
	marks, _ := cause.Marks(u.Result)
	return program.Contents{
		Linked: all, System: u.systemFunctions(), Headers: projectHeaders(included, false), AllHeaders: projectHeaders(included, true),
		Marks: marks,
	}
}

// headerDefinitions returns the unchecked items that may define a name for active or for inactive code.
func (u *Unit) headerDefinitions(name source.Name, inactive bool) (found []int) {
	defined := false
	collect := func(declarers iter.Seq[int]) {
		for index := range declarers {
			if isLinkable(u.Scope.Item(index)) {
				if defined = true; u.Slot(index) == nil {
					found = append(found, index)
				}
			}
		}
	}
	if collect(u.Scope.Declarers(name)); inactive || !defined {
		collect(u.Scope.InactiveDeclarers(name))
	}
	return found
}

// needsSameHeaderItems reports whether two versions of an item lead to the same definitions in headers.
func (u *Unit) needsSameHeaderItems(old *Item, s *Slot) bool {
	needed := func(a *Item) (indexes []int) {
		if a.Definition != nil {
			for _, name := range a.Definition.References {
				indexes = append(indexes, u.headerDefinitions(name, s.Inactive())...)
			}
		}
		slices.Sort(indexes)
		return indexes
	}
	return slices.Equal(needed(old), needed(s.Item))
}

// projectHeaders returns the headers that active code includes, and if asked those of inactive branches too.
func projectHeaders(inclusions []preprocess.Inclusion, inactive bool) []string {
	var headers []string
	for _, inclusion := range inclusions {
		if !inclusion.System && (inactive || !inclusion.Inactive) {
			headers = append(headers, inclusion.To)
		}
	}
	slices.Sort(headers)
	return slices.Clone(slices.Compact(headers))
}

// systemFunctions returns the functions of the library table that a system header declares.
func (u *Unit) systemFunctions() (names []source.Name) {
	for _, name := range library.Names() {
		for index := range u.Scope.Declarers(name) {
			if u.Result.At(index).System {
				names = append(names, name)
				break
			}
		}
	}
	return names
}
