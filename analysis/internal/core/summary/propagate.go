package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
)

// propagation spreads dependences through one function. It goes through the blocks in order, and twice if there are
// loops: what has not been reached yet has its sources from the pass before.
type propagation struct {
	*composition
	defs     []Dependences // by flow.Def
	nextDef  flow.Def      // the first that this pass has not computed
	byStep   []Dependences // by step: what a read gives, or a call returns
	control  []Dependences // by block: what decides whether it runs
	repeated bool          // this is not the first pass

	// cursors says what the function does at the addresses that a cursor gave out by identity. It is by the index of
	// the cursor's read.
	cursors map[int32]cursorUse

	// Buffers for callMapping.
	scratch []Dependence
	reads   []passedRead
}

type cursorUse struct{ read, written, kept bool }

// isTaken reports whether the function reads at the address and never writes there. The cursor then yields input, not
// fresh storage:
//
//	p = take(in, 4); return p[0];
func (u cursorUse) isTaken() bool { return u.read && !u.written }

var (
	asOperand = Dependence{}
	asAddress = Dependence{Traits: Loaded}
	asTest    = Dependence{How: ByControl, Rarity: Sometimes}
)

func (c *composition) depend() *propagation {
	d := &propagation{
		composition: c, defs: make([]Dependences, len(c.Defs)), byStep: make([]Dependences, len(c.Steps)),
		control: make([]Dependences, len(c.Blocks)), cursors: map[int32]cursorUse{},
	}
	if d.pass(); c.graph.loops || len(d.cursors) > 0 {
		d.repeated = true
		d.pass()
	}
	return d
}

func (d *propagation) pass() {
	d.nextDef = 1
	rest := d.occurrences
	for block := range d.graph.live() {
		d.control[block] = d.controlOf(block)
		for step := d.Blocks[block].First; step < d.Blocks[block].End; step++ {
			count := 0
			for count < len(rest) && rest[count].step == step {
				count++
			}
			if d.Steps[step].Call != nil {
				d.call(block, step, rest[:count])
			} else {
				d.access(step, rest[:count])
			}
			rest = rest[count:]
		}
		d.of(d.Blocks[block].LastDef)
	}
}

func (d *propagation) controlOf(block int32) (control Dependences) {
	if d.paths[block].unavoidable && !d.graph.loops {
		return nil
	}
	for _, at := range d.paths[block].controllers {
		test := d.defs[d.Blocks[at].Test].onlyAt(d.paths[at].rarity)
		control = control.union(test.through(Dependence{How: ByControl, Rarity: d.paths[at].flip})).union(d.control[at])
	}
	return control
}

// of returns the sources of a Def, whose steps must have been passed.
func (d *propagation) of(def flow.Def) Dependences {
	for ; d.nextDef <= def; d.nextDef++ {
		d.defs[d.nextDef] = d.compute(d.Defs[d.nextDef])
	}
	return d.defs[def]
}

func (d *propagation) compute(def flow.DefNode) Dependences {
	switch left := d.defs[def.Left]; def.Kind {
	case flow.ParameterDef:
		return Dependences{{From: FromArgument, Traits: Direct, Index: def.Index}}
	case flow.StepDef:
		return d.byStep[def.Index]
	case flow.AddressDef:
		return targetSource(d.addTarget(d.Addresses[def.Index]))
	case flow.CombinedDef:
		return left.union(d.defs[def.Right])
	case flow.MeasuredDef:
		return left.through(asOperand)
	case flow.LoadedDef:
		d.noteUse(left, false)
		return left.through(asAddress)
	case flow.TestedDef:
		return left.through(asTest)
	case flow.AssignedDef:
		return d.within(def.Index, left)
	}
	return nil
}

func targetSource(index int32) Dependences {
	if index < 0 {
		return nil
	}
	return Dependences{{From: FromTarget, Index: index}}
}

// within returns the sources of a value that is assigned or returned in a block.
func (d *propagation) within(block int32, value Dependences) Dependences {
	if !d.graph.alive[block] {
		return nil
	}
	return value.onlyAt(d.paths[block].rarity).union(d.control[block])
}

// access passes a step of the function's own. It has one occurrence, or none if that is cold.
func (d *propagation) access(step int32, occurrences []occurrence) {
	s := &d.Steps[step]
	address := d.of(s.Address)
	if !s.Writes() {
		d.byStep[step] = address.through(asAddress)
	}
	for i := range occurrences {
		o := &occurrences[i]
		if d.noteUse(address, o.Writes()); o.Writes() {
			d.store(o, d.of(s.Stored))
		} else {
			d.byStep[step] = d.load(o, address)
		}
	}
}

