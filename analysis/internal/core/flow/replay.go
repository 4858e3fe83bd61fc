package flow

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
)

// replay copies traces into a walk, one at a time. Its methods that are named after a thing return the present walk's
// version of one in the trace.
type replay struct {
	walk *walk
	// failed is set if something in the trace could not be renumbered.
	failed bool

	trace     *trace
	run       run
	first     int32       // the index of the run's first full expression
	entry     snapshot    // of the present walk
	variables []*variable // by index in trace.variables
	copied    mark        // how much of the trace has been copied, in its own numbers

	// Counts are of the steps before some point, as in Condition.Steps.
	steps, counts, defs, serials renumbering

	// Each of these is copied once, since the walk compares them by address.
	bindings   []*binding // by their serials within the run
	origins    map[*copied]*copied
	conditions map[*Condition]*Condition
}

func newReplay(f *walk) *replay {
	return &replay{walk: f, origins: map[*copied]*copied{}, conditions: map[*Condition]*Condition{}}
}

func (p *replay) begin(t *trace, r run, first int32) {
	f, held := p.walk, p.entry.bindings[:0]
	p.trace, p.run, p.first, p.copied, p.failed = t, r, first, t.entry.mark, false
	p.entry, p.variables = snapshot{f.mark(), f.current, f.knowledge}, p.variables[:0]
	p.entry.bindings = held
	p.steps.reset(t.entry.steps, p.entry.steps)
	p.counts.reset(t.entry.steps, p.entry.steps)
	p.defs.reset(t.entry.defs, p.entry.defs)
	p.serials.reset(t.entry.serial+1, p.entry.serial+1)
	p.bindings = append(p.bindings[:0], make([]*binding, t.exit.serial-t.entry.serial)...)
	clear(p.origins)
	clear(p.conditions)
}

// copyRun does to the walk what following the run would.
func (p *replay) copyRun() {
	t, f := p.trace, p.walk
	handovers := t.handovers
	for i := range t.added.Segments {
		was := &t.added.Segments[i]
		if i > 0 {
			f.addSegment(p.condition(was.When))
		}
		for ; len(handovers) > 0 && handovers[0].segment == t.entry.segment+int32(i); handovers = handovers[1:] {
			p.handOver(&handovers[0])
		}
		p.copyUpTo(was.End, int32(was.LastDef)+1)
		is := &f.Segments[f.current]
		is.Test, is.Leaves = p.def(was.Test), was.Leaves
		for _, next := range was.Next {
			is.Next = append(is.Next, p.segment(next))
		}
	}
	p.restore(&t.exit)
	p.copyLists()
	f.reached = t.reached
}

func (p *replay) handOver(h *handover) {
	f := p.walk
	p.copyUpTo(h.steps, h.defs)
	if p.restore(&h.snapshot); h.piece == 0 {
		f.examine(p.first + h.expr)
		return
	}
	next := f.blockAt(p.run[h.piece-1].at).Next[h.next]
	f.lead(&f.arriving[f.position[next]], p.way(h.way))
	p.copied.defs = h.after.defs
	p.defs.resume(h.after.defs, int32(len(f.Defs)))
	p.serials.resume(h.after.serial+1, f.serial+1)
}

// copyUpTo adds steps and Defs to the current segment.
func (p *replay) copyUpTo(steps, defs int32) {
	t, f := p.trace, p.walk
	moved := f.body.Exprs[p.first].Span.Start - t.start
	for _, s := range t.added.Steps[p.copied.steps-t.entry.steps : steps-t.entry.steps] {
		if s.Call != nil {
			s.Call = p.call(s.Call)
		} else {
			s.Access, s.Address, s.Stored = p.access(s.Access), p.def(s.Address), p.def(s.Stored)
		}
		s.Span = s.Span.Shift(moved)
		f.add(s, nil)
	}
	for _, d := range t.added.Defs[p.copied.defs-t.entry.defs : defs-t.entry.defs] {
		switch d.Left, d.Right = p.def(d.Left), p.def(d.Right); d.Kind {
		case StepDef:
			d.Index = p.number(&p.steps, d.Index)
		case AssignedDef:
			d.Index = p.segment(d.Index)
		}
		f.define(d)
	}
	p.copied.steps, p.copied.defs = steps, defs
}

// restore gives the walk the knowledge of a snapshot.
func (p *replay) restore(s *snapshot) {
	f := p.walk
	for i, v := range p.variables {
		b := p.entry.bindings[i]
		if i < len(s.bindings) {
			b = p.binding(s.bindings[i])
		}
		if b != f.bindingOf(v) {
			f.setSlot(v.slot, b)
		}
	}
	if f.memory = s.memory; slices.ContainsFunc(s.memory, stored.hasOpaque) {
		f.memory = make([]stored, len(s.memory))
		for i, m := range s.memory {
			f.memory[i] = stored{p.place(m.place), p.value(m.value)}
		}
	}
	f.epoch, f.when, f.signals = p.number(&p.serials, s.epoch), p.condition(s.when), s.signals
	f.serial = p.number(&p.serials, s.serial+1) - 1
}

