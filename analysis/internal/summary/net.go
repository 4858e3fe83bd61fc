package summary

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/symbolic"
)

// maxFollowedSegments bounds the work of netOut and of markFirstUse in one function, in segments visited. Places
// beyond it keep all their accesses.
const maxFollowedSegments = 1 << 18

// recentWrites is how many earlier writes to its cell, and to its root, a read is compared with.
const recentWrites = 12

// netOut reduces the accesses to each place to what can be seen from outside the call:
//
//   - a read of what the call itself has stored, as after errno = 0, is hidden;
//   - a change that is undone before every return, as by depth++ and depth--, or by saving and restoring, is a Restore;
//   - a place that always ends up with one constant is just set to that.
func (c *composition) netOut() {
	c.hideCoveredReads()
	budget := maxFollowedSegments
	var restored []*symbolic.Place
	for _, cell := range c.cells {
		if len(cell.writes) == 1 {
			c.netOutSingle(cell.writes[0])
		} else if len(cell.writes) > 1 && budget > 0 && !cell.place.Volatile && !cell.place.Vague() {
			budget -= len(c.Segments)
			c.netOutCell(cell)
		}
		if cell.net != nil && cell.net.Op == flow.Restore && len(restored) < MaxEffects {
			restored = append(restored, cell.place)
		}
	}
	// What lies at a restored index is scratch space, like the top of a stack between a push and its pop.
	for _, cell := range c.cells {
		if pointer := cell.place.Outermost().Pointer; len(cell.writes) > 0 && slices.ContainsFunc(restored, pointer.Mentions) {
			cell.net = &Effect{Access: flow.Access{Op: flow.Restore}}
		}
	}
}

