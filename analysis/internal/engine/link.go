package engine

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/item"
	"seqpoint/analysis/internal/library"
	"seqpoint/analysis/internal/link"
	"seqpoint/analysis/internal/source"
)

// defines reports whether an item can matter to the callers of a function.
func defines(it *item.Item) bool { return it.Body != 0 || it.Initializes }

// link hands the program the unit's definitions: those it checks, and those in headers that they lead to.
func (u *unit) link() {
	var (
		all       []linked
		functions = map[source.Name]bool{}
		seen      = map[*flow.Definition]bool{}
		followed  = map[source.Name]bool{}
	)
	add := func(a *analysed, index int) bool {
		if a.function != 0 && functions[a.function] {
			return false
		}
		functions[a.function] = true
		if a.definition != nil && !seen[a.definition] {
			all, seen[a.definition] = append(all, linked{a.definition, site{index, a.hash}}), true
		}
		return true
	}
	for i := range u.slots {
		s := &u.slots[i]
		s.linked = !s.inactive && add(s.analysed, s.index)
	}
	for next := 0; next < len(all); next++ {
		for _, name := range all[next].References {
			if followed[name] {
				continue
			}
			followed[name] = true
			for _, index := range u.headerDefinitions(name) {
				add(u.engine.headerItem(u.path, u.scope, u.target, index), index)
			}
		}
	}
	u.program.set(u, all, link.Settings{
		Declared: u.setup.declared, Handlers: u.setup.Handlers, Headers: u.projectHeaders(), System: u.systemFunctions(),
	})
}

// headerDefinitions returns the unchecked items that may define a name.
func (st *state) headerDefinitions(name source.Name) []int {
	var found []int
	for index := range st.scope.Declarers(name) {
		if defines(st.scope.Item(index).Item) && st.slot(index) == nil {
			found = append(found, index)
		}
	}
	return found
}

// needsSameHeaderItems reports whether two versions of an item lead to the same definitions in headers.
func (st *state) needsSameHeaderItems(a, b *analysed) bool {
	needed := func(a *analysed) (indexes []int) {
		if a.definition != nil {
			for _, name := range a.definition.References {
				indexes = append(indexes, st.headerDefinitions(name)...)
			}
		}
		slices.Sort(indexes)
		return indexes
	}
	return slices.Equal(needed(a), needed(b))
}

func (st *state) projectHeaders() []string {
	var headers []string
	for _, inclusion := range st.result.Inclusions() {
		if !inclusion.System {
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
