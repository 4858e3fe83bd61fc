package explain

import (
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Message describes a conflict in one line that stands alone.
func (e *Expression) Message(c order.Conflict) string { return e.message(c).plain() }

func (e *Expression) message(c order.Conflict) phrase {
	return verdict(c) + ": " + e.cause(c) + e.unionHint(c) + e.macroHint(c)
}

// headline is the first line of a view.
func (e *Expression) headline(c order.Conflict) phrase { return e.message(c).sentence() }

// AccessNote describes the access of a conflict that is not blamed, to stand at its place as related information.
func (e *Expression) AccessNote(c order.Conflict) string {
	blamed, p := c.Blamed()
	switch {
	case p.Handler:
		return phrasef("the handler %s may write %s here", code(p.Function), e.place(p)).plain()
	case p.Guarded:
		return phrasef("%s %s", e.actor(p, blamed), actionOn(p, e.place(p))).plain()
	}
	return phrasef("%s is %s here", e.place(p), participle(p)).plain()
}

// MacroNote is the related information at the definition of a macro from which an access comes.
func MacroNote(name string) string { return phrasef("expanded from the macro %s", code(name)).plain() }

func verdict(c order.Conflict) phrase {
	words := phrase("Unspecified order")
	if c.Status == order.Undefined {
		words = "Undefined behaviour"
	}
	if c.Condition != "" {
		words += " if " + code(c.Condition)
	}
	return words
}

func (e *Expression) cause(c order.Conflict) phrase {
	if evidence := e.evidence(c); evidence != "" {
		return evidence + e.assumptions(c)
	}
	object := e.object(c)
	blamed, other := c.Blamed()
	switch {
	case other.Handler:
		return phrasef("the signal handler %s may write %s between this expression's accesses to it",
			code(other.Function), object)
	case c.Inside():
		again := "and also reads it"
		if c.Second.Write {
			again = "twice"
		}
		return phrasef("%s is given %s under two names, and so writes it %s with no sequence point between",
			code(e.callee(c.First.Node)), object, again)
	case c.Code == codes.VolatileOrder:
		return e.volatileCause(c)
	case e.isStore(blamed) || e.isStore(other):
		if e.isStore(other) {
			blamed, other = other, blamed
		}
		return phrasef("%s is %s%s while %s is still being initialised", e.place(other), participle(other),
			e.agent(other, blamed, c.Meet), e.place(blamed))
	case c.Status == order.Undefined:
		return e.unsequencedCause(c) + ", with no sequence point between"
	}
	return e.race(c) + e.assumptions(c)
}

func (e *Expression) isStore(p order.Party) bool { return e.nodes[p.Node].Op == order.OpStore }

func (e *Expression) unsequencedCause(c order.Conflict) phrase {
	how := func(p, other order.Party) phrase {
		if !p.Write && !p.Guarded && e.designation(p) != e.Object(c) {
			return " as " + e.place(p)
		}
		return e.agent(p, other, c.Meet)
	}
	object, first, second := e.object(c), how(c.First, c.Second), how(c.Second, c.First)
	switch alike := e.areAlike(c.First, c.Second); {
	case c.Second.Write && alike && e.isRepeated(c):
		return phrasef("%s is written twice by %s", object, code(e.actorText(c.First, c.Second)))
	case c.Second.Write && alike:
		return phrasef("%s is written twice, by %s", object, e.both(c.First, c.Second))
	case c.Second.Write:
		return phrasef("%s is written%s and again%s", object, first, second)
	case second == "":
		return phrasef("%s is written%s and also read", object, first)
	}
	return phrasef("%s is written%s and read%s", object, first, second)
}

func (e *Expression) volatileCause(c order.Conflict) phrase {
	a, b := e.inSourceOrder(c.First, c.Second)
	done := "accessed"
	if a.Write == b.Write {
		done = participle(a)
	}
	if c.Distinct {
		return phrasef("the volatile objects %s and %s are %s in no fixed order", e.place(a), e.place(b), done)
	}
	return phrasef("%s is %s twice, in no fixed order", e.volatileObject(c), done)
}

// race describes a write and another access that can come in either order, where no harm is known to follow.
func (e *Expression) race(c order.Conflict) phrase {
	writer, other := c.Blamed()
	if summary.IsUnprotectedObjects(writer.Place) {
		return phrasef("%s may run the garbage collector before or after %s", e.actor(writer, other), e.actor(other, writer))
	}
	if other.Write {
		return phrasef("%s both write %s, and either may come first", e.both(writer, other), e.object(c))
	}
	return phrasef("%s writes %s, which %s may read before or after that", e.actor(writer, other), e.object(c),
		e.reader(other, writer, c.Meet))
}

// agent says by or in what subexpression an access is made, if that helps.
func (e *Expression) agent(p, other order.Party, meet order.NodeID) phrase {
	switch node := &e.nodes[p.Node]; {
	case (node.Op == order.OpAssign || node.Op == order.OpCompound) && e.nodes[e.j.Expr.Root()].Span == node.Span && e.macroAt(node.At) == "":
		return " by the assignment"
	case !e.isPlainRead(p):
		return " by " + e.actor(p, other)
	case e.context(p, other, meet) != "":
		return " in " + code(e.context(p, other, meet))
	}
	return ""
}

// unionHint says why two accesses with different names reach one object, if a union is the reason.
func (e *Expression) unionHint(c order.Conflict) phrase {
	left, right := e.inSourceOrder(c.First, c.Second)
	if c.Distinct || c.Condition != "" || symbolic.UnionOf(left.Place, right.Place) == nil {
		return ""
	}
	return phrasef(" (%s and %s overlap in a union)", code(e.designation(left)), code(e.designation(right)))
}

// isRepeated reports whether both accesses come from one piece of an argument of a macro.
func (e *Expression) isRepeated(c order.Conflict) bool {
	a, b := e.tokensOf(c.First.Span), e.tokensOf(c.Second.Span)
	if c.First.Node == c.Second.Node || len(a) == 0 || len(b) == 0 || pieceOf(a[0]) != pieceOf(b[0]) {
		return false
	}
	at := e.nodes[c.Meet].At // a macro in the argument takes up less text than the one around it
	return a[0].Macro == 0 || e.macroAt(at) != "" && pieceOf(e.Tokens[at]) != pieceOf(a[0])
}

// macroAround returns the macro that the user has written and whose replacement holds a node's operator, or "".
func (e *Expression) macroAround(n order.NodeID) string {
	at := e.nodes[n].At
	if e.macroAt(at) == "" {
		return ""
	}
	macro, _, _ := strings.Cut(e.written(source.Span{Start: at, End: at + 1}, maxExpansion), "(")
	if macro = strings.TrimSpace(macro); isName(macro) {
		return macro
	}
	return e.macroAt(at)
}

// meetingMacro returns the macro in which a conflict's accesses meet, or "". One that only hands two arguments on to a
// function behaves as it looks, and does not count.
func (e *Expression) meetingMacro(c order.Conflict) string {
	isPlain := func(p order.Party) bool { return e.isWhole(e.nodes[e.acting(p)].Span) }
	if c.First.Node == c.Second.Node || e.nodes[c.Meet].Op == order.OpCall && isPlain(c.First) && isPlain(c.Second) && !e.isRepeated(c) {
		return ""
	}
	return e.macroAround(c.Meet)
}

// macroHint says so if the two accesses meet inside a macro, which is what makes such a fault hard to see.
func (e *Expression) macroHint(c order.Conflict) phrase {
	switch macro := e.meetingMacro(c); {
	case macro == "":
		return ""
	case e.isRepeated(c):
		return phrasef(" (the macro %s repeats its argument)", code(macro))
	default:
		return phrasef(" (in the macro %s)", code(macro))
	}
}

// HidingMacro returns the macro that a reader must look into to understand a conflict, or "". The two accesses meet
// there, or one is a write or a call that stands there. A macro that only names an object, as errno does, hides nothing.
func (e *Expression) HidingMacro(c order.Conflict) string {
	macro := e.meetingMacro(c)
	for _, p := range []order.Party{c.First, c.Second} {
		if macro == "" && !p.Handler && (!e.isPlainRead(p) || !e.isWhole(p.Span)) {
			macro = e.macroAround(e.acting(p))
		}
	}
	return macro
}

func verb(p order.Party) string {
	if p.Write {
		return "write"
	}
	return "read"
}

func participle(p order.Party) string {
	if p.Write {
		return "written"
	}
	return "read"
}