// hideCoveredReads hides the reads that one earlier write shields.
func (c *composition) hideCoveredReads() {
	lastCall := int32(-1) // the segment of the last call that may have set errno
	occurrences := c.occurrences
	for segment := range c.graph.live() {
		for step := c.Segments[segment].First; step < c.Segments[segment].End; step++ {
			setsErrno := c.Steps[step].Call != nil && c.callees[step].Summary == nil
			for ; len(occurrences) > 0 && occurrences[0].step == step; occurrences = occurrences[1:] {
				switch o := &occurrences[0]; {
				case o.cell == nil:
				case o.Writes():
					o.cell.root.add(o)
					setsErrno = setsErrno || o.Place == flow.Errno
				case o.Place == flow.Errno:
					o.hidden = lastCall >= 0 // a function looks at errno after a failure of its own
				case !o.Place.Volatile:
					c.shield(o)
				}
			}
			if setsErrno {
				lastCall = segment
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
		if w.cell != cell && (symbolic.Compare(w.cell.place, cell.place) != symbolic.Apart || areElements(w.cell.place, cell.place)) {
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

func (c *composition) shield(read *occurrence) {
	for _, w := range read.cell.overlappingWrites(read.step) {
		if w.Op != flow.Store || w.Latch != nil || w.Operand != nil && w.Operand.Loads(w.Place) ||
			c.Segments[w.segment].When.Excludes(c.Segments[read.segment].When) {
			continue
		}
		covers := w.cell.place.Covers(read.cell.place) && c.graph.dominates(w.segment, read.segment)
		switch {
		case covers && w.Always, isResultBuffer(w.Place):
			read.hidden, w.Roles = true, w.Roles|ReadBack
		case covers && w.Rarity == 0:
			read.shielding, w.Roles = Failure, w.Roles|ReadBack
		case w.Bytes != nil && (read.Place.Kind != symbolic.PlaceMember || w.Rarity == 0), read.Bytes != nil && w.cell.wide:
			// A buffer is filled by a loop or piece by piece, so no one write covers what is read from it.
			read.hidden, w.Roles = true, w.Roles|ReadBack
		}
	}
}

// isResultBuffer reports whether a place that is stored to belongs to the library. No function looks at one but
// through the result of the call that has just filled it.
func isResultBuffer(p *symbolic.Place) bool { return p.Object.Storage == symbolic.Library }

// netOutSingle knows that if (x == 1) x = 1; changes nothing, and that if (x != n) x = n; is x = n;
func (c *composition) netOutSingle(w *occurrence) {
	if w.Op == flow.Store && w.Operand != nil && (w.Operand.IsConstant() && c.heldOnEntry(w) || w.Operand.Loads(w.Place)) &&
		!c.graph.loops && !w.Place.Volatile && !w.Place.Vague() {
		w.cell.net = &Effect{Access: flow.Access{Op: flow.Restore}}
		return
	}
	test := c.Segments[w.segment].When
	if w.Op != flow.Store || !w.Always || test == nil || test.Outer != nil || !test.Test.Is(symbolic.Unequal) ||
		len(w.cell.occurrences) != 2 || len(c.occurrences) != 2 {
		return
	}
	left, right := test.Test.Left, test.Test.Right
	if left.Loads(w.Place) && symbolic.Same(right, w.Operand) || right.Loads(w.Place) && symbolic.Same(left, w.Operand) {
		w.cell.net = &Effect{Access: w.Access, Always: true}
		result := c.value()
		c.occurrences[0].hidden = c.Returns == flow.Nothing || result != nil && result.IsConstant()
	}
}

func (c *composition) netOutCell(cell *cell) {
	final := c.follow(cell, false)
	net := &Effect{Access: flow.Access{Op: flow.Store}, Always: true}
	switch {
	case final == content{kind: shifted}, final.kind == varied && isLibraryStack(cell):
		net.Op, net.Always = flow.Restore, false
	case final.kind == shifted:
		net.Op, net.Operand = flow.Add, symbolic.Constant(final.n)
	case final.kind == fixed, final.kind == fixedOrEntry:
		net.Operand, net.Always = symbolic.Constant(final.n), final.kind == fixed
	case final.own:
	case c.follow(cell, true) == content{kind: shifted}:
		net.Op, net.Always, net.Rarity = flow.Modify, false, Failure // only a failure leaves it changed
	default:
		return
	}
	cell.net = net
}

// isLibraryStack reports whether a cell is the height of a stack in a library, such as Lua's. The table cannot say
// what every call pushes, so a function whose pushes and pops cannot be counted is taken to balance them.
func isLibraryStack(cell *cell) bool {
	object, _ := cell.place.Root()
	return object != nil && object.Storage == symbolic.Library &&
		slices.ContainsFunc(cell.writes, func(w *occurrence) bool { return w.Op == flow.Add })
}

// follow returns what a cell holds on return, and hides the reads that see nothing of what it held on entry. If
// onSuccess is set it looks only at the paths on which neither the function nor its callees fail, and hides nothing.
func (c *composition) follow(cell *cell, onSuccess bool) content {
	entering, seen := make([]content, len(c.graph.next)), make([]content, len(cell.occurrences))
	entering[0] = content{kind: shifted}
	restoredAt := c.checkedRestores(cell)
	const maxPasses = 6
	for range maxPasses {
		i, again := 0, false
		for at := range c.graph.live() {
			held := entering[at]
			for ; i < len(seen) && cell.occurrences[i].segment == at; i++ {
				o := cell.occurrences[i]
				if seen[i] = held; o.Always || onSuccess && o.Rarity == 0 {
					held = c.after(o, held, seen)
				} else {
					held = held.join(c.after(o, held, seen))
				}
			}
			if restore := restoredAt[at]; restore != nil && held.kind != unreached {
				held = c.saved(restore, seen)
			}
			for _, next := range c.graph.next[at] {
				if !onSuccess || c.paths[at].succeeds {
					joined := entering[next].join(held)
					again = again || next <= at && joined != entering[next]
					entering[next] = joined
				}
			}
		}
		if again {
			continue
		}
		for i, o := range cell.occurrences {
			if !onSuccess && !o.Writes() && seen[i].own {
				o.hidden, cell.writes[0].Roles = true, cell.writes[0].Roles|ReadBack
			}
		}
		return entering[c.graph.exit()]
	}
	return content{kind: varied}
}

// checkedRestores finds the segments after which a cell is restored whichever way their test goes, and the writes
// that do so: if (mode != old_mode) mode = old_mode;
func (c *composition) checkedRestores(cell *cell) (found map[int32]*occurrence) {
	var differs func(test *symbolic.Value) bool
	differs = func(test *symbolic.Value) bool {
		return test.Is(symbolic.Or) && (differs(test.Left) || differs(test.Right)) ||
			test.Is(symbolic.Unequal) && test.Left.Loads(cell.place) && test.Right.Loads(cell.place)
	}
	for _, w := range cell.writes {
		if when := c.Segments[w.segment].When; w.Op == flow.Store && w.Operand != nil && w.Operand.Loads(w.Place) &&
			when != nil && differs(when.Test) {
			if found == nil {
				found = map[int32]*occurrence{}
			}
			at := w.segment
			for c.Segments[at].When == when {
				at = c.graph.dominator[at]
			}
			found[at] = w
		}
	}
	return found
}

// content is what is known of a place's value at one point.
type content struct {
	kind contentKind
	own  bool // it does not depend on the value on entry
	n    int64
}

type contentKind uint8

const (
	unreached    contentKind = iota
	shifted                  // the value on entry plus n
	fixed                    // n
	fixedOrEntry             // n, or the value on entry
	varied
)

func (a content) join(b content) content {
	if a.kind > b.kind {
		a, b = b, a
	}
	switch {
	case a.kind == unreached, a == b:
		return b
	case (b.kind == fixed || b.kind == fixedOrEntry) && (a == content{kind: shifted} || a.kind == fixed && a.n == b.n):
		return content{kind: fixedOrEntry, n: b.n}
	}
	return content{kind: varied, own: a.own && b.own}
}

// after returns what a cell holds after an occurrence. For the occurrences before it, seen has what they found.
func (c *composition) after(o *occurrence, held content, seen []content) content {
	if !o.Changes() || held.kind == unreached {
		return held
	}
	n, constant := int64(0), false
	if o.Operand != nil {
		n, constant = o.Operand.Constant()
	}
	switch {
	case o.Op == flow.Add && constant && (held.kind == shifted || held.kind == fixed):
		held.n += n
		return held
	case o.Op != flow.Store:
		return content{kind: varied, own: held.own}
	case constant && c.heldOnEntry(o):
		return content{kind: shifted}
	case constant:
		return content{kind: fixed, own: true, n: n}
	case o.Operand != nil && o.Operand.Loads(o.Place):
		return c.saved(o, seen)
	}
	return content{kind: varied, own: true}
}

// saved returns what was read into the variable that a write stores back: old = base; ... base = old;
func (c *composition) saved(write *occurrence, seen []content) content {
	step := &c.Steps[write.step]
	defs := []flow.Def{step.Stored}
	if step.Call != nil {
		defs = step.Call.Defs
	}
	for _, def := range defs {
		behind := c.StepsBehind(def)
		for i, o := range write.cell.occurrences {
			if o.step < write.step && !o.Writes() && slices.Contains(behind, o.step) {
				return seen[i]
			}
		}
	}
	return content{kind: varied}
}

// heldOnEntry reports whether a test before all writes shows that a write stores what the place held on entry:
// if (busy) return; busy = 1; ... busy = 0;
func (c *composition) heldOnEntry(write *occurrence) bool {
	differs := symbolic.Binary(symbolic.Unequal, symbolic.Load(write.Place), write.Operand)
	for test := c.Segments[write.segment].When; test != nil; test = test.Outer {
		if test.Steps <= write.cell.writes[0].step && test.Test.Mentions(write.Place) && symbolic.Contradict(test.Test, differs) {
			return true
		}
	}
	return false
}
