package derive

import (
	"fmt"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

const noBlock int32 = -1

// blockBuilder builds the blocks of one function.
type blockBuilder struct {
	*deriver
	blocks  []Block
	current int32
	targets
	labels   map[source.Name]int32
	defined  []source.Name // the labels defined so far that are still in scope
	labelled []int32       // the blocks of all labels
	dispatch int32         // the one block through which computed gotos reach them
	depth    int           // of statement expressions
}

// targets says where break and continue lead, and which block ends with the switch that a case belongs to.
type targets struct{ onBreak, onContinue, selector int32 }

func newFlow(d *deriver) *blockBuilder {
	f := &blockBuilder{deriver: d, targets: targets{noBlock, noBlock, noBlock}, dispatch: noBlock}
	f.blocks, d.spare = d.spare, nil
	f.newBlock()
	return f
}

// newBlock adds a block that returns until it is given another end, so that a goto whose label has not been typed
// yet does not look like a path that cannot return.
func (f *blockBuilder) newBlock() int32 {
	f.blocks = append(f.blocks, Block{End: Return})
	return int32(len(f.blocks) - 1)
}

func (f *blockBuilder) close() []Block {
	if f.dispatch != noBlock {
		f.blocks[f.dispatch] = Block{Next: f.labelled}
	}
	f.spare = f.blocks
	return drain(&f.spare)
}

func (f *blockBuilder) end(end End, next ...int32) {
	f.blocks[f.current].End, f.blocks[f.current].Next = end, next
}

// enter falls through into a block.
func (f *blockBuilder) enter(block int32) {
	f.end(Jump, block)
	f.current = block
}

// leave jumps away. What follows is unreachable unless it has a label.
func (f *blockBuilder) leave(target int32) {
	if target != noBlock {
		f.end(Jump, target)
	}
	f.current = f.newBlock()
}

func (f *blockBuilder) evaluate(u construct) {
	full := f.derive(u)
	for _, e := range full.embedded {
		f.embed(f.stmtExprAt(full.Span.Start+e.offset), e.conditional)
	}
	block := &f.blocks[f.current]
	block.Exprs = append(block.Exprs, int32(len(f.exprs)))
	f.exprs = append(f.exprs, full)
}

// embed puts the statements of a statement expression into the flow.
func (f *blockBuilder) embed(id syntax.ID, conditional bool) {
	if f.depth == MaxEmbedding {
		reason := fmt.Sprintf("statement expressions nest deeper than the limit of %d", MaxEmbedding)
		f.body.Notices = append(f.body.Notices, notice.New(f.tree.Node(id).Span, notice.Limit, reason))
		f.skipped()
		return
	}
	after := noBlock
	if conditional {
		inside := f.newBlock()
		after = f.newBlock()
		f.end(Jump, inside, after)
		f.current = inside
	}
	f.depth++
	f.withOwnLabels(f.tree.Child(id, 0))
	f.depth--
	if conditional {
		f.enter(after)
	}
}

func (f *blockBuilder) skipped() {
	f.enter(f.newBlock())
	f.blocks[f.current].Skipped = true
}

func (f *blockBuilder) statement(id syntax.ID) {
	child := func(i int) syntax.ID { return f.tree.Child(id, i) }
	kind := f.tree.Kind(id)
	if f.info.IsSkipped(id) {
		kind = syntax.Skipped
	}
	switch kind {
	case syntax.Block:
		f.compound(id)
	case syntax.Skipped:
		f.skipped()
	case syntax.Function:
		f.function(id)
	case syntax.If:
		f.ifStatement(child(0), child(1), child(2))
	case syntax.Switch:
		f.switchStatement(child(0), child(1))
	case syntax.While:
		f.loop(child(0), child(1), syntax.None, true)
	case syntax.Do:
		f.loop(child(1), child(0), syntax.None, false)
	case syntax.For:
		f.statement(child(0))
		f.loop(child(1), child(3), child(2), true)
	case syntax.Label:
		f.enter(f.label(id))
		f.defined, f.labelled = append(f.defined, f.tree.Name(id)), append(f.labelled, f.current)
	case syntax.Case:
		f.caseLabel(child(0), child(1))
	case syntax.Break:
		f.leave(f.onBreak)
	case syntax.Continue:
		f.leave(f.onContinue)
	default:
		f.simple(id)
	}
}

// simple handles the statements that hold no others.
func (f *blockBuilder) simple(id syntax.ID) {
	kind, operand := f.tree.Kind(id), f.tree.Child(id, 0)
	alone := f.tree.Unparen(operand)
	if kind == syntax.ExprStmt && f.tree.Kind(alone) == syntax.StmtExpr && !f.info.IsSkipped(alone) {
		f.embed(alone, false) // nothing around it could conflict with it
		return
	}
	for u := range f.constructs(id) {
		f.evaluate(u)
	}
	switch {
	case kind == syntax.Declaration:
		f.statics(id)
	case kind == syntax.Asm:
		f.asmGoto(id)
	case kind == syntax.Return:
		if operand != syntax.None {
			f.end(ReturnValue)
		}
		f.leave(noBlock)
	case kind == syntax.Goto && operand == syntax.None:
		f.leave(f.label(id))
	case kind == syntax.Goto:
		if f.dispatch == noBlock {
			f.dispatch = f.newBlock()
		}
		f.leave(f.dispatch)
	}
}

func (f *blockBuilder) compound(id syntax.ID) {
	span := f.tree.Node(id).Span
	if span.End-span.Start > 1 && f.tree.Tokens[span.Start+1].Keyword() == token.LocalLabel {
		f.withOwnLabels(id)
		return
	}
	f.statements(id)
}

func (f *blockBuilder) statements(block syntax.ID) {
	for _, id := range f.tree.Children(block) {
		f.statement(id)
	}
}

// withOwnLabels walks a block and then forgets its labels, since a macro may define them again:
//
//	({ __label__ again; again: ...; })
func (f *blockBuilder) withOwnLabels(block syntax.ID) {
	outer := len(f.defined)
	f.statements(block)
	for _, name := range f.defined[outer:] {
		delete(f.labels, name)
	}
	f.defined = f.defined[:outer]
}

func (f *blockBuilder) label(id syntax.ID) int32 {
	block, ok := f.labels[f.tree.Name(id)]
	if !ok {
		if f.labels == nil {
			f.labels = map[source.Name]int32{}
		}
		block = f.newBlock()
		f.labels[f.tree.Name(id)] = block
	}
	return block
}

func (f *blockBuilder) asmGoto(id syntax.ID) {
	var next []int32
	for _, part := range f.tree.Children(id) {
		if f.tree.Kind(part) == syntax.AsmLabel {
			next = append(next, f.label(part))
		}
	}
	if next != nil {
		after := f.newBlock()
		f.end(Jump, append(next, after)...)
		f.current = after
	}
}

// branch ends the current block with a condition. One that is left out is true.
func (f *blockBuilder) branch(condition syntax.ID, then, otherwise int32) {
	holds, known := true, true
	if condition != syntax.None {
		f.evaluate(construct{expression, condition})
		holds, known = f.info.Truth(condition)
	}
	switch {
	case !known:
		f.end(Branch, then, otherwise)
	case holds:
		f.end(Jump, then)
	default:
		f.end(Jump, otherwise)
	}
}

func (f *blockBuilder) ifStatement(condition, then, otherwise syntax.ID) {
	first, after := f.newBlock(), f.newBlock()
	second := after
	if otherwise != syntax.None {
		second = f.newBlock()
	}
	f.branch(condition, first, second)
	f.current = first
	f.statement(then)
	if otherwise != syntax.None {
		f.end(Jump, after)
		f.current = second
		f.statement(otherwise)
	}
	f.enter(after)
}

func (f *blockBuilder) loop(condition, body, step syntax.ID, testsFirst bool) {
	test, start, after := f.newBlock(), f.newBlock(), f.newBlock()
	again := test
	if testsFirst {
		f.enter(test)
		f.branch(condition, start, after)
	} else {
		f.end(Jump, start)
	}
	if step != syntax.None {
		again = f.newBlock()
		f.current = again
		f.statement(step)
		f.end(Jump, test)
	}
	outer := f.targets
	f.current, f.onBreak, f.onContinue = start, after, again
	f.statement(body)
	f.targets = outer
	f.enter(again)
	if !testsFirst {
		f.branch(condition, start, after)
	}
	f.current = after
}

func (f *blockBuilder) switchStatement(condition, body syntax.ID) {
	f.evaluate(construct{expression, condition})
	outer, selector, after := f.targets, f.current, f.newBlock()
	// The default comes first, and leads past the statement until a label says otherwise.
	f.end(Switch, after)
	f.blocks[selector].Cases = []Case{{Any: true}}
	f.current, f.selector, f.onBreak = f.newBlock(), selector, after
	f.statement(body)
	f.targets = outer
	f.enter(after)
	if value, known := f.info.Value(condition); known {
		f.blocks[selector].decide(value)
	}
}

// decide turns a switch on a known value into a jump.
func (b *Block) decide(value int64) {
	var next []int32
	for i, c := range b.Cases {
		if c.Any {
			next = append(next, b.Next[i])
		} else if c.Low <= value && value <= c.High {
			next = []int32{b.Next[i]}
			break
		}
	}
	b.End, b.Next, b.Cases = Jump, next, nil
}

func (f *blockBuilder) caseLabel(low, high syntax.ID) {
	f.enter(f.newBlock())
	if f.selector == noBlock {
		return
	}
	selector := &f.blocks[f.selector]
	if low == syntax.None {
		selector.Next[0] = f.current
		return
	}
	if high == syntax.None {
		high = low
	}
	first, firstKnown := f.info.Value(low)
	last, lastKnown := f.info.Value(high)
	selector.Next = append(selector.Next, f.current)
	selector.Cases = append(selector.Cases, Case{first, last, !firstKnown || !lastKnown})
}
