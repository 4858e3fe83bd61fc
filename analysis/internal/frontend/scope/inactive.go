package scope

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// An inactive item sees the declarations, active or not, that can be compiled together with it. An active item sees
// inactive ones only for a name that no active item declares.

// MaxDeclarations is how many of the latest active declarations of a name, and of the inactive ones, are compared.
const MaxDeclarations = 16

// firstSurplus returns the index of the first inactive item that declares a name which MaxDeclarations earlier ones do.
func firstSurplus(entries []entry) (index int, ok bool) {
	for i := MaxDeclarations; i < len(entries); i++ {
		e := entries[i]
		if space(e>>indexBits)&inactive != 0 && e.sameName(entries[i-MaxDeclarations]) && (!ok || e.index() < index) {
			index, ok = e.index(), true
		}
	}
	return index, ok
}

// Surplus returns the index of the first item that makes the inactive declarations of a name too many to compare.
func (f *File) Surplus() (index int, ok bool) { return f.surplus, f.hasSurplus }

// declaration is what one item says about a name.
type declaration[T any] struct {
	value     *T
	index     int
	condition *presence.Condition
}

// seesOnlyActive reports whether an item's lookup of a name can ignore the declarations in inactive branches.
func (f *File) seesOnlyActive(name source.Name, in space, index int) bool {
	start, end := f.before(name, in+inactive, index)
	context := f.items[index].Condition
	if !context.Inactive() {
		return start == end || f.isDeclaredActively(name, in, index)
	}
	excluded := func(e entry) bool { return context.Excludes(f.items[e.index()].Condition) }
	return start == end && !slices.ContainsFunc(f.latest(name, in, index), excluded)
}

// isDeclaredActively reports whether active code declares a name before an item, or may declare it in or after that
// item.
func (f *File) isDeclaredActively(name source.Name, in space, index int) bool {
	_, end := f.before(name, in, index)
	if end < len(f.entries) && f.entries[end].sameName(newEntry(name, in, 0)) {
		return true
	}
	if in == tags {
		return f.activeTag(name, index) != nil
	}
	return f.activeSymbol(name, index) != nil
}

func (f *File) latest(name source.Name, in space, index int) []entry {
	start, end := f.before(name, in, index)
	return f.entries[max(start, end-MaxDeclarations):end]
}

// choose returns the declarations of a name that best fit an item. See presence.Choose.
func choose[T any](f *File, name source.Name, in space, index int, get func(*types.Exports, source.Name) *T) ([]declaration[T], bool) {
	context := f.items[index].Condition
	var all []declaration[T]
	for _, e := range slices.Concat(f.latest(name, in, index), f.latest(name, in+inactive, index)) {
		if condition := f.items[e.index()].Condition; !context.Excludes(condition) {
			if value := get(f.exportsOf(e.index()), name); value != nil {
				all = append(all, declaration[T]{value, e.index(), condition})
			}
		}
	}
	slices.SortFunc(all, func(a, b declaration[T]) int { return a.index - b.index })
	return presence.Choose(context, all, func(d declaration[T]) *presence.Condition { return d.condition })
}

func (f *File) chosenSymbol(name source.Name, index int) (symbol *types.Symbol) {
	chosen, certain := choose(f, name, ordinary, index, (*types.Exports).Symbol)
	for _, d := range chosen {
		switch {
		case certain || symbol == nil:
			symbol = types.Merge(symbol, d.value)
		case symbol.Class != d.value.Class || symbol.Value != d.value.Value:
			return nil
		case isVolatile(symbol.Type) && !isVolatile(d.value.Type):
			symbol = d.value // of rivals, the one that gives the fewest findings
		}
	}
	return symbol
}

func (f *File) chosenTag(name source.Name, index int) (tag *types.Tag) {
	chosen, certain := choose(f, name, tags, index, (*types.Exports).Tag)
	for _, d := range chosen {
		if certain || tag == nil || volatileFields(d.value) < volatileFields(tag) {
			tag = d.value
		}
	}
	return tag
}

// isVolatile reports whether a type, or what it leads to, is volatile.
func isVolatile(t *types.Type) bool {
	return t != nil && (t.Quals&types.Volatile != 0 || isVolatile(t.Elem))
}

func volatileFields(tag *types.Tag) (count int) {
	for _, field := range tag.Fields {
		if isVolatile(field.Type) {
			count++
		}
	}
	return count
}
