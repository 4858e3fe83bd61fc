package flow

import "seqpoint/analysis/internal/source"

// piece is some of the full expressions of a block. The first piece of a block enters it, and the last leaves it.
type piece struct {
	at         int32 // the block's position
	first, end int32 // indexes in its Exprs
}

// run is a list of consecutive pieces that can be entered only at its start, and holds no other head of a loop.
type run []piece

// A run also ends before one full expression in runLength. Their keys decide which, so that an edit moves no boundary
// but its own. Where that gives none, maxRunLength bounds its expressions and blocks together.
const runLength, maxRunLength = 32, 128

// cutRuns returns the runs that make up the function, in order.
func (f *walk) cutRuns() (runs []run) {
	earliest := make([]int32, len(f.sequence)) // the first position that leads to each
	for at := int32(len(f.sequence)) - 1; at >= 0; at-- {
		for _, next := range f.blockAt(at).Next {
			earliest[f.position[next]] = at
		}
	}
	pieces, start, length := make([]piece, 0, len(f.sequence)*9/8), 0, 0
	cut := func() {
		if start < len(pieces) {
			runs, start, length = append(runs, pieces[start:]), len(pieces), 0
		}
	}
	for at := range int32(len(f.sequence)) {
		b, p := f.blockAt(at), piece{at: at}
		if b.Skipped || f.loopEnd[at] >= 0 || length >= maxRunLength || start < len(pieces) && earliest[at] < pieces[start].at {
			cut()
		}
		for length++; int(p.end) < len(b.Exprs); p.end, length = p.end+1, length+1 {
			if length > maxRunLength || f.body.Exprs[b.Exprs[p.end]].Key%runLength == 0 {
				if p.end > 0 {
					pieces, p.first = append(pieces, p), p.end
				}
				cut()
			}
		}
		pieces = append(pieces, p)
	}
	cut()
	return runs
}

// holds reports whether an edge to a position stays within the run.
func (r run) holds(position int32) bool { return r[0].at < position && position <= r[len(r)-1].at }

// keyOf returns a digest of a run's code that does not depend on where it stands, and the index of its first full
// expression. That is -1 if it has none.
func (f *walk) keyOf(r run) (key source.Hash, first int32) {
	first = -1
	for _, p := range r {
		b := f.blockAt(p.at)
		for _, index := range b.Exprs[p.first:p.end] {
			if first < 0 {
				first = index
			}
			e := &f.body.Exprs[index]
			key = key.MixHash(e.Key).Mix(uint64(index - first)).Mix(uint64(e.Span.Start - f.body.Exprs[first].Span.Start))
			key = key.MixBool(f.endsBlock(index))
		}
		if int(p.end) < len(b.Exprs) {
			break
		}
		key = key.Mix(uint64(b.End)).Mix(uint64(len(b.Next)))
		for _, next := range b.Next {
			if key = key.MixBool(r.holds(f.position[next])); r.holds(f.position[next]) {
				key = key.Mix(uint64(f.position[next] - p.at))
			}
		}
		for _, c := range b.Cases {
			key = key.Mix(uint64(c.Low)).Mix(uint64(c.High)).MixBool(c.Any)
		}
	}
	return key, first
}
