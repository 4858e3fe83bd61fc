// Package runtest links C files into an interp.Program, for the tests of the interpreter and of the packages that build on it.
package runtest

import (
	"iter"
	"slices"
	"testing"

	"seqpoint/analysis/internal/frontend/item"
	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/project"
	"seqpoint/analysis/internal/project/builtin"
	"seqpoint/analysis/internal/run/interp"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// Program is some translation units. It lowers an item when that is first needed, and is for one goroutine.
type Program struct {
	Units []*Unit

	t            testing.TB
	preprocessor *preprocess.Preprocessor
	exports      scope.Cache[*types.Exports]
	// definers has the items that may define each name.
	definers map[source.Name][]place
}

// Unit is a translation unit.
type Unit struct {
	result  *preprocess.Result
	target  types.Target
	scope   *scope.File
	lowered map[int]*ir.Item
}

// place is an item of a unit.
type place struct {
	unit  *Unit
	index int
}

type disk struct{}

func (disk) Read(path string) (*source.Text, error) {
	text, err := builtin.ReadFile(path)
	return source.NewText(text), err
}

// predefined is what the built-in headers need.
const predefined = `#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __WCHAR_TYPE__ int
`

// New returns a program with a unit for each text. They can include only the built-in headers, and are for x86-64.
func New(t testing.TB, texts ...string) *Program {
	p := &Program{t: t, preprocessor: preprocess.New(disk{}), definers: map[source.Name][]place{}}
	for _, text := range texts {
		p.Add("test.c", text, &preprocess.Config{Predefined: predefined, System: []string{builtin.Dir}})
	}
	return p
}

// AddFile adds a file on disk, as a project compiles it.
func (p *Program) AddFile(in *project.Project, path string) *Unit {
	p.t.Helper()
	text, err := source.ReadFile(path)
	if err != nil {
		p.t.Fatal(err)
	}
	c := in.File(path).Compilation
	return p.Add(path, text, &preprocess.Config{
		Predefined: c.Predefined, CommandLine: c.Defines, Quote: c.QuoteDirs, Angle: c.UserDirs, System: c.SystemDirs,
		Forced: c.Includes, Directory: c.Directory,
		Find: func(name, includer string) string {
			found, _ := in.FindHeader(name, includer)
			return found
		},
	})
}

// Add adds a unit. Its target is that of the predefined macros.
func (p *Program) Add(path, text string, config *preprocess.Config) *Unit {
	p.t.Helper()
	result, err := p.preprocessor.Run(p.t.Context(), path, source.NewText(text), config, nil)
	if err != nil {
		p.t.Fatal(err)
	}
	u := &Unit{result: result, target: types.TargetFromMacros(result.Predefined), lowered: map[int]*ir.Item{}}
	items := make([]scope.Item, result.Len())
	for i, placed := range result.Items(0, len(items)) {
		items[i] = scope.Item{Item: placed.Item}
		isExtern := slices.ContainsFunc(placed.Head(), func(t token.Token) bool { return t.Keyword() == token.Extern })
		if placed.Body != 0 || placed.Initializes || !isExtern {
			for _, name := range placed.Names {
				p.definers[name] = append(p.definers[name], place{u, i})
			}
		}
	}
	items = append(items, scope.Item{Item: new(item.Item)}) // it sees all the others
	u.scope, p.Units = scope.New(items, u.target, &p.exports), append(p.Units, u)
	return u
}

func (u *Unit) lower(index int) *ir.Item {
	if u.lowered[index] == nil {
		view := u.scope.View(index)
		tree := syntax.Parse(u.result.At(index).Tokens, view.Meaning)
		u.lowered[index] = ir.Lower(tree, types.Check(tree, view, u.target))
	}
	return u.lowered[index]
}

// symbol returns what a name means at the end of the unit, or nil.
func (u *Unit) symbol(name source.Name) *types.Symbol {
	return u.scope.View(u.result.Len()).Symbol(name)
}

// Functions lowers all the items of the unit's main file, and yields those that define a function.
func (u *Unit) Functions() iter.Seq[*ir.Item] {
	return func(yield func(*ir.Item) bool) {
		for i, placed := range u.result.Items(0, u.result.Len()) {
			if placed.Main && u.lower(i).Function != nil && !yield(u.lower(i)) {
				return
			}
		}
	}
}

// reachable returns the items that may define what a name means in a unit, its own first.
func (p *Program) reachable(from *Unit, name source.Name) (own []place) {
	isInternal := func(u *Unit) bool {
		s := u.symbol(name)
		return s != nil && s.Storage == types.Internal
	}
	var others []place
	for _, at := range p.definers[name] {
		if at.unit == from {
			own = append(own, at)
		} else if !isInternal(from) && !isInternal(at.unit) {
			others = append(others, at)
		}
	}
	return append(own, others...)
}

func (p *Program) function(from *Unit, name source.Name) (*ir.Item, *Unit) {
	for _, at := range p.reachable(from, name) {
		if at.unit.result.At(at.index).Body == 0 {
			continue
		}
		if item := at.unit.lower(at.index); item.Function != nil && item.Function.Name == name {
			return item, at.unit
		}
	}
	return nil, nil
}

// Function implements interp.Program.
func (p *Program) Function(from interp.Unit, name source.Name) interp.Callee {
	if item, unit := p.function(from.(*Unit), name); item != nil {
		return interp.Callee{Function: item.Function, Unit: unit}
	}
	return interp.Callee{}
}

// Object implements interp.Program. A definition without an initializer counts too.
func (p *Program) Object(from interp.Unit, symbol *ir.Symbol) (*ir.Object, interp.Unit) {
	var tentative *ir.Object
	for _, at := range p.reachable(from.(*Unit), symbol.Name) {
		if !at.unit.result.At(at.index).Initializes {
			tentative = &ir.Object{Name: symbol.Name, Size: symbol.Size}
			continue
		}
		for _, o := range at.unit.lower(at.index).Objects {
			if o.Name == symbol.Name {
				return o, at.unit
			}
		}
		tentative = &ir.Object{Name: symbol.Name, Size: symbol.Size}
	}
	return tentative, from
}

// Targets implements interp.Program. It knows of none.
func (*Program) Targets(interp.Unit, interp.Slot) []interp.Target { return nil }
