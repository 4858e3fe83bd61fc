package link

import (
	"slices"

	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/source"
)

// An edit drops the summaries of all the functions above the edited one, which in an interpreter are most. Few of them
// come out otherwise. So such a function remembers each round of its last composition, and is composed again only if an
// input is not the very same. A summary that comes out equal keeps its identity, which stops the change there.

// memo is one composition of a function.
type memo struct {
	function source.Hash
	inputs   []memoInput
	result   *summary.Summary
}

// memoInput is an input whose task is done.
type memoInput struct {
	declaration *library.Declaration
	summary     *summary.Summary
	shift       source.Hash
	parameters  int
}

func (in *input) forMemo() memoInput {
	return memoInput{in.declaration, in.known(), in.shift, in.parameters}
}

// fits reports whether a task would give the memo's result again. The memo may be nil.
func (m *memo) fits(t *task) bool {
	return m != nil && m.function == t.function.Hash && slices.EqualFunc(m.inputs, t.callees, func(was memoInput, in input) bool {
		now := in.forMemo()
		if was.summary != nil && now.summary != nil && was.summary.Hash == now.summary.Hash && !now.summary.HasOrigins() {
			now.summary = was.summary // a blank one is made anew each time
		}
		return was == now
	})
}

// remember records a task's new result, and returns the summary to use for it. The program must be locked.
func (t *task) remember(result *summary.Summary) *summary.Summary {
	if t.memo != nil && t.memo.result.Hash == result.Hash {
		t.memo.result.TakeOrigins(result)
		result = t.memo.result
	}
	m := &memo{function: t.function.Hash, inputs: make([]memoInput, len(t.callees)), result: result}
	for i := range t.callees {
		m.inputs[i] = t.callees[i].forMemo()
	}
	t.symbol.memos[t.round] = m
	return result
}
