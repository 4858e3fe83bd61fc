package ir

import (
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// label is a place to jump to. It may be used before it is placed.
type label struct {
	at         int
	placed     bool
	repeated   bool    // it is placed more than once
	statements []int   // those that jump to it
	addresses  []*Node // of the operation Label
}

// jumps is what the statements of one function can jump to.
type jumps struct {
	all                 []*label
	labels              map[source.Name]*label
	defined             []source.Name // the labels that have been placed
	breakTo, continueTo *label
	openSwitch          *openSwitch
	embedded            int // how many statement expressions are open
}

type openSwitch struct {
	index     int
	operand   Type
	otherwise *label
}

func (l *lowerer) newLabel() *label {
	l.all = append(l.all, new(label))
	return l.all[len(l.all)-1]
}

func (l *lowerer) namedLabel(name source.Name) *label {
	if l.labels[name] == nil {
		l.labels[name] = l.newLabel()
	}
	return l.labels[name]
}

func (l *lowerer) place(at *label) { at.at, at.placed = len(l.function.Statements), true }

func (l *lowerer) emit(s Statement) int {
	l.function.Statements = append(l.function.Statements, s)
	return len(l.function.Statements) - 1
}

func (l *lowerer) evaluate(n *Node) { l.emit(Statement{Node: n}) }

func (l *lowerer) jump(action Action, n *Node, to *label) int {
	index := l.emit(Statement{Action: action, Node: n})
	to.statements = append(to.statements, index)
	return index
}

// resolveJumps leads the jumps to a label that is not placed exactly once, as in broken code, to an Unsupported statement.
func (l *lowerer) resolveJumps() {
	nowhere := l.emit(Statement{Node: &Node{Text: "a jump to no label"}})
	statements := l.function.Statements
	for _, to := range l.all {
		if !to.placed || to.repeated {
			to.at = nowhere
		}
		for _, index := range to.statements {
			statements[index].Target, statements[to.at].IsTarget = to.at, true
		}
		for _, n := range to.addresses {
			n.Value, statements[to.at].IsTarget = int64(to.at), true
		}
	}
	for _, s := range statements {
		for _, c := range s.Cases {
			statements[c.Target].IsTarget = true
		}
	}
}

func (l *lowerer) statement(id syntax.ID) {
	if l.depth++; l.depth > maxDepth || l.info.IsSkipped(id) {
		l.evaluate(l.unsupported(id, "code that is nested too deeply"))
	} else {
		l.lowerStatement(id)
	}
	l.depth--
}

func (l *lowerer) lowerStatement(id syntax.ID) {
	first := l.tree.Child(id, 0)
	switch kind := l.tree.Kind(id); kind {
	case syntax.Absent, syntax.StaticAssert:
	case syntax.Function:
		if s := l.info.Symbol(l.tree.Child(id, 1)); s != nil {
			l.nested[s.Name] = true
		}
	case syntax.Block:
		for _, child := range l.tree.Children(id) {
			l.statement(child)
		}
	case syntax.Declaration:
		for _, d := range l.tree.Children(id)[1:] {
			l.declare(d)
		}
	case syntax.ExprStmt:
		l.statement(first)
	case syntax.If:
		l.ifStatement(first, l.tree.Child(id, 1), l.tree.Child(id, 2))
	case syntax.While:
		l.loop(first, syntax.None, l.tree.Child(id, 1))
	case syntax.For:
		l.statement(first)
		l.loop(l.tree.Child(id, 1), l.tree.Child(id, 2), l.tree.Child(id, 3))
	case syntax.Do:
		l.doLoop(first, l.tree.Child(id, 1))
	case syntax.Switch:
		l.switchStatement(first, l.tree.Child(id, 1))
	case syntax.Case:
		l.caseLabel(id)
	case syntax.Label:
		to := l.namedLabel(l.tree.Name(id))
		to.repeated, l.defined = to.placed, append(l.defined, l.tree.Name(id))
		l.place(to)
	case syntax.Goto, syntax.Break, syntax.Continue, syntax.Return:
		l.function.Escapes = l.function.Escapes || l.embedded > 0
		l.leave(id)
	case syntax.Asm:
		l.asm(id)
	default:
		if kind.IsExpression() {
			l.evaluate(drop(l.discarded(id)))
		} else {
			l.evaluate(l.unsupported(id, "code that could not be read"))
		}
	}
}

func (l *lowerer) leave(id syntax.ID) {
	switch kind, operand := l.tree.Kind(id), l.tree.Child(id, 0); {
	case kind == syntax.Return && operand == syntax.None:
		l.emit(Statement{Action: Return})
	case kind == syntax.Return:
		l.emit(Statement{Action: Return, Node: l.passed(operand, l.function.Result)})
	case kind == syntax.Goto && operand != syntax.None:
		l.emit(Statement{Action: JumpTo, Node: l.value(operand)})
	case kind == syntax.Goto:
		l.jump(Jump, nil, l.namedLabel(l.tree.Name(id)))
	case kind == syntax.Break && l.breakTo != nil:
		l.jump(Jump, nil, l.breakTo)
	case kind == syntax.Continue && l.continueTo != nil:
		l.jump(Jump, nil, l.continueTo)
	default:
		l.jump(Jump, nil, l.newLabel())
	}
}

func (l *lowerer) declare(declarator syntax.ID) {
	s, initializer := l.info.Symbol(declarator), l.tree.Child(declarator, 0)
	switch {
	case s == nil || s.Class != types.Object:
	case s.Storage == types.StaticLocal:
		l.define(l.symbol(s).Object, s.Name, s.Type, initializer)
	case s.Storage != types.Automatic:
	case s.Type.IsVariableArray():
		l.evaluate(l.variableArray(declarator, s))
	case initializer != syntax.None:
		address := l.localAddress(declarator, l.local(s))
		name := l.tree.Node(declarator).Token
		address.Span = source.Span{Start: name, End: name + 1}
		n := l.initialize(address, s.Type, initializer)
		n.Span.Start = name
		l.evaluate(n)
	}
}

// initialize returns the node that gives an automatic object its value.
func (l *lowerer) initialize(address *Node, t *types.Type, initializer syntax.ID) *Node {
	lowered := l.typeOf(t)
	if lowered.Class == Unknown && !lowered.IsOpaque() {
		return l.unsupported(initializer, unknownType)
	}
	if l.tree.Kind(initializer) != syntax.InitList && t.Kind != types.Array {
		return l.node(initializer, Store, lowered, address, l.passed(initializer, lowered))
	}
	l.function.Locals[address.Value].InMemory = true
	n := l.node(initializer, Initialize, l.pointer, address)
	n.Value, n.Elements = lowered.Size, l.elements(t, initializer)
	return n
}

// int a[n]; only the outermost length may vary.
func (l *lowerer) variableArray(declarator syntax.ID, s *types.Symbol) *Node {
	length := syntax.None
	for _, child := range l.tree.Children(declarator) {
		if l.tree.Kind(child) == syntax.Array {
			length = l.tree.Child(child, 0)
		}
	}
	if length == syntax.None || s.Type.Elem.IsVariablyModified() {
		return l.unsupported(declarator, "a variably modified type")
	}
	size := Type{Class: Signed, Size: 8}
	bytes := l.node(length, Binary, size, l.valueAs(length, size), l.constant(length, size, l.typeOf(s.Type.Elem).Size))
	bytes.Operator = token.Star
	return l.node(declarator, Allocate, l.pointer, l.localAddress(declarator, l.local(s)), bytes)
}

func (l *lowerer) ifStatement(condition, then, otherwise syntax.ID) {
	skip := l.newLabel()
	l.jump(Branch, l.condition(condition), skip)
	l.statement(then)
	if otherwise == syntax.None {
		l.place(skip)
		return
	}
	end := l.newLabel()
	l.jump(Jump, nil, end)
	l.place(skip)
	l.statement(otherwise)
	l.place(end)
}

func (l *lowerer) loop(condition, step, body syntax.ID) {
	top, next, end := l.newLabel(), l.newLabel(), l.newLabel()
	l.place(top)
	if condition != syntax.None {
		l.jump(Branch, l.condition(condition), end)
	}
	l.body(body, end, next)
	l.place(next)
	l.statement(step)
	l.jump(Jump, nil, top)
	l.place(end)
}

func (l *lowerer) doLoop(body, condition syntax.ID) {
	top, next, end := l.newLabel(), l.newLabel(), l.newLabel()
	l.place(top)
	l.body(body, end, next)
	l.place(next)
	if holds, known := l.info.Truth(condition); !known || holds || !l.info.IsConstant(condition) {
		l.jump(Branch, l.condition(condition), end)
		l.jump(Jump, nil, top)
	}
	l.place(end)
}

func (l *lowerer) body(id syntax.ID, breakTo, continueTo *label) {
	l.breakTo, breakTo = breakTo, l.breakTo
	l.continueTo, continueTo = continueTo, l.continueTo
	l.statement(id)
	l.breakTo, l.continueTo = breakTo, continueTo
}

func (l *lowerer) switchStatement(condition, body syntax.ID) {
	outer, end := l.openSwitch, l.newLabel()
	open := &openSwitch{operand: l.typeOf(l.info.Promoted(condition)), otherwise: l.newLabel()}
	operand := l.valueAs(condition, open.operand)
	open.index, l.openSwitch = l.jump(Switch, operand, open.otherwise), open
	l.body(body, end, l.continueTo)
	l.openSwitch = outer
	l.place(end)
	s := &l.function.Statements[open.index]
	if s.HasDefault = open.otherwise.placed; !s.HasDefault {
		l.place(open.otherwise)
	}
	for _, c := range s.Cases {
		noteCompared(operand, c.Low)
	}
}

func (l *lowerer) caseLabel(id syntax.ID) {
	first, last := l.tree.Child(id, 0), max(l.tree.Child(id, 0), l.tree.Child(id, 1))
	if l.openSwitch == nil {
		return
	}
	if first == syntax.None {
		l.place(l.openSwitch.otherwise)
		return
	}
	s := &l.function.Statements[l.openSwitch.index]
	low, isKnown := l.info.Value(first)
	high, _ := l.info.Value(last)
	if !isKnown {
		s.Node = l.unsupported(first, "a case whose value is not known")
	}
	t := l.openSwitch.operand
	low, high = int64(t.Wrap(uint64(low))), int64(t.Wrap(uint64(high)))
	if t.Class == Signed && low <= high || t.Class != Signed && uint64(low) <= uint64(high) {
		s.Cases = append(s.Cases, Case{low, high, len(l.function.Statements)})
	}
}

// asm passes over a statement without operands, such as a barrier.
func (l *lowerer) asm(id syntax.ID) {
	for _, child := range l.tree.Children(id) {
		if l.tree.Kind(child) != syntax.AsmClobber {
			l.evaluate(l.unsupported(id, "an asm statement"))
			return
		}
	}
}

// statementExpression puts the statements into the function's list, behind a jump over them.
func (l *lowerer) statementExpression(id syntax.ID) *Node {
	if l.function == nil {
		return l.unsupported(id, "a statement expression in a static initializer")
	}
	statements, result := l.tree.Children(l.tree.Child(id, 0)), syntax.None
	if last := len(statements) - 1; last >= 0 && l.tree.Kind(statements[last]) == syntax.ExprStmt {
		statements, result = statements[:last], l.tree.Child(statements[last], 0)
	}
	n, end := l.node(id, Block, Type{Class: Void}), l.newLabel()
	n.Value = int64(l.jump(Jump, nil, end) + 1)
	outer := len(l.defined)
	l.embedded++
	for _, s := range statements {
		l.statement(s)
	}
	l.embedded--
	for _, name := range l.defined[outer:] { // a macro may define them again: ({ __label__ again; again: ...; })
		delete(l.labels, name)
	}
	l.defined = l.defined[:outer]
	l.place(end)
	n.End = int64(end.at)
	if result != syntax.None {
		n.Args = []*Node{l.discarded(result)}
		n.Type = n.Args[0].Type
	}
	return n
}
