package explain

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/consequence"
	"seqpoint/analysis/internal/oracle"
	"seqpoint/analysis/internal/order"
)

// evidence says what may go wrong in an unspecified order. It returns "" if nothing is known to.
func (e *Expression) evidence(c order.Conflict) phrase {
	v := e.ranking.Of(c)
	object := objectPhrase(e.Object(c))
	actor, other := c.First, c.Second
	if v.Actor != actor.Node {
		actor, other = other, actor
	}
	left, right := inSourceOrder(c.First, c.Second)
	switch v.Evidence {
	case consequence.Moved:
		if other.Guarded {
			return phrasef("%s may move or free what %s points to, so the address that %s returns may dangle",
				e.actor(actor), object, e.another(other, actor))
		}
		return phrasef("%s may move or free what %s points to after %[2]s is read, so the old address may be used",
			e.actor(actor), object)
	case consequence.Stale:
		return phrasef("%s may move or free what %s points to, and %s is an earlier copy of that address",
			e.actor(actor), objectPhrase(actor.Trace.(*oracle.Access).Original.String()), object)
	case consequence.Freed:
		return phrasef("%s may free %s before %s uses it", e.actor(actor), objectPhrase(e.designation(actor)), e.another(other, actor))
	case consequence.Overwritten:
		return phrasef("%s returns a pointer into %s, which %s may overwrite before it is used",
			e.actor(other), object, e.another(actor, other))
	case consequence.Swapped, consequence.Changed:
		return e.changedValue(v, actor, other)
	case consequence.Sequence:
		return phrasef("%s both add to %s, so their data may come out in either order", e.both(left, right), object)
	case consequence.LastWrite:
		return phrasef("%s leave different values in %s, and either may come last", e.both(left, right), object)
	case consequence.Halves:
		return phrasef("the halves %s and %s are read in no fixed order, which matters if reading one latches the other",
			code(e.designation(left)), code(e.designation(right)))
	case consequence.LostUpdate:
		return phrasef("the signal handler %s may write %s between this read and write of it, and its change is then lost",
			code(c.First.Function), object)
	}
	return ""
}

func (e *Expression) changedValue(v consequence.Verdict, writer, reader order.Party) phrase {
	object := objectPhrase(e.Object(v.Conflict))
	left, right := inSourceOrder(writer, reader)
	swap := phrase("the two values may swap")
	if v.Consequence == codes.Random {
		swap = "the random draws may swap, and a seed may replay differently with another compiler"
	}
	switch {
	case v.Code == codes.VolatileOrder:
		return phrasef("the volatile object %s is read twice in no fixed order, so %s", object, swap)
	case v.Evidence == consequence.Swapped && e.actor(left) == e.actor(right):
		return phrasef("either %s may run first, so %s", e.actor(left), swap)
	case v.Evidence == consequence.Swapped:
		return phrasef("%s both advance %s, so %s", e.both(left, right), object, swap)
	case e.isStore(writer):
		return ""
	case reader.Guarded:
		return phrasef("%s changes %s, so the outcome of %s depends on which comes first",
			e.actor(writer), object, e.another(reader, writer))
	}
	where := phrase("another operand")
	if v.Code == codes.InitializerOrder {
		where = "another initializer element"
	}
	if context := e.context(reader, v.Conflict); context != "" {
		where = context
	}
	return phrasef("%s changes %s, so %s may get the old or the new value", e.actor(writer), object, where)
}

// basis says what a conflict rests on beyond the bodies of the functions that the expression names.
func (e *Expression) basis(c order.Conflict) phrase {
	blamed, other := c.Blamed()
	for _, p := range []order.Party{blamed, other} {
		switch a, _ := p.Trace.(*oracle.Access); {
		case a == nil:
		case a.Assumed != oracle.Known:
			name, remedy := e.nodes[p.Origin].Text.String(), phrase("declare its effects in .seqpoint.toml if it does not")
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

// another is actor for the second access that a sentence names.
func (e *Expression) another(p, named order.Party) phrase {
	if e.actor(p) == e.actor(named) {
		return "the other " + e.actor(p)
	}
	return e.actor(p)
}

func (e *Expression) both(left, right order.Party) phrase {
	if e.actor(left) == e.actor(right) {
		return "the two evaluations of " + e.actor(left)
	}
	return e.actor(left) + " and " + e.actor(right)
}

// consequenceOf says what follows from an unspecified conflict, or why it gets no warning. It is "" for one that is
// undefined.
func (e *Expression) consequenceOf(c order.Conflict) phrase {
	switch v := e.ranking.Of(c); {
	case v.Consequence == "":
		return ""
	case v.Rule != nil:
		return phrasef("Consequence: none, by the rule %s: %s.", code(v.Rule.Name), v.Rule.Reason)
	case v.Consequence == codes.None:
		return "Consequence: none. No address, used value or output is known to depend on the order."
	default:
		return phrasef("Consequence: %s.", v.Consequence)
	}
}
