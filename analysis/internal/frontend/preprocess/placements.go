package preprocess

import (
	"iter"
	"slices"
	"sort"
)

// chunkSize is the most placements in a chunk. An edit copies one chunk and the list of chunks.
const chunkSize = 64

// placement is a stretch where it stands in a translation unit.
type placement struct {
	stretch *stretch
	in      *inclusion
	refusal *localNotice // why the header that the stretch names was not read
	offset  int32        // in a header; that of a stretch of the main file is its anchor
	position
}

// position counts what precedes a placement.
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
	file                  *File // nil for the main file, whose text changes under placements that stay
	main, system, virtual bool
	via                   localRange // the name in the main file's #include, counted from the anchor
}

func (s placement) end() position {
	size := position{items: int32(len(s.stretch.items)), writes: int32(len(s.stretch.writes))}
	if s.in.main {
		size.anchor = s.stretch.length
	}
	return s.plus(size)
}

func (s placement) notices() []localNotice {
	if s.refusal == nil {
		return s.stretch.notices
	}
	return append(slices.Clip(s.stretch.notices), *s.refusal)
}

// chunks is an immutable list of placements.
type chunks []chunk

type chunk struct {
	placements []placement // never empty; their positions count from base
	base       position
	hasNotices bool
}

// cursor is the index of a placement. The one after the last placement has the number of chunks.
type cursor struct{ chunk, placement int }

// appendPlacements takes over placements, which have their true positions.
func (c chunks) appendPlacements(placements []placement) chunks {
	for left := (len(placements) + chunkSize - 1) / chunkSize; left > 0; left-- {
		size := len(placements) / left
		next := chunk{placements: placements[:size:size]}
		for _, s := range next.placements {
			next.hasNotices = next.hasNotices || len(s.stretch.notices) > 0 || s.refusal != nil
		}
		c, placements = append(c, next), placements[size:]
	}
	return c
}

func (c chunks) at(i cursor) placement {
	s := c[i.chunk].placements[i.placement]
	s.position = s.plus(c[i.chunk].base)
	return s
}

func (c chunks) next(i cursor) cursor {
	if i.placement+1 == len(c[i.chunk].placements) {
		return cursor{chunk: i.chunk + 1}
	}
	return cursor{i.chunk, i.placement + 1}
}

func (c chunks) has(i cursor) bool { return i.chunk < len(c) }

func (c chunks) last(chunk int) placement { return c.at(cursor{chunk, len(c[chunk].placements) - 1}) }

func (c chunks) from(start cursor) iter.Seq[placement] {
	return func(yield func(placement) bool) {
		for i := start; c.has(i); i = c.next(i) {
			if !yield(c.at(i)) {
				return
			}
		}
	}
}

// find returns the first placement that satisfies a test which all later ones satisfy too.
func (c chunks) find(test func(placement) bool) cursor {
	i := cursor{chunk: sort.Search(len(c), func(k int) bool { return test(c.last(k)) })}
	if c.has(i) {
		i.placement = sort.Search(len(c[i.chunk].placements), func(k int) bool { return test(c.at(cursor{i.chunk, k})) })
	}
	return i
}

// replace returns the list with other placements for those from first to last, and the rest moved to follow them.
func (c chunks) replace(first, last cursor, with []placement) chunks {
	moved := with[len(with)-1].end().minus(c.at(last).end())
	placements := make([]placement, 0, first.placement+len(with)+len(c[last.chunk].placements)-last.placement-1)
	for i := range first.placement {
		placements = append(placements, c.at(cursor{first.chunk, i}))
	}
	placements = append(placements, with...)
	for s := range c[:last.chunk+1].from(c.next(last)) {
		s.position = s.plus(moved)
		placements = append(placements, s)
	}
	out := append(make(chunks, 0, len(c)+1), c[:first.chunk]...).appendPlacements(placements)
	for _, rest := range c[last.chunk+1:] {
		rest.base = rest.base.plus(moved)
		out = append(out, rest)
	}
	return out
}
