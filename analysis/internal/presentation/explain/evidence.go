package explain

import (
	"slices"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/oracle"
	"seqpoint/analysis/internal/core/order"
)

// evidence says what may go wrong in an unspecified order. It returns "" if nothing is known to.
func (e *Expression) evidence(c order.Conflict) phrase {
	v := e.ranking.Of(c)
	object := e.object(c)
	actor, other := roles(v)
	left, right := e.inSourceOrder(actor, other)
	switch v.Evidence {
	case consequence.Moved:
		if other.Guarded {
			return phrasef("%s may move or free what %s points to, so the address that %s returns may dangle",
				e.actor(actor, other), object, e.actor(other, actor))
		}
		return phrasef("%s may move or free what %s points to after %[2]s is read, so the old address may be used",
			e.actor(actor, other), object)
	case consequence.Stale:
		original := actor.Trace.(*oracle.Access).Original
		return phrasef("%s may move or free what %s points to, and %s is an earlier copy of that address",
			e.actor(actor, other), code(original.String()), object)
	case consequence.Freed:
		return phrasef("%s may free %s before %s uses it", e.actor(actor, other), e.place(actor), e.reader(other, actor, c.Meet))
	case consequence.Collected:
		return phrasef("%s returns a new object that nothing protects yet, and %s may run the garbage collector and free it",
			e.actor(other, actor), e.actor(actor, other))
	case consequence.Overwritten:
		if v.SameResult {
			if object = ", " + e.buffer(c); actor.Place.InLibrary() {
				object = " of the library"
			}
			return phrasef("the results of %s are one buffer%s, so the later call overwrites the earlier result",
				e.both(actor, other), object)
		}
		return phrasef("%s returns a pointer into %s, which %s may overwrite before it is used",
			e.actor(other, actor), e.buffer(c), e.actor(actor, other))
	case consequence.Swapped, consequence.Changed:
		return e.changedValue(v, actor, other)
	case consequence.Sequence:
		return phrasef("%s both add to %s, so their data may come out in either order", e.both(actor, other), object)
	case consequence.LastWrite:
		return phrasef("%s leave different values in %s, and either may come last", e.both(actor, other), object)
	case consequence.Halves:
		return phrasef("the halves %s and %s are read in no fixed order, which matters if reading one latches the other",
			e.place(left), e.place(right))
	case consequence.LostUpdate:
		return phrasef("the signal handler %s may write %s between this read and write of it, and its change is then lost",
			code(c.First.Function), object)
	}
	return ""
}

func (e *Expression) changedValue(v consequence.Verdict, writer, reader order.Party) phrase {
	object := e.object(v.Conflict)
	swap := phrase("the two values may swap")
	if v.Consequence == codes.Random {
		swap = "the random draws may swap, and a seed may replay differently with another compiler"
	}
	switch {
	case v.Code == codes.VolatileOrder:
		return phrasef("%s is read twice in no fixed order, so %s", e.volatileObject(v.Conflict), swap)
	case v.Evidence == consequence.Swapped && e.areAlike(writer, reader):
		return phrasef("either %s may run first, so %s", code(e.actorText(writer, reader)), swap)
	case v.Consequence == codes.Random && reader.Guarded:
		return phrasef("%s both draw on %s, so %s", e.both(writer, reader), object, swap)
	case v.Evidence == consequence.Swapped:
		return phrasef("%s both advance %s, so %s", e.both(writer, reader), object, swap)
	case e.isStore(writer):
		return ""
	case reader.Guarded:
		return phrasef("%s changes %s, so the outcome of %s depends on which comes first",
			e.actor(writer, reader), object, e.actor(reader, writer))
	}
	return phrasef("%s changes %s, so %s may get the old or the new value",
		e.actor(writer, reader), object, e.reader(reader, writer, v.Meet))
}

// assumptions says what a conflict rests on beyond the bodies of the functions that the expression names.
func (e *Expression) assumptions(c order.Conflict) phrase {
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
				return phrasef(" (assuming that %s, whose body is not in sight, writes through its argument; %s)", code(name), remedy)
			}
			return phrasef(" (assuming that %s, whose body is not in sight, gives a new item each time; %s)", code(name), remedy)
		case a.Target.Pointer != nil:
			return phrasef(" (%s may call %s)", code(a.Target.Pointer.String()), code(a.Target.Function.String()))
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
