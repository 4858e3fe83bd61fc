package summary

import (
	"slices"

	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/frontend/types"
	"seqpoint/analysis/internal/source"
)

// finish completes the summary from the dependences.
func (c *composition) finish(d *propagation) {
	s := c.summary
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.Writes() && o.effect >= 0 {
			e := &s.Effects[o.effect]
			e.Depends = e.Depends.union(o.value).atMost(maxWriteDependences)
		}
	}
	var result Dependences
	for _, exit := range c.Exits {
		result = result.union(d.within(exit.Block, d.defs[exit.Def]))
	}
	if result = result.union(c.declaredObject()); c.Returns.IsPointer() {
		result = result.union(c.heldTargets())
	}
	if s.Result = c.value(); s.Result != nil && isOfArguments(s.Result) && !c.Returns.IsPointer() {
		result = result.filtered(func(s Dependence) bool { return s.How != ByControl }) // every way leads to the same value
	}
	s.Original = c.original()
	s.ReturnsIf, s.Depends = c.returnPrecondition(), d.classify(result).union(c.delivered())
	d.markWrites()
	if c.keepResultTargets(); len(s.Targets) > 0 {
		s.Optional, s.NamesCodes = c.optionalArgument(), c.namesCodes()
	}
}

// declaredObject is newObject for the function itself, if it may return a pointer.
func (c *composition) declaredObject() Dependences {
	if !c.Returns.IsPointer() && c.Returns != flow.UnknownType {
		return nil
	}
	return newObject(c.Name, c.Attributes)
}

// newObject returns the sources of a pointer from a function that an attribute or its name shows to be an allocator.
func newObject(name source.Name, attributes types.Attributes) Dependences {
	switch kind := kindOfName(name); {
	case kind&reallocator != 0:
		return Dependences{{From: FromFresh}, {From: FromMoved}}
	case kind&allocator != 0, attributes&types.Malloc != 0:
		return Dependences{{From: FromFresh}}
	}
	return nil
}

// classify says what kind of thing the result is, and returns its sources for the summary.
//
//	return buf[pos++];                                    // data that the call consumes
//	void *p = free; free += n; return p;                  // an identity, until a caller looks there
//	n = &pool[used++]; n->value = v; return n;            // a fresh object, which is only what was put into it
func (d *propagation) classify(result Dependences) Dependences {
	pointer := result
	fetchesOwn := func(s Dependence) bool {
		return d.Returns.IsPointer() && (d.fetchesOwn(s, pointer.Has(FromFresh)) || d.buildsAt(s)) || d.takesFromFreeList(s)
	}
	own := slices.ContainsFunc(result, fetchesOwn) || d.fillsChosenElement()
	if own {
		result = result.filtered(func(s Dependence) bool {
			return s.From != FromTarget &&
				!fetchesOwn(s)
		}).union(Dependences{{From: FromFresh}})
	}
	isCursor := func(s Dependence) bool {
		return s.From == FromRead && s.Is(Direct) && s.How != ByControl && d.advance(s) != nil
	}
	takesCursor := d.Returns.IsPointer() && slices.ContainsFunc(result, isCursor)
	filled, looked := d.accessesThrough(result.filtered(func(s Dependence) bool { return isCursor(s) || s.From == FromFresh }))
	declared := d.declaredObject() != nil
	switch {
	case result.Has(FromFresh) || takesCursor && filled:
		if !filled && !declared && !own {
			result = d.consume(result)
		}
		isInput := func(s Dependence) bool { return s.How == ByData && s.Is(Consumed|Loaded) }
		contents := d.consume(d.contents(pointer)).through(asOperand)
		if declared {
			// An allocator's name says where the object comes from, but only its body says what is put in it.
			result = result.filtered(func(s Dependence) bool { return s.isPointee() || s.From == FromArgument })
			contents = contents.filtered(isInput)
		}
		return result.union(contents).union(Dependences{{From: FromFresh}}).filtered(func(s Dependence) bool {
			return s.isPointee() || s.From == FromArgument || isInput(s)
		})
	case takesCursor && (d.Returns == flow.VoidPointer || d.Returns == flow.CharPointer && !looked):
		return result.mapped(func(s Dependence) (Dependence, bool) {
			keep := s.From != FromRead || isCursor(s)
			if s.From == FromRead {
				s.How, s.Traits = ByIdentity, Direct
			}
			return s, keep
		})
	}
	return d.consume(result)
}

