package summary

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// occurrence is an effect at one step of the function.
type occurrence struct {
	Effect      // its Rarity and Always are those within the step, and not yet of the paths around it
	step, block int32
	index       int32 // of the effect in the callee's summary
	address     flow.Def
	cell        *cell // nil if the place cannot be described
	effect      int32 // the index in the summary of the effect that it is part of, or -1

	// A read is killed if the writes before it always replace what the place held on entry. If they do so except on
	// some rare path, killedUnless is the rarity of that.
	killed       bool
	killedUnless Rarity

	value Dependences // what a write stores
}

// cell is a place, and the occurrences at it that are more than listed.
type cell struct {
	place       *symbolic.Place
	root        *root
	wide        bool // it may overlap other cells of its root
	occurrences []*occurrence
	writes      []*occurrence
	ownLatch    bool    // the function's own work on first use writes it
	net         *Effect // if set, its Op, Operand and Always stand for all the writes together
}

// root is the writes to the cells of one object, or of what one pointer points to.
type root struct{ writes, wideWrites []*occurrence }

// maxOccurrences is the number from which the further accesses of a function are only listed.
const maxOccurrences = 1 << 15

// gather lists the occurrences, and sorts them into cells.
func (c *composition) gather() {
	c.gatherNames()
	for block := range c.graph.live() {
		for step := c.Blocks[block].First; step < c.Blocks[block].End; step++ {
			s := &c.Steps[step]
			if s.Call != nil {
				c.gatherCall(block, step)
				continue
			}
			e := Effect{Access: s.Translated(&c.results), Always: true, Site: c.Name}
			if s.ByAsm {
				e.Op, e.Rarity = flow.Modify, Cold
			}
			c.add(occurrence{Effect: e, step: step, block: block, address: s.Address})
		}
	}
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.cell != nil {
			if o.cell.occurrences = append(o.cell.occurrences, o); o.Writes() {
				o.cell.writes = append(o.cell.writes, o)
			}
		}
	}
}

func (c *composition) gatherCall(block, step int32) {
	call, callee, site := c.Steps[step].Call, c.callees[step], &c.sites[step]
	if call.Function.Function() == nil {
		own := IndirectCall{Function: c.results.Value(call.Function), Arguments: c.arguments(call), Always: true}
		own.Addressed = c.isChosenByAddress(&own, block)
		site.indirect = []int32{c.addIndirect(own, block, step)}
	}
	if callee.Summary == nil {
		return
	}
	t := c.passing(step)
	site.block = block
	for index := range callee.permitted(len(call.Arguments), call.Attributes) {
		if c.putAside(&callee.Effects[index], index, block, step) {
			continue
		}
		if o, possible := c.passedOccurrence(step, index); possible {
			c.add(o)
		}
	}
	for _, inner := range callee.Indirect {
		site.indirect = append(site.indirect, c.addIndirect(inner.Translated(t), block, step))
	}
	for _, target := range callee.TargetsFor(t) {
		site.targets = append(site.targets, c.addTarget(t.Value(target)))
	}
	for _, h := range callee.Hazards {
		if h, possible := h.Translated(t); possible {
			c.addHazard(h, block, step)
		}
	}
	c.summary.Cut = c.summary.Cut || callee.Cut
}

// passedOccurrence returns one of a callee's effects in the function's terms.
func (c *composition) passedOccurrence(step int32, index int) (_ occurrence, possible bool) {
	callee := &c.callees[step]
	e, possible := callee.pass(callee.Effects[index], c.passing(step))
	o := occurrence{Effect: e, step: step, block: c.sites[step].block, index: int32(index)}
	if o.Depth = min(e.Depth, 254) + 1; e.Origin == nil {
		o.Site = c.Name
	}
	if at := callee.argumentBehind(callee.Effects[index].Place); at >= 0 {
		o.address = c.Steps[step].Call.Defs[at]
	}
	return o, possible
}

