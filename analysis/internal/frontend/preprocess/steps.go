package preprocess

import (
	"iter"
	"slices"
	"sort"
)

// chunkSize is the most steps in a chunk. An edit copies one chunk and the list of chunks.
const chunkSize = 64

// step is a unit where it stands in a translation unit.
type step struct {
	unit    *unit
	in      *inclusion
	refusal *notice // why the header that the unit names was not read
	offset  int32   // in a header; that of a unit of the main file is its anchor
	position
}

// position counts what precedes a step.
type position struct {
	anchor int32 // bytes of the main file
	items  int32
	writes int32
}

func (p position) plus(q position) position {
	return position{p.anchor + q.anchor, p.items + q.items, p.writes + q.writes}
}

func (p position) minus(q position) position {
	return position{p.anchor - q.anchor, p.items - q.items, p.writes - q.writes}
}

// inclusion is one reading of a file.
type inclusion struct {
	file                  *File // nil for the main file, whose text changes under steps that stay
	main, system, virtual bool
	via                   place // the name in the main file's #include, counted from the anchor
}

func (s step) end() position {
	size := position{items: int32(len(s.unit.items)), writes: int32(len(s.unit.writes))}
	if s.in.main {
		size.anchor = s.unit.length
	}
	return s.plus(size)
}

func (s step) notices() []notice {
	if s.refusal == nil {
		return s.unit.notices
	}
	return append(slices.Clip(s.unit.notices), *s.refusal)
}

// chunks is an immutable list of steps.
type chunks []chunk

type chunk struct {
	steps      []step // never empty; their positions count from base
	base       position
	hasNotices bool
}

// cursor is the index of a step. The one after the last step has the number of chunks.
type cursor struct{ chunk, step int }

// appendSteps takes over steps, which have their true positions.
func (c chunks) appendSteps(steps []step) chunks {
	for left := (len(steps) + chunkSize - 1) / chunkSize; left > 0; left-- {
		size := len(steps) / left
		next := chunk{steps: steps[:size:size]}
		for _, s := range next.steps {
			next.hasNotices = next.hasNotices || len(s.unit.notices) > 0 || s.refusal != nil
		}
		c, steps = append(c, next), steps[size:]
	}
	return c
}

func (c chunks) at(i cursor) step {
	s := c[i.chunk].steps[i.step]
	s.position = s.plus(c[i.chunk].base)
	return s
}

func (c chunks) next(i cursor) cursor {
	if i.step+1 == len(c[i.chunk].steps) {
		return cursor{chunk: i.chunk + 1}
	}
	return cursor{i.chunk, i.step + 1}
}

func (c chunks) has(i cursor) bool { return i.chunk < len(c) }

func (c chunks) last(chunk int) step { return c.at(cursor{chunk, len(c[chunk].steps) - 1}) }

func (c chunks) from(start cursor) iter.Seq[step] {
	return func(yield func(step) bool) {
		for i := start; c.has(i); i = c.next(i) {
			if !yield(c.at(i)) {
				return
			}
		}
	}
}

// find returns the first step that satisfies a test which all later ones satisfy too.
func (c chunks) find(test func(step) bool) cursor {
	i := cursor{chunk: sort.Search(len(c), func(k int) bool { return test(c.last(k)) })}
	if c.has(i) {
		i.step = sort.Search(len(c[i.chunk].steps), func(k int) bool { return test(c.at(cursor{i.chunk, k})) })
	}
	return i
}

// replace returns the list with other steps for those from first to last, and the rest moved to follow them.
func (c chunks) replace(first, last cursor, with []step) chunks {
	moved := with[len(with)-1].end().minus(c.at(last).end())
	steps := make([]step, 0, first.step+len(with)+len(c[last.chunk].steps)-last.step-1)
	for i := range first.step {
		steps = append(steps, c.at(cursor{first.chunk, i}))
	}
	steps = append(steps, with...)
	for s := range c[:last.chunk+1].from(c.next(last)) {
		s.position = s.plus(moved)
		steps = append(steps, s)
	}
	out := append(make(chunks, 0, len(c)+1), c[:first.chunk]...).appendSteps(steps)
	for _, rest := range c[last.chunk+1:] {
		rest.base = rest.base.plus(moved)
		out = append(out, rest)
	}
	return out
}