func (s stored) hasOpaque() bool {
	return s.place.Has(symbolic.Opaques) || s.value.Has(symbolic.Opaques)
}

// copyLists adds the outputs whose order among the steps does not matter.
func (p *replay) copyLists() {
	t, f, d := p.trace, p.walk, p.walk.definition
	for _, e := range t.added.Exits {
		f.Exits = append(f.Exits, Exit{p.value(e.Value), p.def(e.Def), p.segment(e.Segment)})
	}
	for _, c := range t.named {
		f.noteCallee(c.Function.Function().Name)
	}
	for _, r := range t.reads {
		read := earlierRead{p.condition(r.when), p.number(&p.serials, r.epoch), p.def(r.address), p.def(r.def)}
		f.lastRead[readKey(p.access(r.access))] = read
	}
	for _, v := range t.values {
		f.values[p.first+v.expr] = input{value: p.value(v.value), def: p.def(v.def)}
	}
	for _, a := range t.lists.Assignments {
		d.Assignments = append(d.Assignments, Assignment{p.place(a.Place), p.value(a.Value)})
	}
	d.Bindings, d.Registrations = append(d.Bindings, t.lists.Bindings...), append(d.Registrations, t.lists.Registrations...)
	f.Addresses, f.Scrambles = append(f.Addresses, t.added.Addresses...), f.Scrambles || t.added.Scrambles
}

func (p *replay) number(n *renumbering, was int32) int32 {
	is, known := n.of(was)
	p.failed = p.failed || !known
	return is
}

func (p *replay) def(was Def) Def {
	if was == 0 {
		return 0
	}
	return Def(p.number(&p.defs, int32(was)))
}

func (p *replay) segment(was int32) int32 { return was - p.trace.entry.segment + p.entry.segment }

func (p *replay) value(was *symbolic.Value) *symbolic.Value {
	if was == nil || !was.Has(symbolic.Opaques) {
		return was
	}
	if step, isResult := CallBehind(was); isResult && p.number(&p.steps, step) != step {
		return ResultOf(p.number(&p.steps, step))
	}
	p.failed = p.failed || was.HidesOpaque()
	return was.Rebuild(p.value, p.place)
}

func (p *replay) place(was *symbolic.Place) *symbolic.Place {
	if !was.Has(symbolic.Opaques) {
		return was
	}
	return was.Rebuild(p.value)
}

func (p *replay) access(was Access) Access {
	return Access{p.place(was.Place), p.value(was.Operand), p.value(was.Bytes), was.Op}
}

func (p *replay) call(was *Call) *Call {
	is := *was
	is.Function, is.Arguments, is.Defs = p.value(was.Function), mapped(was.Arguments, p.value), mapped(was.Defs, p.def)
	is.Contents = mapped(was.Contents, func(f symbolic.Fact) symbolic.Fact { return symbolic.Fact{Place: f.Place, Value: p.value(f.Value)} })
	return &is
}

// mapped returns the list itself if no element changes.
func mapped[T comparable](list []T, change func(T) T) []T {
	for i, was := range list {
		if is := change(was); is != was {
			own := slices.Clone(list)
			for own[i] = is; i+1 < len(own); i++ {
				own[i+1] = change(own[i+1])
			}
			return own
		}
	}
	return list
}

func (p *replay) way(was way) way {
	if was.test == nil {
		return was
	}
	return way{p.value(was.test), p.number(&p.serials, was.branch), was.ways, p.number(&p.counts, was.steps)}
}

func (p *replay) condition(was *Condition) *Condition {
	if was == p.trace.entry.when {
		return p.entry.when
	}
	is := p.conditions[was]
	if is == nil {
		is = p.condition(was.Outer).with(p.way(way{was.Test, was.branch, was.ways, was.Steps}))
		is.taken, is.OneCase = was.taken, p.value(was.OneCase)
		p.conditions[was] = is
	}
	return is
}

func (p *replay) binding(was *binding) *binding {
	t := p.trace
	if was == nil {
		return nil
	}
	if was.identity <= t.entry.serial {
		return p.entry.bindings[slices.Index(t.variables, was.variable)]
	}
	is := &p.bindings[was.identity-t.entry.serial-1]
	if *is == nil {
		*is = &binding{
			value: p.value(was.value), written: was.written, inputs: mapped(was.inputs, p.input), def: p.def(was.def),
			copied: p.origin(was.copied), variable: p.variables[slices.Index(t.variables, was.variable)],
			identity: p.number(&p.serials, was.identity),
		}
	}
	return *is
}

func (p *replay) input(was input) input {
	return input{written: was.written, value: p.value(was.value), from: p.binding(was.from), epoch: p.number(&p.serials, was.epoch)}
}

func (p *replay) origin(was *copied) *copied {
	if was == nil {
		return nil
	}
	is := p.origins[was]
	if is == nil {
		is = &copied{p.value(was.of), was.offset, p.number(&p.counts, was.steps), was.exact}
		p.origins[was] = is
	}
	return is
}
