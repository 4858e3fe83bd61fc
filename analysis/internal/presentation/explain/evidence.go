package explain

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/library"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// verdictOn is the ranking's verdict. It ranks a call as one that advances a place even if the arguments rule that out,
// as in f(pop(), peek(0)), where peek(take) advances only if take is set. Words must not, so that is Changed here.
func (e *Expression) verdictOn(c order.Conflict) consequence.Verdict {
	v := e.ranking.Of(c)
	_, reader := roles(v)
	call := e.ranking.Oracle().CallAt(reader.Origin)
	writes := func(a *oracle.Access) bool {
		return a.Writes() && symbolic.Compare(a.Place, reader.Place) != symbolic.Apart
	}
	if v.Evidence == consequence.Swapped && v.Code != codes.VolatileOrder && call != nil && !slices.ContainsFunc(call.Accesses, writes) {
		v.Evidence = consequence.Changed
	}
	return v
}

// evidence says what may go wrong in an unspecified order. It returns nil if nothing is known to.
func (e *Expression) evidence(c order.Conflict) []wording {
	v := e.verdictOn(c)
	object, crowd := e.object(c), e.crowd(c)
	doer, sufferer := roles(v)
	actor, other := e.actor(doer, sufferer), e.actor(sufferer, doer)
	switch v.Evidence {
	case consequence.Moved:
		moves := phrasef("%s may move or free what %s points to", actor, object)
		if sufferer.Guarded {
			return because(phrasef("the address that %s returns may dangle", other), moves)
		}
		return because(phrasef("the address read from %s may dangle", object), moves)
	case consequence.Stale:
		original := code(doer.Trace.(*oracle.Access).Original.String())
		return because(object+" may dangle",
			phrasef("%s may move or free what %s points to, and %s is an earlier copy of that address", actor, original, object))
	case consequence.Freed:
		return because(e.reader(sufferer, doer, c.Meet)+" may use freed memory", phrasef("%s may free %s first", actor, e.place(doer)))
	case consequence.Collected:
		return because(phrasef("the result of %s may be freed before it is used", other),
			phrasef("nothing protects that new object yet, and %s may run the garbage collector", actor))
	case consequence.Overwritten:
		return e.overwritten(v)
	case consequence.Swapped:
		return e.swapped(v)
	case consequence.Changed:
		return e.changed(v)
	case consequence.Sequence:
		return []wording{
			{phrasef("the output of %s may come in %s order", e.actors(crowd), either(crowd)), phrasef("%s add to %s", both(crowd), object)},
			{phrasef("what is added to %s may come in %s order", object, either(crowd)), e.together(crowd) + " add to it"},
		}
	case consequence.LastWrite:
		return because(phrasef("the value left in %s depends on the order", object), e.actors(crowd)+" store different values")
	case consequence.Numbered:
		return []wording{
			{phrasef("what %s make may be numbered in %s order", e.actors(crowd), either(crowd)), phrasef("%s advance %s", both(crowd), object)},
			{phrasef("new things may be numbered in %s order", either(crowd)), phrasef("%s advance %s", e.together(crowd), object)},
		}
	case consequence.Halves:
		left, right := e.inSourceOrder(doer, sufferer)
		halves, cause := phrasef("the halves %s and %s", e.place(left), e.place(right)), phrase(" are read in no fixed order, and reading one may latch the other")
		return []wording{{halves + " may not belong together", "they" + cause}, {"two halves may not belong together", halves + cause}}
	case consequence.LostUpdate:
		return because(phrasef("a signal handler's change to %s may be lost", object),
			phrasef("%s may write it between this read and write of it", code(c.First.Function)))
	}
	return nil
}

func (e *Expression) overwritten(v consequence.Verdict) []wording {
	writer, holder := roles(v)
	if !v.SameResult {
		return because(phrasef("the result of %s may be overwritten before it is used", e.actor(holder, writer)),
			phrasef("it points into %s, which %s writes", e.buffer(v.Conflict), e.actor(writer, holder)))
	}
	crowd, buffer := e.crowd(v.Conflict), "one buffer, "+e.buffer(v.Conflict)
	if writer.Place.InLibrary() {
		buffer = "one buffer of the library"
	}
	return []wording{
		{phrasef("the results of %s overwrite each other", e.actors(crowd)), "they are " + buffer},
		{"the later call overwrites the earlier result", phrasef("the results of %s are %s", e.actors(crowd), buffer)},
	}
}

