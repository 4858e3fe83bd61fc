package summary

import (
	"slices"

	"seqpoint/analysis/internal/flow"
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/symbolic"
	"seqpoint/analysis/internal/types"
)

// finish completes the summary from the dependences.
func (c *composition) finish(d *dependence) {
	s := c.summary
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.Writes() && o.effect >= 0 {
			s.Effects[o.effect].Depends = s.Effects[o.effect].Depends.union(o.value).atMost(maxWriteSources)
		}
	}
	var result Sources
	for _, exit := range c.Exits {
		result = result.union(d.within(exit.Segment, d.defs[exit.Def]))
	}
	if c.Returns.IsPointer() {
		result = result.union(newObject(c.Name, c.Attributes)).union(c.heldTargets())
	}
	if s.Result = c.value(); s.Result != nil && isOfArguments(s.Result) && !c.Returns.IsPointer() {
		result = result.filtered(func(s Source) bool { return s.How != ByControl }) // every way leads to the same value
	}
	s.ReturnsIf, s.Depends = c.returnGuard(), d.classify(result)
	d.markWrites()
	c.keepResultTargets()
}

// newObject returns the sources of a pointer from a function that an attribute or its name shows to be an allocator.
func newObject(name source.Name, attributes types.Attributes) Sources {
	switch kind := kindOfName(name); {
	case kind&reallocator != 0:
		return Sources{{From: FromFresh}, {From: FromMoved}}
	case kind&allocator != 0, attributes&types.Malloc != 0:
		return Sources{{From: FromFresh}}
	}
	return nil
}

// classify says what kind of thing the result is, and returns its sources for the summary.
//
//	return buf[pos++];                                    // data that the call consumes
//	void *p = free; free += n; return p;                  // an identity, until a caller looks there
//	n = &pool[used++]; n->value = v; return n;            // a fresh object, which is only what was put into it
func (d *dependence) classify(result Sources) Sources {
	pointer := result
	own := d.Returns.IsPointer() && slices.ContainsFunc(result, d.fetchesOwn)
	if own {
		result = result.filtered(func(s Source) bool { return !d.fetchesOwn(s) }).union(Sources{{From: FromFresh}})
	}
	isCursor := func(s Source) bool {
		return s.From == FromRead && s.Is(Direct) && s.How != ByControl && d.advance(s) != nil
	}
	takesCursor := d.Returns.IsPointer() && slices.ContainsFunc(result, isCursor)
	filled, looked := d.accessesThrough(result.filtered(func(s Source) bool { return isCursor(s) || s.From == FromFresh }))
	declared := d.Returns.IsPointer() && newObject(d.Name, d.Attributes) != nil
	switch {
	case result.Has(FromFresh) || takesCursor && filled:
		if !filled && !declared && !own {
			result = d.consume(result)
		}
		if !declared {
			result = result.union(d.consume(d.contents(pointer)).through(asOperand))
		}
		return result.union(Sources{{From: FromFresh}}).filtered(func(s Source) bool {
			return s.isPointee() || s.From == FromArgument || !declared && s.How == ByData && s.Is(Consumed|Loaded)
		})
	case takesCursor && (d.Returns == flow.VoidPointer || d.Returns == flow.CharPointer && !looked):
		return result.mapped(func(s Source) (Source, bool) {
			keep := s.From != FromRead || isCursor(s)
			if s.From == FromRead {
				s.How, s.Traits = ByIdentity, Direct
			}
			return s, keep
		})
	}
	return d.consume(result)
}

// fetchesOwn reports whether a source is a cursor at which the function has itself put what it returns:
//
//	b = &ring[turn++ % 4]; set_text(b, s); return b->text;
func (d *dependence) fetchesOwn(s Source) bool {
	if s.From != FromRead || s.How != ByData || !s.Is(Loaded) || d.advance(s) == nil {
		return false
	}
	filled, _ := d.accessesThrough(Sources{s})
	cursor := d.summary.Effects[s.Index].Place
	return filled || slices.ContainsFunc(d.occurrences, func(o occurrence) bool {
		pointer := o.Place.Outermost().Pointer
		return o.Op == flow.Store && o.Depth > 0 && pointer != nil && pointer.Kind == symbolic.ValueOffset && pointer.Right.Mentions(cursor)
	})
}

