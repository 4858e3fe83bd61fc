package explain

import (
	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/consequence"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
)

// outcome says what one of a conflict's orderings gives.
func (e *Expression) outcome(v consequence.Verdict, o order.Ordering) phrase {
	first, second := v.First, v.Second
	if lead := o[conflicting(o)[0]]; lead.Node != first.Node || lead.Handler != first.Handler {
		first, second = second, first
	}
	actor, other := roles(v)
	either := func(actorFirst, actorLast phrase) phrase {
		if first.Node == actor.Node {
			return actorFirst
		}
		return actorLast
	}
	crowded := len(e.crowd(v.Conflict)) > 2
	switch {
	case v.Status == order.Undefined:
		return e.undefinedOutcome(v.Conflict)
	case v.First.Handler:
		return handlerOutcome(v, first)
	case v.Evidence == consequence.Moved:
		return either("the new address is used", "the old address is used, and may dangle")
	case v.Evidence == consequence.Stale:
		return either(e.place(other)+" still holds the old address", "the old address is used, and may dangle")
	case v.Evidence == consequence.Freed:
		return either(e.reader(other, actor, v.Meet)+" uses freed memory", "it is used before it is freed")
	case v.Evidence == consequence.Collected:
		return either(phrasef("the result of %s is made afterwards", e.actor(other, actor)),
			phrasef("the result of %s may be freed before it is used", e.actor(other, actor)))
	case v.SameResult && crowded:
		return "all results show what the last call wrote"
	case v.SameResult:
		return phrasef("both results show what %s wrote", e.actor(second, first))
	case v.Evidence == consequence.Overwritten:
		return either("the result is intact", phrasef("the result of %s is overwritten", e.actor(other, actor)))
	case crowded:
		return e.crowdedOutcome(v, first, second)
	case v.Evidence == consequence.Swapped && v.Consequence == codes.Random:
		return e.actor(first, second) + " gets the first draw"
	case v.Evidence == consequence.Swapped:
		return e.actor(first, second) + " gets the first value"
	case v.Evidence == consequence.Numbered:
		return e.actor(first, second) + " gets the first number or position"
	case v.Evidence == consequence.Sequence:
		return "the data of " + e.actor(first, second) + " come first"
	}
	return e.plainOutcome(v.Conflict, first, second)
}

// crowdedOutcome compares the two accesses only with each other, since a third may come first or last.
func (e *Expression) crowdedOutcome(v consequence.Verdict, first, second order.Party) phrase {
	crowd := e.crowd(v.Conflict)
	earlier, later := e.actor(first, e.counterpart(first, crowd)), e.actor(second, e.counterpart(second, crowd))
	switch v.Evidence {
	case consequence.Swapped:
		return phrasef("%s gets an earlier value than %s", earlier, later)
	case consequence.Sequence:
		return phrasef("the data of %s come before those of %s", earlier, later)
	}
	return phrasef("%s comes before %s", earlier, later)
}

// plainOutcome goes by the kinds of the two accesses alone.
func (e *Expression) plainOutcome(c order.Conflict, first, second order.Party) phrase {
	switch {
	case e.isStore(first):
		return e.place(second) + " has its initial value"
	case e.isStore(second):
		return e.place(first) + " is not initialised yet"
	case summary.IsUnprotectedObjects(first.Place):
		return e.actor(first, second) + " is evaluated first"
	case c.Distinct || !first.Write && !second.Write:
		return phrasef("%s is %s first", e.actor(first, second), map[bool]string{true: "evaluated", false: participle(first)}[first.Guarded])
	case first.Write && second.Write:
		return phrasef("%s writes %s last", e.actor(second, first), e.object(c))
	case first.Write:
		return e.seen(c, second, first, "new")
	}
	return e.seen(c, first, second, "old")
}

// seen says which value a read gives.
func (e *Expression) seen(c order.Conflict, read, write order.Party, age phrase) phrase {
	if e.isPlainRead(read) && e.context(read, write, c.Meet) == "" {
		return phrasef("%s gets the %s value", e.reader(read, write, c.Meet), age)
	}
	return phrasef("%s sees the %s value of %s", e.reader(read, write, c.Meet), age, e.object(c))
}

func (e *Expression) undefinedOutcome(c order.Conflict) phrase {
	if !c.First.Write {
		return "nothing orders the two accesses, so anything may happen"
	}
	if c.Second.Write && isLateWrite(c) {
		return "the write that starts first may be completed last, so anything may happen"
	}
	if c.Second.Write {
		return "the two writes may overlap, so anything may happen"
	}
	return "the write need not be complete before the read, so anything may happen"
}

func handlerOutcome(v consequence.Verdict, first order.Party) phrase {
	switch {
	case !first.Handler:
		return "the handler's change comes after both accesses"
	case v.Second.Write:
		return "the handler's change is lost"
	}
	return "the two accesses see different values"
}