func (c *composition) add(o occurrence) {
	c.keepIdentity(&o)
	if o.Op == flow.Store && o.Operand.Mentions(o.Place) && !o.Operand.Loads(o.Place) {
		o.Op, o.Operand = flow.Modify, nil
	}
	if flow.IsErrno(o.Place) {
		if o.Operand != nil && o.Operand.Loads(o.Place) {
			o.Operand = symbolic.Load(flow.Errno)
		}
		o.Place = flow.Errno
	}
	stepping := o.Place
	o.Place, o.effect = o.Place.FirstPass(), -1
	seen := c.seenFromEntry(&o.Effect, o.block, o.step)
	if !isDescribed(o.Place) {
		if o.address != 0 && !seen.IsOnlyListed() {
			c.occurrences = append(c.occurrences, o)
		}
		return
	}
	if seen.IsOnlyListed() && !c.cleansUp(&o.Effect, o.block, o.step) || len(c.occurrences) >= maxOccurrences {
		c.exportOne(&o)
		return
	}
	o.cell = c.cellAt(o.Covered())
	o.cell.wide = o.cell.wide || o.Bytes != nil || stepping != o.Place
	c.occurrences = append(c.occurrences, o)
}

// rarity returns that of an occurrence in a call of the function.
func (c *composition) rarity(o *occurrence) Rarity {
	return max(o.Rarity, c.rarityOfStep(o.block, o.step))
}

// seenFromEntry returns an effect of a step with the circumstances of the path to that step.
func (c *composition) seenFromEntry(e *Effect, block, step int32) Effect {
	seen, around := *e, c.rarityOfStep(block, step)
	seen.Rarity, seen.Guards = max(e.Rarity, around), c.guardsAt(e.Guards, block)
	if around == Cold {
		seen.Roles &^= Consumes | TellsFailure
		if c.tellsFailure(e, block, step) {
			seen.Roles |= TellsFailure
		}
	}
	return seen
}

// guardsAt returns the Guards of something in a block, given those within its step.
func (c *composition) guardsAt(within uint8, block int32) uint8 {
	if c.paths[block].rarity == Usual {
		return within
	}
	return min(within, 254) + 1
}

// rarityOfStep is that of its block, except that a message which only some ways print is a trace, and counts as cold:
//
//	if (verbose) printf("cost %d\n", n);
func (c *composition) rarityOfStep(block, step int32) Rarity {
	if c.sites[step].message != noMessage && c.paths[block].traces {
		return Cold
	}
	return c.paths[block].rarity
}

// isDescribed reports whether a place can be told from others. A string literal is left out too: nothing writes it.
func isDescribed(p *symbolic.Place) bool {
	object, pointer := p.Root()
	switch {
	case p.Depth() > maxPlaceDepth || !p.IsSmall():
		return false
	case object != nil:
		return object.Storage != symbolic.Function && object.Storage != symbolic.Temporary
	}
	_, isResult := flow.CallBehind(pointer)
	return !pointer.Vague() && !pointer.IsZero() && (pointer.Kind != symbolic.ValueOpaque || isResult)
}

func (c *composition) cellAt(p *symbolic.Place) *cell {
	found := c.cellOf[p.Hash()]
	if found != nil {
		return found
	}
	var key source.Hash
	if object, pointer := p.Root(); object != nil {
		key = object.Hash()
	} else {
		key = pointer.Hash()
	}
	if c.rootOf[key] == nil {
		c.rootOf[key] = &root{}
	}
	isScalar := p.Class != 0 || p.Bits == 8
	found = &cell{place: p, root: c.rootOf[key], wide: !isScalar || hasVariableIndex(p)}
	c.cellOf[p.Hash()], c.cells = found, append(c.cells, found)
	return found
}

func hasVariableIndex(p *symbolic.Place) bool {
	pointer := p.Outermost().Pointer
	return pointer != nil && pointer.Kind == symbolic.ValueOffset && !pointer.Right.IsConstant()
}
