// Package typestest takes C text through the front end, for the tests of the packages that build on types.
package typestest

import (
	"io/fs"
	"testing"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Item is a checked item.
type Item struct {
	Tree    *syntax.Tree
	Info    *types.Info
	Exports *types.Exports
	Scope   types.Scope
}

type noHeaders struct{}

func (noHeaders) Read(string) (*source.Text, error) { return nil, fs.ErrNotExist }

// Check returns the items of a file that includes nothing.
func Check(t testing.TB, text string, target types.Target) []Item {
	t.Helper()
	unit, err := preprocess.New(noHeaders{}).Run(t.Context(), "test.c", source.NewText(text), &preprocess.Config{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	var items []scope.Item
	for _, placed := range unit.Items(0, unit.Len()) {
		items = append(items, scope.Item{Item: placed.Item})
	}
	file := scope.New(items, target, &scope.Cache[*types.Exports]{})
	checked := make([]Item, len(items))
	for i, it := range items {
		view := file.View(i)
		tree := syntax.Parse(it.Tokens, view.Meaning)
		checked[i] = Item{Tree: tree, Scope: view, Exports: view.Declare(tree), Info: types.Check(tree, view, target)}
	}
	return checked
}
