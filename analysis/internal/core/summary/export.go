package summary

import (
	"seqpoint/analysis/internal/core/flow"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// withoutResults replaces the unknown results of calls, which mean nothing outside the function.
var withoutResults = symbolic.Translation{Only: symbolic.Opaques, Replace: func(v *symbolic.Value) *symbolic.Value {
	if _, isResult := flow.CallBehind(v); isResult {
		return symbolic.Unknown()
	}
	return nil
}}

// forCallers returns a value as callers can know it, or Unknown. An address of a local variable means nothing to
// them: each call has its own.
func forCallers(v *symbolic.Value) *symbolic.Value {
	if v.MentionsLocal() {
		return symbolic.Unknown()
	}
	return withoutResults.Value(v).OrUnknown()
}

// withoutLocalKey forgets which piece of a library's state a local variable chose, since each call has its own:
//
//	char path[64]; sprintf(path, "%d.txt", n); remove(path);
func withoutLocalKey(p *symbolic.Place) *symbolic.Place {
	if pointer := p.Pointer; pointer.MentionsLocal() && pointer.Kind == symbolic.ValueOffset && p.InLibrary() {
		return symbolic.Deref(symbolic.Offset(pointer.Left, symbolic.Unknown(), pointer.Int), p.Shape)
	}
	return p
}

// export merges the occurrences into the effects of the summary.
func (c *composition) export() {
	for i := range c.occurrences {
		if o := &c.occurrences[i]; o.cell != nil && !o.killed {
			c.exportOne(o)
		}
	}
}

func (c *composition) exportOne(o *occurrence) {
	e := c.seenFromEntry(&o.Effect, o.block, o.step)
	if e.Place = withoutLocalKey(withoutResults.Place(e.Place)); !e.Place.OutlivesCall() || !permits(c.Attributes, &e) {
		return
	}
	e.Rarity, e.Always = max(e.Rarity, o.killedUnless), e.Always && c.paths[o.block].unavoidable
	e.Precondition, e.Depends = symbolic.Both(c.Blocks[o.block].When.Precondition(), e.Precondition), nil
	if e.Writes() && c.isAddressed(o.block) {
		e.Roles |= Addressed
	}
	var net *Effect
	if o.cell != nil && o.Writes() {
		net = o.cell.net
	}
	if net != nil && net.Op == flow.Restore && e.Has(Moves) {
		// What is restored after a move is an offset into the new object, not the old address.
		net, e.Rarity = nil, max(e.Rarity, Seldom)
	}
	if net != nil {
		if e.Op, e.Operand, e.Always, e.Rarity = net.Op, net.Operand, net.Always, max(e.Rarity, net.Rarity); e.Always {
			e.Rarity, e.Guards, e.Precondition = Usual, 0, nil
		}
	}
	if e.Operand != nil && !isOfArguments(e.Operand) {
		e.Operand = nil
	}
	if e.Bytes != nil {
		e.Bytes = forCallers(e.Bytes)
	}
	at, seen := c.effectOf[effectKey(&e)]
	if !seen || e.isBetterWitness(&c.summary.Effects[at]) {
		e.Origin = &Origin{c.owner, o.step, e.Place, e.Origin}
	}
	if seen {
		c.summary.Effects[at].merge(&e)
		if net != nil {
			c.summary.Effects[at].Operand = e.Operand
		}
	} else {
		at = int32(len(c.summary.Effects))
		c.effectOf[effectKey(&e)], c.summary.Effects = at, append(c.summary.Effects, e)
	}
	o.effect = at
}

// isOfArguments reports whether an operand is the same whenever the function is called with the same arguments.
func isOfArguments(v *symbolic.Value) bool {
	return !v.Vague() && v.IsSmall() && !v.Has(symbolic.Locals|symbolic.Loads|symbolic.LoopValues) &&
		withoutResults.Value(v) == v
}

// effectKey is equal for the effects that are merged. A write that is only listed, frees, or is work on first use stays
// apart from the others, so that it does not blur them.
func effectKey(e *Effect) source.Hash {
	key := e.Place.Hash().MixBool(e.Writes())
	if e.Writes() {
		key = key.MixBool(e.IsOnlyListed()).MixBool(e.Op == flow.Free).MixBool(e.Latch != nil && !e.IsOnlyListed())
	}
	return key
}