// accessesThrough reports whether the function writes, and whether it reads, at an address that comes from one of
// some sources. Overwriting what it has read there, as the link of a list, is not filling.
func (d *dependence) accessesThrough(pointers Sources) (filled, looked bool) {
	leadsThere := func(s Source) bool {
		return (s.Is(Direct) || s.isPointee()) &&
			slices.ContainsFunc(pointers, func(p Source) bool { return p.From == s.From && p.Index == s.Index })
	}
	for i := range d.occurrences {
		switch o := &d.occurrences[i]; {
		case len(pointers) == 0 || !slices.ContainsFunc(d.defs[o.address], leadsThere):
		case !o.Writes():
			looked = looked || !o.hidden
		case o.Op == flow.Store && (o.cell == nil || o.cell.occurrences[0].Writes() || o.Bytes != nil && o.Depth > 0):
			filled = true
		}
	}
	return filled, looked
}

// contents returns the sources of all that the function stores in new objects, but for those that chose the object.
func (d *dependence) contents(pointer Sources) (all Sources) {
	isNew := func(s Source) bool { return s.From == FromFresh || s.How == ByIdentity }
	for i := range d.occurrences {
		if o := &d.occurrences[i]; o.Writes() && slices.ContainsFunc(d.defs[o.address], isNew) {
			all = all.union(o.value)
		}
	}
	return all.filtered(func(s Source) bool {
		return !slices.ContainsFunc(pointer, func(p Source) bool {
			return p.From == FromRead && s.From == FromRead && p.Index == s.Index && p.How == ByData && !p.Is(Consumed)
		})
	})
}

// advance returns the write that computes the new value of a source's place from the old one, or nil.
func (c *composition) advance(s Source) *Effect {
	read := &c.summary.Effects[s.Index]
	at, ok := c.effectOf[effectKey(&Effect{Access: flow.Access{Place: read.Place, Op: flow.Modify}})]
	if !ok {
		return nil
	}
	write := &c.summary.Effects[at]
	isOld := func(from Source) bool { return from.From == FromRead && from.Index == s.Index && from.How != ByControl }
	if write.Op == flow.Add || write.Changes() && !write.Op.Masks() && (write.Has(Consumes) || slices.ContainsFunc(write.Depends, isOld)) {
		return write
	}
	return nil
}

// consume marks the sources of a result that the function advances about as often as it uses them.
func (c *composition) consume(result Sources) Sources {
	return result.mapped(func(s Source) (Source, bool) {
		if s.From != FromRead || s.How != ByData {
			return s, true
		}
		write := c.advance(s)
		if write != nil && (s.Is(Consumed) && write.Has(Consumes) || c.advancesOnPath(s, write)) {
			s.Traits, s.Rarity = s.Traits|Consumed, min(s.Rarity, consumedRarity)
		} else {
			s.Traits &^= Consumed
		}
		return s, true
	})
}

// advancesOnPath reports whether a write lies on the path on which the result is taken from its place.
func (c *composition) advancesOnPath(s Source, write *Effect) bool {
	if write.Rarity > maxNesting || max(s.Rarity, write.Rarity) > min(s.Rarity, write.Rarity)+ordinary {
		return false
	}
	cell := c.cellOf[write.Covered().Hash()]
	return cell == nil || slices.ContainsFunc(cell.writes, func(w *occurrence) bool { return w.Rarity <= ordinary })
}

