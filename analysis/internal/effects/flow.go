package effects

import (
	"slices"
	"sort"

	"seqpoint/analysis/internal/derive"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
)

// flow follows a function's blocks once, in an order in which only loops lead backwards. At the head of a loop it
// gives up what the loop may change, so it never needs a second pass.
type flow struct {
	*function
	definition *Definition
	body       *derive.Body
	blocks     []derive.Block
	variables

	position []int32   // of each block in the order
	arriving []arrival // by position
	knowledge
	current int32 // the segment that is being filled
	serial  int32 // the source of epochs and of the identities of bindings and branches

	evaluation
	values   []*symbolic.Value          // of the full expressions so far, by index
	results  map[source.Hash]*call      // by the hash of their resultSymbol
	lastRead map[source.Hash]*condition // under which each place was read last
	named    map[source.Name]bool       // the callees so far
}

// arrival is what the paths that have reached a point so far have in common.
type arrival struct {
	knowledge
	from    []int32 // their last segments
	segment int32   // the one that starts at the point, once it has been reached
}

func follow(d *Definition, body *derive.Body, from *derive.Function) {
	f := &flow{
		function: d.function, definition: d, body: body, blocks: from.Blocks,
		values: make([]*symbolic.Value, len(body.Exprs)), lastRead: map[source.Hash]*condition{},
		results: map[source.Hash]*call{}, named: map[source.Name]bool{},
	}
	f.terms.replace = f.meaningOf
	sequence := f.orderBlocks()
	f.findVariables(sequence, from.Parameters)
	loopEnds := f.loopEnds(sequence)
	f.arriving = make([]arrival, len(sequence))
	f.knowledge = f.onEntry()
	for at, block := range sequence {
		if at > 0 && len(f.arriving[at].from) == 0 {
			continue // only a condition that is known to be false leads here
		}
		f.start(&f.arriving[at])
		if end := loopEnds[at]; end >= 0 {
			f.enterLoop(int32(at), end)
		}
		f.block(&f.blocks[block])
	}
}

// orderBlocks returns the reachable blocks in reverse postorder, as near to the order of the source as that allows.
func (f *flow) orderBlocks() (sequence []int32) {
	type visit struct{ block, left int32 }
	f.position = make([]int32, len(f.blocks))
	seen := make([]bool, len(f.blocks))
	seen[0] = true
	for stack := []visit{{0, int32(len(f.blocks[0].Next))}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			sequence, stack = append(sequence, top.block), stack[:len(stack)-1]
			continue
		}
		top.left--
		if next := f.blocks[top.block].Next[top.left]; !seen[next] {
			seen[next], stack = true, append(stack, visit{next, int32(len(f.blocks[next].Next))})
		}
	}
	slices.Reverse(sequence)
	for at, block := range sequence {
		f.position[block] = int32(at)
	}
	return sequence
}

// loopEnds returns for each position the last one that can lead back to it, or -1.
func (f *flow) loopEnds(sequence []int32) []int32 {
	ends := slices.Repeat([]int32{-1}, len(sequence))
	for at, block := range sequence {
		for _, next := range f.blocks[block].Next {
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

func (f *flow) enterLoop(head, end int32) {
	first := head
	if f.isEnteredSideways(head, end) {
		first = 0
	}
	f.forget(func(v *variable) bool {
		at := sort.Search(len(v.writtenAt), func(i int) bool { return v.writtenAt[i] >= first })
		return at < len(v.writtenAt) && v.writtenAt[at] <= end
	})
}

// isEnteredSideways reports whether a goto or a case label may lead into the middle of a loop.
func (f *flow) isEnteredSideways(head, end int32) bool {
	const maxSearched = 1 << 12
	return end-head > maxSearched ||
		slices.ContainsFunc(f.arriving[head+1:end+1], func(a arrival) bool { return len(a.from) > 0 })
}

// start begins a new segment, at the point where some paths arrive.
func (f *flow) start(a *arrival) {
	f.current = int32(len(f.segments))
	f.segments = append(f.segments, segment{first: int32(len(f.steps)), end: int32(len(f.steps))})
	for _, from := range a.from {
		f.segments[from].next = append(f.segments[from].next, f.current)
	}
	if len(a.from) > 0 {
		f.knowledge = a.knowledge
	}
	*a = arrival{segment: f.current + 1}
}

// way is one of the ways that a branch can take.
type way struct {
	test   *symbolic.Value // nil if it is not known when it is taken
	branch int32
	ways   int32 // of the branch
}

// lead adds the current path, continued along a way, to those that arrive somewhere.
func (f *flow) lead(to *arrival, w way) {
	if _, possible := guardFrom(w.test); !possible {
		return
	}
	if to.segment > 0 {
		f.segments[f.current].next = append(f.segments[f.current].next, to.segment-1)
		return
	}
	f.shared = true
	k := f.knowledge
	if w.test != nil {
		k.when = k.when.with(w)
	}
	if len(to.from) > 0 {
		k = f.join(to.knowledge, k)
	}
	to.knowledge, to.from = k, append(to.from, f.current)
}

// split leads the current path one way if a test holds, and the other way if not.
func (f *flow) split(test *symbolic.Value, holds, fails *arrival) {
	test, branch := testable(test), f.next()
	f.lead(holds, way{test, branch, 2})
	f.lead(fails, way{negate(test), branch, 2})
}

// testable cuts a condition down to a size that can be kept.
func testable(test *symbolic.Value) *symbolic.Value {
	if isOperation(test, and) && !isSmall(test) {
		return symbolic.Binary(and, bounded(test.Left), bounded(test.Right))
	}
	return bounded(test)
}

func (f *flow) next() int32 {
	f.serial++
	return f.serial
}

func (f *flow) block(b *derive.Block) {
	if b.Skipped {
		f.forget(func(*variable) bool { return true })
		f.segments[f.current].leaves = true
		f.start(&arrival{knowledge: f.knowledge, from: []int32{f.current}})
	}
	last := symbolic.Unknown()
	for i, index := range b.Exprs {
		f.evaluate(index, i == len(b.Exprs)-1 && b.End != derive.Jump && b.End != derive.Return)
		last = f.values[index]
	}
	to := func(i int) *arrival { return &f.arriving[f.position[b.Next[i]]] }
	switch b.End {
	case derive.Branch:
		f.split(last, to(0), to(1))
	case derive.Switch:
		branch := f.next()
		for i, c := range b.Cases {
			f.lead(to(i), way{caseTest(bounded(last), c, b.Cases), branch, int32(len(b.Cases))})
		}
	case derive.Jump:
		for i := range b.Next {
			f.lead(to(i), way{})
		}
	case derive.ReturnValue:
		f.returns = append(f.returns, exit{bounded(last), f.when, f.current})
		fallthrough
	case derive.Return:
		f.segments[f.current].leaves = true
	}
}

// caseTest returns the condition on which a switch takes one of its cases.
func caseTest(v *symbolic.Value, c derive.Case, all []derive.Case) *symbolic.Value {
	const maxExcluded = 6
	low, high := symbolic.Constant(c.Low), symbolic.Constant(c.High)
	switch {
	case !c.Any && c.Low == c.High:
		return binary(equal, v, low)
	case !c.Any:
		return binary(and, binary(moreEqual, v, low), binary(lessEqual, v, high))
	case len(all) > maxExcluded:
		return symbolic.Unknown()
	}
	var test *symbolic.Value
	for _, other := range all {
		if !other.Any {
			test = both(test, negate(caseTest(v, other, nil)))
		}
	}
	return test
}
