package derive

import (
	"fmt"

	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

const noBlock int32 = -1

// blockBuilder builds the blocks of one function from its control tree.
type blockBuilder struct {
	*deriver
	blocks  []Block
	current int32
	targets
	labels   map[source.Name]int32
	defined  []source.Name // the labels defined so far that are still in scope
	labelled []int32       // the blocks of all labels
	dispatch int32         // the one block through which computed gotos reach them
}

// targets says where break and continue lead, and which block ends with the switch that a case belongs to.
type targets struct{ onBreak, onContinue, selector int32 }

// buildFunction adds a function to the body, with all that is in it.
func (d *deriver) buildFunction(tree Control) {
	function := new(*tree[0].Value.function)
	d.body.Functions = append(d.body.Functions, function)
	f := &blockBuilder{deriver: d, targets: targets{noBlock, noBlock, noBlock}, dispatch: noBlock}
	f.blocks, d.spare = d.spare, nil
	f.newBlock()
	f.build(tree[1:])
	function.Blocks = f.close()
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

func (f *blockBuilder) skipped() {
	f.enter(f.newBlock())
	f.blocks[f.current].Skipped = true
}

// build goes through some subtrees in turn.
func (f *blockBuilder) build(siblings Control) {
	for len(siblings) > 0 {
		var tree Control
		if tree, siblings = split(siblings); tree[0].Value.kind == functionBody {
			f.buildFunction(tree)
		} else {
			f.node(&tree[0].Value, tree[1:])
		}
	}
}

func (f *blockBuilder) node(n *control, children Control) {
	switch n.kind {
	case sequence:
		f.build(children)
	case labelScope:
		f.labelScope(children)
	case optional:
		inside, after := f.newBlock(), f.newBlock()
		f.end(Jump, inside, after)
		f.current = inside
		f.build(children)
		f.enter(after)
	case evaluation:
		block := &f.blocks[f.current]
		block.Exprs, f.exprs = append(block.Exprs, int32(len(f.exprs))), append(f.exprs, n.expr)
	case staticObject:
		static := *n.static
		static.Name = n.expr.Span
		f.body.Statics = append(f.body.Statics, static)
	case deepEmbedding:
		reason := fmt.Sprintf("statement expressions nest deeper than the limit of %d", MaxEmbedding)
		f.body.Notices = append(f.body.Notices, notice.New(n.expr.Span, notice.Limit, reason))
		f.skipped()
	case unreadCode:
		f.skipped()
	case ifElse:
		f.ifElse(n.value, children)
	case switchOn:
		f.switchOn(n.value, children)
	case whileLoop, doLoop:
		f.loop(n, children)
	case namedLabel:
		f.enter(f.label(n.name))
		f.defined, f.labelled = append(f.defined, n.name), append(f.labelled, f.current)
	case caseLabel, defaultLabel:
		f.caseLabel(n)
	default:
		f.jump(n, children)
	}
}

func (f *blockBuilder) jump(n *control, children Control) {
	switch n.kind {
	case breakJump:
		f.leave(f.onBreak)
	case continueJump:
		f.leave(f.onContinue)
	case returnOfValue:
		f.end(ReturnValue)
		f.leave(noBlock)
	case returnJump:
		f.leave(noBlock)
	case gotoJump:
		f.leave(f.label(n.name))
	case computedJump:
		if f.dispatch == noBlock {
			f.dispatch = f.newBlock()
		}
		f.leave(f.dispatch)
	case assemblerJumps:
		f.assemblerJumps(children)
	}
}

func (f *blockBuilder) labelScope(children Control) {
	outer := len(f.defined)
	f.build(children)
	for _, name := range f.defined[outer:] {
		delete(f.labels, name)
	}
	f.defined = f.defined[:outer]
}

func (f *blockBuilder) label(name source.Name) int32 {
	block, ok := f.labels[name]
	if !ok {
		if f.labels == nil {
			f.labels = map[source.Name]int32{}
		}
		block = f.newBlock()
		f.labels[name] = block
	}
	return block
}

func (f *blockBuilder) assemblerJumps(jumps Control) {
	var next []int32
	for _, jump := range jumps {
		next = append(next, f.label(jump.Value.name))
	}
	if next != nil {
		after := f.newBlock()
		f.end(Jump, append(next, after)...)
		f.current = after
	}
}

// branch ends the current block with a condition that has a given truth.
func (f *blockBuilder) branch(condition Control, truth Case, then, otherwise int32) {
	switch f.build(condition); {
	case truth.Any:
		f.end(Branch, then, otherwise)
	case truth.Low != 0:
		f.end(Jump, then)
	default:
		f.end(Jump, otherwise)
	}
}

func (f *blockBuilder) ifElse(truth Case, children Control) {
	condition, arms := split(children)
	then, otherwise := split(arms)
	first, after := f.newBlock(), f.newBlock()
	second := after
	if len(otherwise) > 0 {
		second = f.newBlock()
	}
	f.branch(condition, truth, first, second)
	f.current = first
	f.build(then)
	if len(otherwise) > 0 {
		f.end(Jump, after)
		f.current = second
		f.build(otherwise)
	}
	f.enter(after)
}

func (f *blockBuilder) loop(n *control, children Control) {
	test, start, after := f.newBlock(), f.newBlock(), f.newBlock()
	again := test
	condition, body := split(children)
	if n.kind == doLoop {
		condition, body = body, condition
		f.end(Jump, start)
	} else {
		f.enter(test)
		f.branch(condition, n.value, start, after)
	}
	if step, rest := split(body); len(rest) > 0 {
		again, body = f.newBlock(), rest
		f.current = again
		f.build(step)
		f.end(Jump, test)
	}
	outer := f.targets
	f.current, f.onBreak, f.onContinue = start, after, again
	f.build(body)
	f.targets = outer
	f.enter(again)
	if n.kind == doLoop {
		f.branch(condition, n.value, start, after)
	}
	f.current = after
}

func (f *blockBuilder) switchOn(value Case, children Control) {
	condition, body := split(children)
	f.build(condition)
	outer, selector, after := f.targets, f.current, f.newBlock()
	// The default comes first, and leads past the statement until a label says otherwise.
	f.end(Switch, after)
	f.blocks[selector].Cases = []Case{{Any: true}}
	f.current, f.selector, f.onBreak = f.newBlock(), selector, after
	f.build(body)
	f.targets = outer
	f.enter(after)
	if !value.Any {
		f.blocks[selector].decide(value.Low)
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

func (f *blockBuilder) caseLabel(n *control) {
	f.enter(f.newBlock())
	if f.selector == noBlock {
		return
	}
	if selector := &f.blocks[f.selector]; n.kind == defaultLabel {
		selector.Next[0] = f.current
	} else {
		selector.Next, selector.Cases = append(selector.Next, f.current), append(selector.Cases, n.value)
	}
}
