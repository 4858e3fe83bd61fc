package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/derive"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// walk follows a function's blocks once, in an order in which only loops lead backwards. At the head of a loop it
// gives up what the loop may change, so it never needs a second pass.
type walk struct {
	*Function
	*Code
	definition *Definition
	body       *derive.Body
	cfg        []derive.Block // the front end's, whose blocks do not end at &&, || and ?:
	variables

	position []int32     // of each block of cfg in the order
	joins    []joinPoint // by position
	abstractState
	current int32 // the block that is being filled
	serial  int32 // the source of epochs and of the identities of bindings and branches

	evaluation
	values    []input                     // of the full expressions so far, by index
	lastRead  map[source.Hash]earlierRead // by place and mask
	named     map[source.Name]bool        // the callees so far
	unnamedAt map[source.Hash]int         // the indexes in Code.Unnamed
	// interruptible is set if some expression of the function could conflict with a signal handler.
	interruptible bool
}

// joinPoint is what the paths that have reached a point so far have in common.
type joinPoint struct {
	abstractState
	from  []int32 // their last blocks
	block int32   // one more than the block that starts at the point, once it has been reached
	// carried is set at the head of a loop, for the variables that the loop changes.
	carried []*binding
}

func walkFunction(d *Definition, body *derive.Body, from *derive.Function, whole *Definition) {
	f := &walk{
		Function: d.Function, Code: &Code{Partial: body.HasCleanup}, definition: d, body: body, cfg: from.Blocks,
		values: make([]input, len(body.Exprs)), lastRead: map[source.Hash]earlierRead{}, named: map[source.Name]bool{},
		interruptible: slices.ContainsFunc(body.Exprs, func(e derive.FullExpr) bool { return e.Needs()&order.NeedsHandlers != 0 }),
	}
	f.terms.Replace = f.meaningOf
	d.quiet = map[int32]bool{}
	f.Defs = []DefNode{{Kind: ConstantDef}}
	sequence := f.orderBlocks()
	f.findVariables(sequence, from.Parameters, whole)
	loopEnds := f.loopEnds(sequence)
	f.joins = make([]joinPoint, len(sequence))
	f.start(&joinPoint{})
	f.enterFunction()
	f.signals.Blocked = f.interruptible && (from.Symbol.Attributes&types.Interrupt != 0 || masksInterrupts(f.Name))
	f.joins[0] = joinPoint{abstractState: f.abstractState, from: []int32{0}}
	for at, block := range sequence {
		if len(f.joins[at].from) == 0 {
			continue // only a condition that is known to be false leads here
		}
		f.start(&f.joins[at])
		if end := loopEnds[at]; end >= 0 {
			f.enterLoop(int32(at), end)
		}
		f.followBlock(&f.cfg[block])
	}
	f.seal()
}

// orderBlocks returns the reachable blocks in reverse postorder, as near to the order of the source as that allows.
func (f *walk) orderBlocks() (sequence []int32) {
	type visit struct{ block, left int32 }
	f.position = make([]int32, len(f.cfg))
	seen := make([]bool, len(f.cfg))
	seen[0] = true
	for stack := []visit{{0, int32(len(f.cfg[0].Next))}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			sequence, stack = append(sequence, top.block), stack[:len(stack)-1]
			continue
		}
		top.left--
		if next := f.cfg[top.block].Next[top.left]; !seen[next] {
			seen[next], stack = true, append(stack, visit{next, int32(len(f.cfg[next].Next))})
		}
	}
	slices.Reverse(sequence)
	for at, block := range sequence {
		f.position[block] = int32(at)
	}
	return sequence
}

// loopEnds returns for each position the last one that can lead back to it, or -1.
func (f *walk) loopEnds(sequence []int32) []int32 {
	ends := slices.Repeat([]int32{-1}, len(sequence))
	for at, block := range sequence {
		for _, next := range f.cfg[block].Next {
			if head := f.position[next]; head <= int32(at) {
				ends[head] = int32(at)
			}
		}
	}
	var later []int32 // the heads of the outermost loops after this position, the nearest last
	for head := int32(len(sequence)) - 1; head >= 0; head-- {
		if ends[head] < 0 {
			continue
		}
		for ; len(later) > 0 && later[len(later)-1] <= ends[head]; later = later[:len(later)-1] {
			ends[head] = max(ends[head], ends[later[len(later)-1]])
		}
		later = append(later, head)
	}
	return ends
}

func (f *walk) enterLoop(head, end int32) {
	first := head
	if f.isEnteredSideways(head, end) {
		first = 0
	}
	inLoop := func(positions []int32) bool {
		at, _ := slices.BinarySearch(positions, first)
		return at < len(positions) && positions[at] <= end
	}
	f.joins[head].carried = f.forget(func(v *variable) bool { return inLoop(v.writtenAt) })
	for _, b := range f.joins[head].carried {
		if inLoop(b.replacedAt) {
			f.noteReassigned(b.value)
		}
	}
}

