package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
)

// markPushBack finds a look ahead, which takes an item, puts it back and returns it:
//
//	t = next(); unget(t); return t;
//
// A second one finds what the first put back, so the writes of both calls are like work on first use.
func (c *composition) markPushBack() {
	if len(c.Exits) != 1 {
		return
	}
	taken, ok := flow.CallBehind(c.Exits[0].Value)
	if !ok {
		return
	}
	for i := range c.occurrences {
		put := &c.occurrences[i]
		call := c.Steps[put.step].Call
		if put.step <= taken || put.cell == nil || !put.Changes() || call == nil || !call.Discarded ||
			!slices.ContainsFunc(call.Arguments, func(v *symbolic.Value) bool { return symbolic.Same(v, c.Exits[0].Value) }) ||
			!slices.ContainsFunc(put.cell.writes, func(w *occurrence) bool { return w.step == taken && undoes(put, w) }) {
			continue
		}
		for i := range c.occurrences {
			if o := &c.occurrences[i]; o.cell != nil && o.Writes() && (o.step == taken || o.step == put.step) {
				o.setLatch(put.cell.place)
			}
		}
		return
	}
}

// undoes reports whether one write may take back another, as pos-- does pos++. Two steps in one direction do not, and
// printing never does.
func undoes(put, take *occurrence) bool {
	sameWay := put.Op == flow.Add && take.Op == flow.Add && symbolic.Same(put.Operand, take.Operand)
	return take.Has(Consumes) && !sameWay && !prints(put.Effect)
}
