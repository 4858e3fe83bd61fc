package engine

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/source"
)

// isLinkable reports whether an item can matter to the callers of a function. Of inactive items only functions do.
func isLinkable(it scope.Item) bool {
	return it.Body != 0 || it.Initializes && !it.Condition.Inactive()
}

// variantKey tells apart the definitions of a function: the active one, and one for each inactive condition.
type variantKey struct {
	name      source.Name
	condition source.Hash
}

func keyOf(name source.Name, condition *presence.Condition) variantKey {
	if !condition.Inactive() {
		return variantKey{name: name}
	}
	return variantKey{name, condition.Hash()}
}

// gather returns the unit's definitions: those it checks, and those in headers that they lead to.
func (u *unit) gather() contents {
	type reference struct {
		name     source.Name
		inactive bool
	}
	var (
		all       []linked
		functions = map[variantKey]bool{}
		seen      = map[*flow.Definition]bool{}
		followed  = map[reference]bool{}
	)
	add := func(a *analysed, index int) bool {
		condition := u.scope.Item(index).Condition
		key := keyOf(a.function, condition)
		if a.function != 0 && functions[key] || a.function == 0 && condition.Inactive() {
			return false
		}
		functions[key] = true
		if l := newLinked(a, index, condition); l.Definition != nil && !seen[l.Definition] {
			all, seen[l.Definition] = append(all, l), true
		}
		return true
	}
	for i := range u.slots {
		s := &u.slots[i]
		s.linked = add(s.analysed, s.index)
	}
	for next := 0; next < len(all); next++ {
		for _, name := range all[next].References {
			r := reference{name, all[next].Condition.Inactive()}
			if followed[r] {
				continue
			}
			followed[r] = true
			for _, index := range u.headerDefinitions(name, r.inactive) {
				add(u.engine.headerItem(u.path, u.scope, u.target, index), index)
			}
		}
	}
	included := u.result.Inclusions()
	return contents{linked: all, system: u.systemFunctions(), headers: projectHeaders(included, false), allHeaders: projectHeaders(included, true)}
}

// called returns the functions that some contents call, with repeats.
func (c contents) called() (names []source.Name) {
	for _, l := range c.linked {
		if l.Function != nil {
			names = append(names, l.Function.Callees...)
		}
	}
	return names
}

// headerDefinitions returns the unchecked items that may define a name for active or for inactive code.
func (st *state) headerDefinitions(name source.Name, inactive bool) (found []int) {
	defined := false
	collect := func(declarers iter.Seq[int]) {
		for index := range declarers {
			if isLinkable(st.scope.Item(index)) {
				if defined = true; st.slot(index) == nil {
					found = append(found, index)
				}
			}
		}
	}
	if collect(st.scope.Declarers(name)); inactive || !defined {
		collect(st.scope.InactiveDeclarers(name))
	}
	return found
}

// needsSameHeaderItems reports whether two versions of an item lead to the same definitions in headers.
func (st *state) needsSameHeaderItems(old *analysed, s *slot) bool {
	needed := func(a *analysed) (indexes []int) {
		if a.definition != nil {
			for _, name := range a.definition.References {
				indexes = append(indexes, st.headerDefinitions(name, s.inactive())...)
			}
		}
		slices.Sort(indexes)
		return indexes
	}
	return slices.Equal(needed(old), needed(s.analysed))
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
func (st *state) systemFunctions() (names []source.Name) {
	for _, name := range library.Names() {
		for index := range st.scope.Declarers(name) {
			if st.result.At(index).System {
				names = append(names, name)
				break
			}
		}
	}
	return names
}