// value returns the one value that the function returns. A null pointer beside an address is a failure, which no
// caller follows.
func (c *composition) value() (result *symbolic.Value) {
	null := false
	for _, exit := range c.Exits {
		if !c.graph.alive[exit.Segment] {
			continue
		}
		switch v := forCallers(c.results.Value(exit.Value)); {
		case v.IsZero():
			null = true
		case v.Vague(), v.Contains((*symbolic.Value).IsInLoop), result != nil && !symbolic.Same(result, v):
			return nil
		default:
			result = v
		}
	}
	switch {
	case result == nil && null:
		return symbolic.Constant(0)
	case result == nil, null && !result.IsAddress(), c.changes(result):
		return nil
	case result.Kind == symbolic.ValueOperation && !c.Returns.IsPointer():
		return nil // arithmetic seldom names a place, and would make most edits change the summary
	}
	return result
}

// changes reports whether the function is likely to write something that v loads, so that v may not be in terms of
// the entry. What is set up on first use counts as having been there.
func (c *composition) changes(v *symbolic.Value) bool {
	return v.Contains(func(part *symbolic.Value) bool {
		if part.Kind != symbolic.ValueLoad {
			return false
		}
		cell := c.cellOf[part.Place.Hash()]
		return cell != nil && slices.ContainsFunc(cell.writes, func(w *occurrence) bool { return w.Latch == nil })
	})
}

// returnGuard returns the guard under which the function can return at all.
func (c *composition) returnGuard() *symbolic.Value {
	leaving := c.graph.previous[c.graph.exit()]
	if !slices.Contains(c.graph.alive, false) {
		return nil
	}
	guard := c.Segments[leaving[0]].When.Guard()
	for _, at := range leaving[1:] {
		guard = symbolic.Either(guard, c.Segments[at].When.Guard())
	}
	return guard
}

// addTarget returns the index of a pointer among the summary's targets, or -1 if callers cannot know it.
func (c *composition) addTarget(pointer *symbolic.Value) int32 {
	const maxCandidates = 32
	s := c.summary
	if pointer = forCallers(pointer).Base(); pointer.Vague() || pointer.Place == nil || pointer.IsArgument() {
		return -1
	}
	at := slices.IndexFunc(s.Targets, func(v *symbolic.Value) bool { return v.Hash() == pointer.Hash() })
	if at < 0 && len(s.Targets) < maxCandidates {
		at, s.Targets = len(s.Targets), append(s.Targets, pointer)
	}
	return int32(at)
}

// heldTargets returns the pointers in memory that the result is an offset from: return &m->values[i];
func (c *composition) heldTargets() (all Sources) {
	var add func(v *symbolic.Value)
	add = func(v *symbolic.Value) {
		switch v = v.Base(); {
		case v.Is(symbolic.Question):
			add(v.Right)
		case v.Is(symbolic.Colon):
			add(v.Left)
			add(v.Right)
		case v.IsAddress():
			if _, pointer := v.Place.Root(); pointer != nil {
				add(pointer)
			}
		case v.Kind == symbolic.ValueLoad:
			// The pointers in a result buffer of the library, such as pw_name, lead into that buffer too.
			buffer, _ := v.Place.Root()
			if buffer != nil && buffer.Storage == symbolic.Library && v.Place.Kind == symbolic.PlaceMember {
				v = symbolic.AddressOf(symbolic.Variable(*buffer, symbolic.Shape{}))
			}
			all = all.union(targetSource(c.addTarget(v)))
		}
	}
	for _, exit := range c.Exits {
		if c.graph.alive[exit.Segment] {
			add(c.results.Value(exit.Value).FirstPass())
		}
	}
	return all
}

// keepResultTargets drops the targets that are not the result's.
func (c *composition) keepResultTargets() {
	s := c.summary
	position := slices.Repeat([]int32{-1}, len(s.Targets))
	var kept []*symbolic.Value
	for _, from := range s.Depends {
		if from.From == FromTarget && c.Returns.IsPointer() && len(kept) < maxTargets {
			position[from.Index], kept = int32(len(kept)), append(kept, s.Targets[from.Index])
		}
	}
	s.Targets = kept
	s.renumber(FromTarget, position)
}
