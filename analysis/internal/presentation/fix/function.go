package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// Function is an item with faults to fix. It holds all that takes a pass over the whole item, so that the work for one
// fault does not grow with the function.
type Function struct {
	*item
	File
	Info  *types.Info
	base  int // the offset from which the places of the item's tokens count
	names *Names

	operandAt   []syntax.ID // by token: the lowest operand that starts with it
	unevaluated []bool      // by token: it is in the operand of typeof or sizeof
	ordinals    []int32     // by ID: the position among the parent's children
	// exposed has the variables whose address is taken in some configuration, and firstUse the first token that uses
	// each name.
	exposed  map[source.Name]bool
	firstUse map[source.Name]int32
	step     string // one level of indentation
	mixes    bool   // it has a declaration after a statement

	approaches map[int]approach         // the answers of approachAfter
	endings    map[source.Name]approach // those of endingOfMacro
}

// Function prepares the item at an index. The items that are variants of one function must share their names.
func (u *Unit) Function(index int, tree *syntax.Tree, info *types.Info, names *Names) *Function {
	f := &Function{
		item: u.newItem(index, tree), Info: info, names: names,
		operandAt: make([]syntax.ID, len(tree.Tokens)), unevaluated: make([]bool, len(tree.Tokens)),
		ordinals: make([]int32, len(tree.Nodes)), exposed: map[source.Name]bool{}, firstUse: map[source.Name]int32{},
		approaches: map[int]approach{}, endings: map[source.Name]approach{},
	}
	f.File = File{f.placed.File.Text, u.c89}
	f.base = f.placed.Locate(tree.Tokens[0]).Start - int(tree.Tokens[0].Start)
	for id := range syntax.ID(len(tree.Nodes)) {
		f.note(id)
	}
	o := f.outline()
	for name, places := range o.unread {
		if slices.ContainsFunc(places, func(i int) bool { return i > 0 && o.lexemes[i-1].Kind == token.Amp }) {
			f.exposed[name] = true
		}
	}
	f.step, f.mixes = f.indentStep(), f.hasLateDeclaration()
	return f
}

// note relies on children having lower IDs than their parents.
func (f *Function) note(id syntax.ID) {
	n := f.Tree.Node(id)
	for i, child := range f.Tree.Children(id) {
		f.ordinals[child] = int32(i)
	}
	if f.isOperand(id) && n.Span.Start < n.Span.End && f.operandAt[n.Span.Start] == syntax.None {
		f.operandAt[n.Span.Start] = id
	}
	switch target := f.Tree.Unparen(f.Tree.Child(id, 0)); {
	case n.Kind == syntax.Typeof || n.Kind == syntax.Sizeof:
		for i := n.Span.Start; i < n.Span.End; i++ {
			f.unevaluated[i] = true
		}
	case n.Kind == syntax.Unary && n.Op == token.Amp && f.Tree.Kind(target) == syntax.Name:
		f.exposed[f.Tree.Name(target)] = true
	case n.Kind == syntax.Name:
		if first, used := f.firstUse[f.Tree.Name(id)]; !used || n.Token < first {
			f.firstUse[f.Tree.Name(id)] = n.Token
		}
	}
}

// lowestAround returns the lowest operand that holds some tokens, or None.
func (f *Function) lowestAround(span source.Span) syntax.ID {
	start := span.Start
	for start > 0 && f.operandAt[start] == syntax.None {
		start--
	}
	id := f.operandAt[start]
	for id != syntax.None && (!f.isOperand(id) || !covers(f.span(id), span)) {
		id = f.parents[id]
	}
	return id
}

// isOperand reports whether a node can be part of a full expression.
func (f *Function) isOperand(id syntax.ID) bool {
	kind := f.Tree.Kind(id)
	return kind.IsExpression() || kind == syntax.InitList || kind == syntax.Designated || kind == syntax.Association
}

// earlierSiblings returns the children of a node's parent that stand before it.
func (f *Function) earlierSiblings(id syntax.ID) []syntax.ID {
	return f.Tree.Children(f.parents[id])[:f.ordinals[id]]
}

// sibling returns the child of a node's parent that stands some places after it, or None.
func (f *Function) sibling(id syntax.ID, distance int) syntax.ID {
	if at := int(f.ordinals[id]) + distance; at >= 0 {
		return f.Tree.Child(f.parents[id], at)
	}
	return syntax.None
}

func (f *Function) place(t token.Token) extent {
	return extent{f.base + int(t.Start), f.base + int(t.End)}
}

// lexemeAt returns the index in the outline of the first lexeme that ends after an offset in the file.
func (f *Function) lexemeAt(offset int) int { return f.outline().at(int32(offset - f.base)) }

// indentStep returns the indentation of the first indented line of the item, which is taken for one level.
func (f *Function) indentStep() string {
	for _, t := range f.Tree.Tokens {
		if t.Flags&(token.LineStart|token.ColumnOne) == token.LineStart && t.File == 0 {
			if indent := f.lineAt(f.place(t).start).indent(); indent != "" {
				return indent
			}
		}
	}
	return "    "
}