func (d *propagation) store(write *occurrence, value Dependences) {
	write.value = d.within(write.block, value).atMost(maxWriteDependences)
	if write.cell == nil || write.Place.OutlivesCall() {
		d.noteKept(value)
	}
}

// load returns what a read gives: what the place held on entry, what earlier writes have left, and the address.
func (d *propagation) load(read *occurrence, address Dependences) (value Dependences) {
	if read.cell == nil {
		return address.through(asAddress)
	}
	cached := read.cell.ownLatch
	writes := read.cell.overlappingWrites(read.step)
	for _, w := range slices.Backward(writes) {
		if w.Op == flow.Restore || d.Blocks[w.block].When.Excludes(d.Blocks[read.block].When) {
			continue
		}
		value, cached = value.union(w.value), cached || w.Latch != nil
		if w.Op != flow.Store || !d.graph.dominates(w.block, read.block) {
			continue
		}
		if w.cell.wide && read.cell.wide && w.Rarity == Usual {
			address = d.apartFrom(address, w)
		}
		if w.Always && w.cell.place.Covers(read.cell.place) {
			break
		}
	}
	if d.repeated && d.graph.loops && !read.killed {
		for _, w := range last(read.cell.writes) {
			if w.step >= read.step && d.graph.loopEnd[read.block] >= w.block {
				value = value.union(w.value)
			}
		}
	}
	if read.effect >= 0 {
		entry := Dependence{From: FromRead, Index: read.effect, Traits: Direct, Rarity: read.killedUnless}
		if cached {
			entry.Traits |= Cached
		}
		if len(read.cell.writes) > 0 {
			entry.Traits |= Changed
		}
		value = value.union(Dependences{entry})
	}
	return value.union(address.through(asAddress))
}

// apartFrom drops from a read's address the sources that also chose the address of a write before it. The read is taken
// to fetch what that write stored, so its value does not depend on count here:
//
//	items[count++] = p; return items[count - 1];
func (d *propagation) apartFrom(address Dependences, write *occurrence) Dependences {
	written := d.defs[write.address]
	return address.filtered(func(s Dependence) bool {
		return !slices.ContainsFunc(written, func(w Dependence) bool { return w.From == s.From && w.Index == s.Index })
	})
}

func (d *propagation) call(block, step int32, occurrences []occurrence) {
	call, callee, site := d.Steps[step].Call, d.callees[step], &d.sites[step]
	for _, def := range call.Defs {
		d.of(def)
	}
	if callee.Summary == nil {
		d.byStep[step] = d.unknownResult(call, site)
		return
	}
	p := callMapping{propagation: d, call: call, site: site, around: d.paths[block].rarity}
	d.reads = append(d.reads[:0], make([]passedRead, len(callee.Effects))...)
	p.reads = d.reads
	for i := range occurrences {
		o := &occurrences[i]
		if d.noteUse(d.defs[o.address], o.Writes()); !o.Writes() {
			p.reads[o.index].occurrence = o
		}
	}
	for i := range occurrences {
		if o := &occurrences[i]; o.Writes() {
			d.store(o, p.passed(o.Depends, max(p.around, d.rarity(o)), maxWriteDependences))
		}
	}
	if call.Discarded {
		return
	}
	d.byStep[step] = p.passed(callee.Depends, Usual, maxDependences).mapped(func(s Dependence) (Dependence, bool) {
		if s.How == ByIdentity && s.From == FromRead && d.cursors[s.Index].isTaken() {
			s.How, s.Traits = ByData, s.Traits|Consumed
		}
		return s, true
	})
}

// unknownResult returns the sources of a call's result without a summary: its arguments, and what its name suggests.
func (d *propagation) unknownResult(call *flow.Call, site *callSite) (all Dependences) {
	for _, def := range call.Defs {
		d.noteKept(d.defs[def])
		all = all.union(d.defs[def].through(asAddress))
	}
	if len(site.indirect) > 0 && site.indirect[0] >= 0 {
		all = all.union(Dependences{{From: FromIndirect, Traits: Direct, Index: site.indirect[0]}})
	}
	return all.union(newObject(calledName(call), call.Attributes))
}

// noteUse records a read or a write at an address.
func (d *propagation) noteUse(address Dependences, writes bool) {
	d.noteCursors(address, func(u *cursorUse) { u.read, u.written = u.read || !writes, u.written || writes })
}

// noteKept records that a value is stored or passed on.
func (d *propagation) noteKept(value Dependences) {
	d.noteCursors(value, func(u *cursorUse) { u.kept = true })
}

func (d *propagation) noteCursors(value Dependences, note func(*cursorUse)) {
	for _, s := range value {
		if s.How == ByIdentity && s.From == FromRead && s.Is(Direct) {
			use := d.cursors[s.Index]
			note(&use)
			d.cursors[s.Index] = use
		}
	}
}
