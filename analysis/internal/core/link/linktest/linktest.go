// Package linktest takes C files to a linked program, for the tests of flow and of the packages that build on it.
package linktest

import (
	"maps"
	"slices"
	"testing"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/link"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/frontend/types/typestest"
	"seqpoint/analysis/internal/source"
)

// Program is a link.Program with the items of its files, as the engine would keep it.
type Program struct {
	*link.Program
	Files map[string][]Item
	t     testing.TB
}

// Item is a declaration or a function, analysed.
type Item struct {
	Body       *derive.Body
	Definition *flow.Definition // nil if it defines nothing
	key        source.Hash
}

// New links some files, given by path, that include nothing.
func New(t testing.TB, files map[string]string) *Program {
	p := &Program{link.NewProgram(), map[string][]Item{}, t}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		p.Set(path, files[path])
	}
	return p
}

// Set replaces a file's text, and tells its unit of the items that differ.
func (p *Program) Set(path, text string) {
	old := map[source.Hash]Item{}
	for _, it := range p.Files[path] {
		old[it.key] = it
	}
	var items []Item
	var added, removed []*flow.Definition
	for _, checked := range typestest.Check(p.t, text, types.Target{}) {
		it := Item{Body: derive.Item(checked.Tree, checked.Info, nil)}
		for _, token := range checked.Tree.Tokens {
			it.key = it.key.MixName(token.Text)
		}
		for _, s := range it.Body.References {
			it.key = it.key.MixHash(s.Hash)
		}
		if kept, unchanged := old[it.key]; unchanged {
			it = kept
			delete(old, it.key)
		} else {
			it.Definition = flow.Analyze(it.Body)
			added = append(added, it.Definition)
		}
		items = append(items, it)
	}
	for _, it := range old {
		removed = append(removed, it.Definition)
	}
	p.Files[path] = items
	p.Unit(path).Update(added, removed)
}

// Functions returns those that a file defines, in order.
func (p *Program) Functions(path string) (all []*flow.Function) {
	for _, it := range p.Files[path] {
		if it.Definition != nil && it.Definition.Function != nil {
			all = append(all, it.Definition.Function)
		}
	}
	return all
}

// Summary returns that of the function which a file calls by a name, with so many arguments. It is nil if nothing is known.
func (p *Program) Summary(path, name string, arguments int) *summary.Summary {
	function := symbolic.Variable(symbolic.Object{Name: source.Intern(name), Storage: symbolic.Function}, symbolic.Shape{})
	return p.Unit(path).Query(p.t.Context(), link.Once).Callee(symbolic.AddressOf(function), arguments, order.Signature{}).Summary
}
