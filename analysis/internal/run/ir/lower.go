package ir

import (
	"cmp"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// maxDepth bounds the nesting of nodes, and so the stack of whoever walks them.
const maxDepth = 2000

// lowerer holds the state of lowering one item.
type lowerer struct {
	tree         *syntax.Tree
	info         *types.Info
	int, pointer Type
	depth        int
	symbols      map[*types.Symbol]*Symbol
	layouts      map[*types.Type]*Layout // nil if none are wanted

	function *Function // nil at file scope
	// functionName is set in the initializer of a static local too.
	functionName source.Name
	locals       map[*types.Symbol]int
	nested       map[source.Name]bool // the functions that it defines
	jumps
}

// Lower returns the definitions that an item makes.
func Lower(tree *syntax.Tree, info *types.Info) *Item { return lower(tree, info, nil) }

func lower(tree *syntax.Tree, info *types.Info, layouts map[*types.Type]*Layout) *Item {
	item := &Item{IntSize: int64(info.Int), LongSize: int64(info.Long), PointerSize: int64(info.Pointer)}
	l := &lowerer{
		tree: tree, info: info, symbols: map[*types.Symbol]*Symbol{}, layouts: layouts,
		int: Type{Class: Signed, Size: item.IntSize}, pointer: Type{Class: Pointer, Size: item.PointerSize},
	}
	for _, id := range tree.Children(tree.Root) {
		switch tree.Kind(id) {
		case syntax.Function:
			item.Function = cmp.Or(item.Function, l.lowerFunction(id))
		case syntax.Declaration:
			for _, d := range tree.Children(id)[1:] {
				if s := info.Symbol(d); s != nil && s.Class == types.Object && tree.Child(d, 0) != syntax.None {
					item.Objects = append(item.Objects, l.define(new(Object), s.Name, s.Type, tree.Child(d, 0)))
				}
			}
		}
	}
	return item
}

func (l *lowerer) lowerFunction(id syntax.ID) *Function {
	declarator := l.tree.Child(id, 1)
	s := l.info.Symbol(declarator)
	if s == nil || s.Type.Kind != types.Function {
		return nil
	}
	f := &Function{Name: s.Name, Result: l.typeOf(s.Type.Elem)}
	l.function, l.locals, l.jumps = f, map[*types.Symbol]int{}, jumps{labels: map[source.Name]*label{}}
	l.functionName, l.nested = s.Name, map[source.Name]bool{}
	for _, p := range types.Parameters(l.tree, declarator) {
		if parameter := l.info.Symbol(p); parameter != nil {
			l.local(parameter)
		} else if l.info.Type(p).Kind != types.Void {
			f.Locals = append(f.Locals, Variable{Type: l.typeOf(l.info.ValueType(p))})
		}
	}
	f.Parameters = len(f.Locals)
	if l.info.HasCleanup {
		l.evaluate(l.unsupported(id, "a cleanup attribute"))
	}
	l.statement(l.tree.Child(id, 2))
	l.emit(Statement{Action: Return})
	l.resolveJumps()
	l.function = nil
	return f
}

func (l *lowerer) typeOf(t *types.Type) Type {
	bits, _ := l.info.Size(t)
	lowered := Type{Size: bits / 8}
	switch {
	case t.Kind == types.Void:
		lowered.Class = Void
	case t.Kind == types.Bool:
		lowered.Class = Bool
	case t.IsInteger() && bits <= 64 && !t.IsBitPrecise():
		lowered.Class, lowered.IsChar = Signed, t.Name == plainChar
		if t.Unsigned {
			lowered.Class = Unsigned
		}
	case t.Kind == types.Float && bits >= 32:
		lowered.Class = Float
	case t.Kind == types.Pointer:
		lowered.Class, lowered.Pointee = Pointer, pointeeOf(t.Elem)
		if t.Elem.IsRecord() {
			lowered.Record = cmp.Or(t.Elem.Name, t.Elem.Alias)
		}
	case t.Kind == types.Array, t.Kind == types.VaList, l.info.IsDefined(t):
		lowered.Class = Aggregate
	}
	return lowered
}

var plainChar = source.Intern("char")

func pointeeOf(t *types.Type) Pointee {
	switch {
	case t.Kind == types.Void:
		return ToVoid
	case t.Kind == types.Function:
		return ToFunction
	case t.Name == plainChar:
		return ToText
	}
	return ToOther
}

// local returns the index of a parameter or an automatic variable.
func (l *lowerer) local(s *types.Symbol) int {
	index, ok := l.locals[s]
	if !ok {
		index = l.newLocal(s.Name, s.Type)
		l.locals[s] = index
	}
	return index
}

func (l *lowerer) newLocal(name source.Name, t *types.Type) int {
	lowered := l.typeOf(t)
	l.function.Locals = append(l.function.Locals, Variable{name, lowered, lowered.Class == Aggregate, l.layoutOf(t)})
	return len(l.function.Locals) - 1
}

// symbol returns the one Symbol that the item has for a function or a static object.
func (l *lowerer) symbol(s *types.Symbol) *Symbol {
	if known := l.symbols[s]; known != nil {
		return known
	}
	symbol := &Symbol{
		Name: s.Name, IsFunction: s.Class == types.Func || s.Attributes&types.Undeclared != 0,
		Internal: s.Storage == types.Internal, Abnormal: s.Attributes&(types.Noreturn|types.Cold) != 0,
		Layout: l.layoutOf(s.Type),
	}
	if bits, exact := l.info.Size(s.Type); exact {
		symbol.Size = bits / 8
	}
	if s.Storage == types.StaticLocal {
		symbol.Object = &Object{Name: s.Name, Size: symbol.Size}
	}
	l.symbols[s] = symbol
	return symbol
}

func fieldOf(m types.Member) *Field {
	f := &Field{Name: m.Name, Record: m.Record}
	if m.BitField {
		f.Bits, f.Shift = m.Bits, m.Offset%8
	}
	return f
}

func (l *lowerer) node(id syntax.ID, op Op, t Type, args ...*Node) *Node {
	return &Node{Op: op, Type: t, Span: l.tree.Node(id).Span, Args: args, Layout: l.recordOf(id)}
}

func (l *lowerer) unsupported(id syntax.ID, what string) *Node {
	n := l.node(id, Unsupported, Type{})
	n.Text = what
	return n
}

func (l *lowerer) constant(id syntax.ID, t Type, value int64) *Node {
	n := l.node(id, Constant, t)
	n.Value = value
	return n
}
