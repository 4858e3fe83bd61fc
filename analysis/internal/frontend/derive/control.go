package derive

import (
	"seqpoint/analysis/internal/frontend/journal"
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Control is the control tree of a function: its statements, reduced to their full expressions and the ways between
// them. It is a list in preorder, and refers to neither syntax nor types. So the nodes of a statement that has not
// changed are copied from the tree of the version before. It is immutable once it is complete.
type Control = journal.Journal[control]

// control is a node of a control tree.
type control struct {
	kind controlKind
	size int32       // of its subtree
	name source.Name // of a label
	// value is that of a case label or of a statement's condition, with 1 for true. Any is set if it is not known.
	value    Case
	expr     FullExpr // of the other kinds that have a place, only its Span is set
	static   *Static
	function *Function // without its blocks
}

type controlKind uint8

// The kinds of node, each with its children.
const (
	sequence      controlKind = iota // any number, one after the other
	labelScope                       // a sequence whose labels are forgotten after it
	optional                         // a sequence that may be passed over
	functionBody                     // a sequence
	evaluation                       // of expr
	staticObject                     // the definition of static, whose name is at the span
	unreadCode                       // which may do anything
	deepEmbedding                    // a statement expression past MaxEmbedding, at the span
	ifElse                           // condition, statement, and perhaps another
	switchOn                         // condition, statement
	whileLoop                        // condition, perhaps a step, statement
	doLoop                           // statement, condition
	namedLabel
	caseLabel
	defaultLabel
	breakJump
	continueJump
	returnJump
	returnOfValue
	gotoJump // to name
	computedJump
	assemblerJumps // a gotoJump for each label that it may take
)

// split returns the first subtree of a list of siblings, and the others.
func split(siblings Control) (first, rest Control) {
	size := siblings[0].Value.size
	return siblings[:size], siblings[size:]
}

func (d *deriver) leaf(node control) {
	node.size = 1
	d.control.Add(d.statementAt, node)
}

// parent adds a node, with the children that a function adds.
func (d *deriver) parent(node control, children func()) {
	first := len(d.control)
	d.leaf(node)
	children()
	d.control[first].Value.size = int32(len(d.control) - first)
}

// child adds a statement or an expression as one subtree.
func (d *deriver) child(id syntax.ID) {
	d.parent(control{kind: sequence}, func() { d.statement(id) })
}

// withChildren adds a node with a child for each statement or expression. Of those after the first, None is left out.
func (d *deriver) withChildren(node control, ids ...syntax.ID) {
	d.parent(node, func() {
		for i, id := range ids {
			if i == 0 || id != syntax.None {
				d.child(id)
			}
		}
	})
}

// statement adds any number of subtrees.
func (d *deriver) statement(id syntax.ID) {
	child := func(i int) syntax.ID { return d.tree.Child(id, i) }
	kind := d.tree.Kind(id)
	if d.info.IsSkipped(id) && !kind.IsExpression() {
		kind = syntax.Skipped
	}
	switch kind {
	case syntax.Block:
		d.compound(id)
	case syntax.Reused:
		d.reuse(id)
	case syntax.Skipped:
		d.leaf(control{kind: unreadCode})
	case syntax.Function:
		d.function(id)
	case syntax.If:
		d.withChildren(control{kind: ifElse, value: d.truth(child(0))}, child(0), child(1), child(2))
	case syntax.Switch:
		d.withChildren(control{kind: switchOn, value: d.rangeOf(child(0), child(0))}, child(0), child(1))
	case syntax.While:
		d.withChildren(control{kind: whileLoop, value: d.truth(child(0))}, child(0), child(1))
	case syntax.Do:
		d.withChildren(control{kind: doLoop, value: d.truth(child(1))}, child(0), child(1))
	case syntax.For:
		d.statement(child(0))
		d.withChildren(control{kind: whileLoop, value: d.truth(child(1))}, child(1), child(2), child(3))
	case syntax.Label:
		d.leaf(control{kind: namedLabel, name: d.tree.Name(id)})
	case syntax.Case:
		d.caseLabel(child(0), child(1))
	case syntax.Break:
		d.leaf(control{kind: breakJump})
	case syntax.Continue:
		d.leaf(control{kind: continueJump})
	default:
		d.simple(id)
	}
}

func (d *deriver) reuse(id syntax.ID) {
	was, shift := d.tree.Earlier(id)
	copies := d.control.Copy(d.earlier.Within(was), shift)
	for i := range copies {
		span := &copies[i].Value.expr.Span
		*span = span.Shift(shift)
	}
}

// truth returns the value of a condition. One that is left out is true.
func (d *deriver) truth(condition syntax.ID) Case {
	switch holds, known := d.info.Truth(condition); {
	case condition == syntax.None, known && holds:
		return Case{Low: 1, High: 1}
	default:
		return Case{Any: !known}
	}
}

func (d *deriver) rangeOf(low, high syntax.ID) Case {
	first, firstKnown := d.info.Value(low)
	last, lastKnown := d.info.Value(high)
	return Case{first, last, !firstKnown || !lastKnown}
}

func (d *deriver) caseLabel(low, high syntax.ID) {
	if high == syntax.None {
		high = low
	}
	if low == syntax.None {
		d.leaf(control{kind: defaultLabel})
	} else {
		d.leaf(control{kind: caseLabel, value: d.rangeOf(low, high)})
	}
}

func (d *deriver) compound(id syntax.ID) {
	span := d.tree.Node(id).Span
	if span.End-span.Start > 1 && d.tree.Tokens[span.Start+1].Keyword() == token.LocalLabel {
		d.withOwnLabels(id)
	} else {
		d.statements(id)
	}
}

func (d *deriver) statements(block syntax.ID) {
	for _, id := range d.tree.Children(block) {
		d.statementAt = d.tree.Node(id).Span.Start
		d.statement(id)
	}
	d.statementAt = d.tree.Node(block).Span.End - 1
}

// withOwnLabels adds a block whose labels a macro may define again:
//
//	({ __label__ again; again: ...; })
func (d *deriver) withOwnLabels(block syntax.ID) {
	d.parent(control{kind: labelScope}, func() { d.statements(block) })
}

// simple handles the statements that hold no others.
func (d *deriver) simple(id syntax.ID) {
	kind, operand := d.tree.Kind(id), d.tree.Child(id, 0)
	alone := d.tree.Unparen(operand)
	if kind == syntax.ExprStmt && d.tree.Kind(alone) == syntax.StmtExpr && !d.info.IsSkipped(alone) {
		d.embed(alone, false) // nothing around it could conflict with it
		return
	}
	for u := range d.constructs(id) {
		d.evaluate(u)
	}
	switch {
	case kind == syntax.Declaration:
		for _, static := range d.statics(id) {
			d.leaf(control{kind: staticObject, static: &static, expr: FullExpr{Span: static.Name}})
		}
	case kind == syntax.Asm:
		d.asmGoto(id)
	case kind == syntax.Return && operand == syntax.None:
		d.leaf(control{kind: returnJump})
	case kind == syntax.Return:
		d.leaf(control{kind: returnOfValue})
	case kind == syntax.Goto && operand == syntax.None:
		d.leaf(control{kind: gotoJump, name: d.tree.Name(id)})
	case kind == syntax.Goto:
		d.leaf(control{kind: computedJump})
	}
}

func (d *deriver) evaluate(u construct) {
	full := d.derive(u)
	for _, e := range full.embedded {
		d.embed(d.stmtExprAt(full.Span.Start+e.offset), e.conditional)
	}
	d.leaf(control{kind: evaluation, expr: full})
}

// embed adds the statements of a statement expression.
func (d *deriver) embed(id syntax.ID, conditional bool) {
	if d.depth == MaxEmbedding {
		d.leaf(control{kind: deepEmbedding, expr: FullExpr{Span: d.tree.Node(id).Span}})
		return
	}
	d.depth++
	if block := d.tree.Child(id, 0); conditional {
		d.parent(control{kind: optional}, func() { d.withOwnLabels(block) })
	} else {
		d.withOwnLabels(block)
	}
	d.depth--
}

func (d *deriver) asmGoto(id syntax.ID) {
	d.parent(control{kind: assemblerJumps}, func() {
		for _, part := range d.tree.Children(id) {
			if d.tree.Kind(part) == syntax.AsmLabel {
				d.leaf(control{kind: gotoJump, name: d.tree.Name(part)})
			}
		}
	})
}
