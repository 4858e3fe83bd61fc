package order

import (
	"cmp"
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// cell is one place and all of the expression's accesses to it.
type cell struct {
	place    *symbolic.Place
	accesses []*access // in the order of their nodes
	volatile []*access // those of them that count as volatile
	written  bool
}

// gatherCells sorts the accesses into cells, in order of first use.
func (j *Judgement) gatherCells() {
	type key struct {
		sum         uint64
		start, bits int64
	}
	numbers, sizes := map[key]int32{}, make([]int32, 0, len(j.accesses))
	for i := range j.accesses {
		a := &j.accesses[i]
		k := key{a.Place.Anchor(), a.Place.Start(), a.Place.Bits}
		number, ok := numbers[k]
		if !ok {
			number, sizes = int32(len(sizes)), append(sizes, 0)
			numbers[k] = number
		}
		a.cell = number
		sizes[number]++
	}
	j.cells = make([]cell, len(sizes))
	room := make([]*access, len(j.accesses))
	for i := range j.accesses {
		a := &j.accesses[i]
		c := &j.cells[a.cell]
		if c.place == nil {
			c.place, c.accesses, room = a.Place, room[:0:sizes[a.cell]], room[sizes[a.cell]:]
		}
		c.accesses, c.written = append(c.accesses, a), c.written || a.Write
		if j.countsAsVolatile(a) {
			c.volatile = append(c.volatile, a)
		}
	}
}

// extent is the bits that a cell occupies or, if within is set, the bits of something that it lies somewhere in.
type extent struct {
	cell   *cell
	place  *symbolic.Place
	base   int // numbers the symbolic part of the address, in order of first use
	within bool
}

// overlappingCells yields each two different cells that certainly overlap. It sweeps over the cells of each base
// address from left to right, so that cells that are apart are never compared.
func (j *Judgement) overlappingCells(yield func(x, y *cell) bool) {
	var open []extent
	for _, s := range j.extents() {
		open = slices.DeleteFunc(open, func(o extent) bool { return o.base != s.base || !o.place.Intersects(s.place) })
		for _, o := range open {
			if o.cell == s.cell || s.within && !o.place.Covers(s.cell.place) {
				continue
			}
			if !j.spend() || !yield(o.cell, s.cell) {
				return
			}
		}
		if !s.within {
			open = append(open, s)
		}
	}
}

func (j *Judgement) extents() []extent {
	bases := map[uint64]int{}
	all := make([]extent, len(j.cells), 2*len(j.cells))
	for i := range j.cells {
		c := &j.cells[i]
		if _, ok := bases[c.place.Anchor()]; !ok {
			bases[c.place.Anchor()] = len(bases)
		}
		all[i] = extent{c, c.place, bases[c.place.Anchor()], false}
	}
	for i := range j.cells {
		c := &j.cells[i]
		for outer := c.place.Enclosing(); outer != nil; outer = outer.Enclosing() {
			if base, ok := bases[outer.Anchor()]; ok && outer.StartHash() != c.place.StartHash() {
				all = append(all, extent{c, outer, base, true})
			}
		}
	}
	slices.SortStableFunc(all, func(x, y extent) int {
		return cmp.Or(cmp.Compare(x.base, y.base), cmp.Compare(x.place.Start(), y.place.Start()))
	})
	return all
}
