package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/preprocess"
	"seqpoint/analysis/internal/frontend/scope"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/source"
)

// Unit is a translation unit, with what its fixes have found out about it. It is for one goroutine.
type Unit struct {
	result  *preprocess.Result
	scope   *scope.File
	c89     bool
	intBits int64
	heads   map[int]*item             // by index
	mixed   map[*preprocess.File]bool // what mixesDeclarations has found in each file
}

// NewUnit returns a unit that is compiled as C89 or not, for a target whose int has some width.
func NewUnit(result *preprocess.Result, names *scope.File, c89 bool, intBits int64) *Unit {
	return &Unit{result, names, c89, intBits, map[int]*item{}, map[*preprocess.File]bool{}}
}

// item is a parsed item of a unit: the function that is fixed, or a declaration that it uses.
type item struct {
	macros
	Tree    *syntax.Tree
	placed  preprocess.Placed
	parents []syntax.ID // by ID
	// declarers has the Declarator and Enumerator nodes by name, and definers the Record and Enum nodes with a body.
	declarers, definers map[source.Name][]syntax.ID
	written             *outline // nil until outline is called
}

func (u *Unit) newItem(index int, tree *syntax.Tree) *item {
	it := &item{
		macros: macros{u, index, map[source.Name][]preprocess.Macro{}, map[source.Name]bool{}},
		Tree:   tree, placed: u.result.At(index), parents: make([]syntax.ID, len(tree.Nodes)),
		declarers: map[source.Name][]syntax.ID{}, definers: map[source.Name][]syntax.ID{},
	}
	for id := range syntax.ID(len(tree.Nodes)) {
		for _, child := range tree.Children(id) {
			it.parents[child] = id
		}
		switch name, kind := tree.Name(id), tree.Kind(id); {
		case name == 0:
		case kind == syntax.Declarator || kind == syntax.Enumerator:
			it.declarers[name] = append(it.declarers[name], id)
		case (kind == syntax.Record || kind == syntax.Enum) && tree.Child(id, 0) != syntax.None:
			it.definers[name] = append(it.definers[name], id)
		}
	}
	it.parents[syntax.None] = syntax.None
	return it
}

// head returns the item at an index, without the body of a function.
func (u *Unit) head(index int) *item {
	if u.heads[index] == nil {
		u.heads[index] = u.newItem(index, syntax.Parse(u.result.At(index).Head(), u.scope.View(index).Meaning))
	}
	return u.heads[index]
}

func (it *item) outline() *outline {
	if it.written == nil {
		it.written = newOutline(it.unit.result.Written(it.index), it.placed.Tokens)
	}
	return it.written
}

func (it *item) span(id syntax.ID) source.Span { return it.Tree.Node(id).Span }

// possibleDeclarers returns the items up to an index that may declare a name, and can be compiled with this one.
func (it *item) possibleDeclarers(name source.Name, isTag bool, index int) []int {
	return it.unit.scope.PossibleDeclarers(name, isTag, index, it.placed.Precondition())
}

// isDeclared reports whether the item, or one before it in some configuration, declares an ordinary identifier.
func (it *item) isDeclared(name source.Name) bool {
	return len(it.declarers[name]) > 0 ||
		slices.ContainsFunc(it.possibleDeclarers(name, false, it.index), func(index int) bool {
			return len(it.unit.head(index).declarers[name]) > 0
		})
}