// fillsChosenElement reports whether the function returns an element that a search has found, and has set it up:
//
//	for (i = 0; taken[i]; i++) {} taken[i] = 1; pool[i].kind = kind; return &pool[i];
func (c *composition) fillsChosenElement() bool {
	return c.Returns.IsPointer() && slices.ContainsFunc(c.Exits, func(exit flow.Exit) bool {
		if exit.Value.Kind != symbolic.ValueOffset || !exit.Value.Right.Contains((*symbolic.Value).IsInLoop) {
			return false
		}
		element := c.results.Value(exit.Value).FirstPass()
		return slices.ContainsFunc(c.occurrences, func(o occurrence) bool {
			return o.Op == flow.Store && o.block == exit.Block && symbolic.Same(o.Place.Outermost().Pointer, element)
		})
	})
}

// fetchesOwn reports whether a source is a cursor at which the function has itself put what it returns:
//
//	b = &ring[turn++ % 4]; set_text(b, s); return b->text;
//
// A ring of text buffers that the function allocates as needed counts too.
func (d *propagation) fetchesOwn(s Dependence, allocates bool) bool {
	if s.From != FromRead || s.How != ByData || !s.Is(Loaded) || d.advance(s) == nil {
		return false
	}
	filled, _ := d.accessesThrough(Dependences{s})
	cursor := d.summary.Effects[s.Index].Place
	return filled || allocates && d.advance(s).Op != flow.Add && d.Returns == flow.CharPointer ||
		slices.ContainsFunc(d.occurrences, func(o occurrence) bool {
			pointer := o.Place.Outermost().Pointer
			return o.Op == flow.Store && o.Depth > 0 && pointer != nil && pointer.Kind == symbolic.ValueOffset &&
				pointer.Right.Mentions(cursor)
		})
}

// buildsAt reports whether a source is a cursor whose old position is returned, after callees have appended there. The
// result is then the function's own product, not input:
//
//	start = end_of(b); add_text(b, name); return start;
func (d *propagation) buildsAt(s Dependence) bool {
	if s.From != FromRead || s.How != ByData || s.Is(Loaded) {
		return false
	}
	step := d.advance(s)
	return step != nil && step.Has(Appends)
}

// takesFromFreeList reports whether a source is the cursor of a supply of objects, of which the function takes one and fills it
// with its arguments. The result is a pointer that lay at the cursor, or the cursor of a linked list as a number:
//
//	c = *--spare; c->head = a; return c;
//	n = unused; unused = cells[n].next; cells[n].head = a; return n;
func (d *propagation) takesFromFreeList(s Dependence) bool {
	if s.From != FromRead || s.How != ByData || s.Is(Loaded) != d.Returns.IsPointer() {
		return false
	}
	isCursor := func(from Dependence) bool {
		return from.From == FromRead && from.Index == s.Index && from.How != ByControl
	}
	isBehindCursor := func(from Dependence) bool { return isCursor(from) && from.Is(Loaded) }
	step := d.advance(s)
	if step == nil || !s.Is(Loaded) && !slices.ContainsFunc(step.Depends, isBehindCursor) {
		return false
	}
	chooses := isCursor
	if s.Is(Loaded) {
		chooses = isBehindCursor
	}
	isArgument := func(from Dependence) bool { return from.From == FromArgument && from.How == ByData && !from.Is(Loaded) }
	return slices.ContainsFunc(d.occurrences, func(o occurrence) bool {
		return o.Op == flow.Store && slices.ContainsFunc(d.defs[o.address], chooses) && slices.ContainsFunc(o.value, isArgument)
	})
}

// accessesThrough reports whether the function writes, and whether it reads, at an address that comes from one of
// some sources. Overwriting what it has read there, as the link of a list, is not filling.
func (d *propagation) accessesThrough(pointers Dependences) (filled, looked bool) {
	leadsThere := func(s Dependence) bool {
		return (s.Is(Direct) || s.isPointee()) &&
			slices.ContainsFunc(pointers, func(p Dependence) bool { return p.From == s.From && p.Index == s.Index })
	}
	for i := range d.occurrences {
		switch o := &d.occurrences[i]; {
		case len(pointers) == 0 || !slices.ContainsFunc(d.defs[o.address], leadsThere):
		case !o.Writes():
			looked = looked || !o.killed
		case o.Op == flow.Store && (o.cell == nil || o.cell.occurrences[0].Writes() || o.Bytes != nil && o.Depth > 0):
			filled = true
		}
	}
	return filled, looked
}

// contents returns the sources of all that the function stores in new objects, apart from those that chose the object's
// address.
func (d *propagation) contents(pointer Dependences) (all Dependences) {
	isNew := func(s Dependence) bool { return s.From == FromFresh || s.How == ByIdentity }
	for i := range d.occurrences {
		if o := &d.occurrences[i]; o.Writes() && slices.ContainsFunc(d.defs[o.address], isNew) {
			all = all.union(o.value)
		}
	}
	return all.filtered(func(s Dependence) bool {
		return !slices.ContainsFunc(pointer, func(p Dependence) bool {
			return p.From == FromRead && s.From == FromRead && p.Index == s.Index && p.How == ByData && !p.Is(Consumed)
		})
	})
}