// isEnteredSideways reports whether a goto or a case label may lead into the middle of a loop.
func (f *walk) isEnteredSideways(head, end int32) bool {
	const maxSearched = 1 << 12
	return end-head > maxSearched ||
		slices.ContainsFunc(f.joins[head+1:end+1], func(a joinPoint) bool { return len(a.from) > 0 })
}

// start begins a new block, at the point where some paths arrive.
func (f *walk) start(a *joinPoint) {
	f.current = int32(len(f.Blocks))
	for _, from := range a.from {
		f.Blocks[from].Next = append(f.Blocks[from].Next, f.current)
	}
	if len(a.from) > 0 {
		f.abstractState = a.abstractState
	}
	steps := int32(len(f.Steps))
	f.Blocks = append(f.Blocks, Block{First: steps, End: steps, When: f.when, LastDef: Def(len(f.Defs) - 1)})
	*a = joinPoint{block: f.current + 1}
}

// lead adds an edge from the current block to a point, and joins what is known with what has arrived there already.
func (f *walk) lead(to *joinPoint, e edge) {
	if _, possible := symbolic.PreconditionFrom(e.test); !possible {
		return
	}
	if to.block > 0 {
		f.Blocks[f.current].Next = append(f.Blocks[f.current].Next, to.block-1)
		f.carryBack(to.carried)
		return
	}
	f.shared = true
	k := f.abstractState
	if e.test != nil {
		k.when = k.when.with(e)
	}
	if len(to.from) > 0 {
		k = f.join(to.abstractState, k)
	}
	to.abstractState, to.from = k, append(to.from, f.current)
}

// split leads the current path one way if a test holds, and the other way if not.
func (f *walk) split(test *symbolic.Value, def Def, holds, fails *joinPoint) {
	test, branch, steps := testable(test), f.next(), int32(len(f.Steps))
	f.Blocks[f.current].Test = def
	f.lead(holds, edge{test, branch, 2, steps})
	f.lead(fails, edge{symbolic.Negate(test), branch, 2, steps})
}

// testable replaces the parts of a condition that are too large to keep by Unknown.
func testable(test *symbolic.Value) *symbolic.Value {
	if test.Is(symbolic.And) && !test.IsSmall() {
		return symbolic.Binary(symbolic.And, test.Left.OrUnknown(), test.Right.OrUnknown())
	}
	return test.OrUnknown()
}

func (f *walk) next() int32 {
	f.serial++
	return f.serial
}

func (f *walk) followBlock(b *derive.Block) {
	if b.Skipped {
		f.Partial = true
		f.forget(func(*variable) bool { return true })
		f.Blocks[f.current].Leaves = true
		f.start(&joinPoint{abstractState: f.abstractState, from: []int32{f.current}})
	}
	last := input{value: symbolic.Unknown()}
	for i, index := range b.Exprs {
		f.evaluate(index, i == len(b.Exprs)-1 && b.End != derive.Jump && b.End != derive.Return)
		last = f.values[index]
	}
	to := func(i int) *joinPoint { return &f.joins[f.position[b.Next[i]]] }
	switch b.End {
	case derive.Branch:
		f.split(last.value, last.def, to(0), to(1))
	case derive.Switch:
		branch := f.next()
		f.Blocks[f.current].Test = last.def
		for i, c := range b.Cases {
			f.lead(to(i), edge{caseTest(last.value.OrUnknown(), c, b.Cases), branch, int32(len(b.Cases)), int32(len(f.Steps))})
		}
	case derive.Jump:
		for i := range b.Next {
			f.lead(to(i), edge{})
		}
	case derive.ReturnValue:
		f.Exits = append(f.Exits, Exit{last.value.OrUnknown(), last.def, f.current})
		fallthrough
	case derive.Return:
		f.Blocks[f.current].Leaves = true
	}
}

// caseTest returns the condition on which a switch takes one of its cases.
func caseTest(v *symbolic.Value, c derive.Case, all []derive.Case) *symbolic.Value {
	const maxExcluded = 6
	low, high := symbolic.Constant(c.Low), symbolic.Constant(c.High)
	switch {
	case !c.Any && c.Low == c.High:
		return symbolic.FoldBinary(symbolic.Equal, v, low)
	case !c.Any:
		return symbolic.FoldBinary(symbolic.And, symbolic.FoldBinary(symbolic.MoreEqual, v, low), symbolic.FoldBinary(symbolic.LessEqual, v, high))
	case len(all) > maxExcluded:
		return symbolic.Unknown()
	}
	var test *symbolic.Value
	for _, other := range all {
		if !other.Any {
			test = symbolic.Both(test, symbolic.Negate(caseTest(v, other, nil)))
		}
	}
	return test
}
