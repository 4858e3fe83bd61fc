package interp

import (
	"slices"

	"seqpoint/analysis/internal/run/ir"
)

func init() {
	define("qsort", 4, func(m *Machine, a []Value) Value {
		m.sort(a[0], m.size(a[1]), m.size(a[2]), a[3])
		return Value{}
	})
}

// sort keeps equal elements in their order.
func (m *Machine) sort(base Value, count, size int64, comparison Value) {
	m.spend(int(count))
	pointer := &ir.Node{Type: m.pointer}
	call := &ir.Node{Op: ir.Call, Type: m.int, Args: []*ir.Node{pointer, pointer, pointer}}
	offsets := make([]int64, count)
	for i := range offsets {
		offsets[i] = int64(i) * size
	}
	name := m.libraryCall
	m.libraryCall = 0
	slices.SortStableFunc(offsets, func(x, y int64) int {
		return int(m.Call(call, comparison, []Value{base.Plus(x), base.Plus(y)}).int())
	})
	m.libraryCall = name
	unsorted := m.temporary(m.frame, count*size)
	m.copyBytes(unsorted, base, count*size)
	for i, offset := range offsets {
		m.copyBytes(base.Plus(int64(i)*size), unsorted.Plus(offset), size)
	}
}
