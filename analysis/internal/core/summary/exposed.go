package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// killCoveredReads kills the reads that are not upward-exposed because one earlier write covers them:
//
//	errno = 0; n = strtol(s, 0, 10); if (errno) ...
func (c *composition) killCoveredReads() {
	lastCall := int32(-1) // the block of the last call that may have set errno
	occurrences := c.occurrences
	for block := range c.graph.live() {
		for step := c.Blocks[block].First; step < c.Blocks[block].End; step++ {
			setsErrno := c.Steps[step].Call != nil && c.callees[step].Summary == nil
			for ; len(occurrences) > 0 && occurrences[0].step == step; occurrences = occurrences[1:] {
				switch o := &occurrences[0]; {
				case o.cell == nil:
				case o.Writes():
					o.cell.root.add(o)
					setsErrno = setsErrno || o.Place == flow.Errno
				case o.Place == flow.Errno:
					o.killed = lastCall >= 0 // a function looks at errno after a failure of its own
				case !o.Place.Volatile:
					c.kill(o)
				}
			}
			if setsErrno {
				lastCall = block
			}
		}
	}
}

func (r *root) add(write *occurrence) {
	if r.writes = append(r.writes, write); write.cell.wide {
		r.wideWrites = append(r.wideWrites, write)
	}
}

// overlappingWrites returns the latest writes before a step, to a cell or to one that may overlap it.
func (cell *cell) overlappingWrites(step int32) (found []*occurrence) {
	recent := func(writes []*occurrence) []*occurrence {
		end, _ := slices.BinarySearchFunc(writes, step, func(o *occurrence, step int32) int { return int(o.step - step) })
		return writes[max(0, end-recentWrites):end]
	}
	own, others := recent(cell.writes), cell.root.wideWrites
	if cell.wide {
		others = cell.root.writes
	}
	found = slices.Clip(own)
	for _, w := range recent(others) {
		if w.cell != cell && (symbolic.Compare(w.cell.place, cell.place) != symbolic.Apart ||
			areElements(w.cell.place, cell.place)) {
			found = append(found, w)
		}
	}
	if len(found) > len(own) {
		slices.SortStableFunc(found, func(a, b *occurrence) int { return int(a.step - b.step) })
	}
	return found
}

// areElements reports whether two places with one root are both whole elements at variable indexes. Even a[n] and
// a[n - 1] may be the same, if n has changed in between.
func areElements(a, b *symbolic.Place) bool {
	return a.Kind == symbolic.PlaceDeref && b.Kind == symbolic.PlaceDeref && hasVariableIndex(a) && hasVariableIndex(b) &&
		symbolic.Same(a.Pointer.Left, b.Pointer.Left)
}

// kill compares a read with the writes before it. It kills the read if one always covers it, and makes it rare if one
// covers it unless a call fails.
func (c *composition) kill(read *occurrence) {
	for _, w := range read.cell.overlappingWrites(read.step) {
		if w.Op != flow.Store || w.Latch != nil || w.Operand != nil && w.Operand.Loads(w.Place) ||
			c.Blocks[w.block].When.Excludes(c.Blocks[read.block].When) {
			continue
		}
		covers := w.cell.place.Covers(read.cell.place) && c.graph.dominates(w.block, read.block)
		switch {
		case covers && w.Always, isResultBuffer(w.Place):
			read.killed, w.Roles = true, w.Roles|ReadBack
		case covers && w.Rarity == Usual:
			read.killedUnless, w.Roles = Sometimes, w.Roles|ReadBack
		case w.Bytes != nil && (read.Place.Kind != symbolic.PlaceMember || w.Rarity == Usual), read.Bytes != nil && w.cell.wide:
			// A buffer is filled by a loop or piece by piece, so no one write covers what is read from it.
			read.killed, w.Roles = true, w.Roles|ReadBack
		}
	}
}

// isResultBuffer reports whether a place that is stored to belongs to the library. No function looks at one but
// through the result of the call that has just filled it.
func isResultBuffer(p *symbolic.Place) bool { return p.Object.Storage == symbolic.Library }