func (e *Expression) swapped(v consequence.Verdict) []wording {
	writer, reader := roles(v)
	crowd, object := e.crowd(v.Conflict), e.object(v.Conflict)
	values, advance := "the "+count(len(crowd))+" values", phrase("advance")
	switch {
	case v.Consequence == codes.Random:
		values, advance = "the random draws", "draw on"
	case library.IsInputOutput(writer.Place):
		advance = "read from"
	}
	switch {
	case v.Code == codes.VolatileOrder:
		return because(phrasef("%s of %s may swap", values, object),
			phrasef("it is volatile, and read %s in no fixed order", times(len(crowd))))
	case e.areAllAlike(crowd):
		return []wording{{harm: phrasef("%s of %s may swap", values, code(e.actorText(writer, reader)))}}
	}
	return []wording{
		{phrasef("%s of %s may swap", values, e.actors(crowd)), phrasef("%s %s %s", both(crowd), advance, object)},
		{values + " may swap", phrasef("%s %s %s", e.together(crowd), advance, object)},
	}
}

func (e *Expression) changed(v consequence.Verdict) []wording {
	writer, reader := roles(v)
	cause := phrasef("%s changes %s", e.actor(writer, reader), e.object(v.Conflict))
	switch {
	case e.isStore(writer):
		return nil
	case v.Consequence == codes.Random && reader.Guarded:
		return e.swapped(v)
	case reader.Guarded:
		return because(phrasef("the outcome of %s depends on the order", e.actor(reader, writer)), cause)
	}
	return because(e.reader(reader, writer, v.Meet)+" may get the old or the new value", cause)
}

// replayHint says why it matters that random draws swap.
func (e *Expression) replayHint(c order.Conflict) phrase {
	if e.ranking.Of(c).Consequence != codes.Random {
		return ""
	}
	return "a seed may replay differently with another compiler"
}

// assumptions says what a conflict rests on beyond the bodies of the functions that the expression names.
func (e *Expression) assumptions(c order.Conflict) phrase {
	if c.Status == order.Undefined {
		return ""
	}
	blamed, other := c.Blamed()
	for _, p := range []order.Party{blamed, other} {
		switch a, _ := p.Trace.(*oracle.Access); {
		case a == nil:
		case a.Assumed != oracle.Known:
			name, remedy := e.callee(p.Origin), phrase("declare its effects in .seqpoint.toml if it does not")
			if a.Call.Function.Function() == nil {
				remedy = "suppress this finding if it does not"
			}
			if a.Assumed == oracle.OutParameter {
				return phrasef("this assumes that %s, whose body is not in sight, writes through its argument; %s", code(name), remedy)
			}
			return phrasef("this assumes that %s, whose body is not in sight, gives a new item each time; %s", code(name), remedy)
		case a.Target.Pointer != nil:
			return phrasef("the pointer %s may call %s", code(a.Target.Pointer.String()), code(a.Target.Function.String()))
		}
	}
	return ""
}

// consequenceOf says what follows from an unspecified conflict, or why it gets no warning. It is "" for one that is
// undefined.
func (e *Expression) consequenceOf(c order.Conflict) phrase {
	switch v := e.ranking.Of(c); {
	case v.Consequence == "":
		return ""
	case v.Rule != nil:
		return phrasef("Consequence: none, by the rule %s: %s.", code(v.Rule.Name), v.Rule.Reason)
	default:
		return phrasef("Consequence: %s.", v.Consequence)
	}
}

// isAssumed reports whether a conflict rests on a guess about a function whose body is not in sight.
func isAssumed(c order.Conflict) bool {
	return slices.ContainsFunc([]order.Party{c.First, c.Second}, func(p order.Party) bool {
		a, _ := p.Trace.(*oracle.Access)
		return a != nil && a.Assumed != oracle.Known
	})
}
