package explain

import (
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/order"
	"seqpoint/analysis/internal/token"
)

// Message describes a conflict in one line that stands alone.
func (e *Expression) Message(c order.Conflict) string {
	return (verdict(c) + ": " + e.cause(c, true) + e.macroHint(c)).plain()
}

// AccessNote describes one access of a conflict, to stand at its place as related information.
func (e *Expression) AccessNote(p order.Party) string {
	object := objectPhrase(e.designation(p))
	switch {
	case p.Handler:
		return phrasef("the handler %s may write %s here", code(p.Function), object).plain()
	case p.Guarded:
		return phrasef("%s %ss %s", e.actor(p), verb(p), object).plain()
	}
	return phrasef("%s is %s here", object, participle(p)).plain()
}

// MacroNote is the related information at the definition of a macro from which an access comes.
func MacroNote(name string) string { return phrasef("expanded from the macro %s", code(name)).plain() }

// headline is the first line of a hover or a view. It names no subexpressions where the table below it does.
func (e *Expression) headline(c order.Conflict) phrase {
	return (verdict(c) + ": " + e.cause(c, false)).sentence()
}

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

func (e *Expression) cause(c order.Conflict, located bool) phrase {
	if evidence := e.evidence(c); evidence != "" {
		return evidence + e.basis(c)
	}
	object := objectPhrase(e.Object(c))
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
			code(c.First.Function), object, again)
	case c.Code == codes.VolatileOrder:
		return e.volatileCause(c, object)
	case e.isStore(blamed) || e.isStore(other):
		if e.isStore(other) {
			blamed, other = other, blamed
		}
		return phrasef("%s is %s%s while %s is still being initialised", code(e.designation(other)), participle(other),
			e.agent(other, c), code(e.designation(blamed)))
	case c.Status == order.Undefined:
		return e.unsequencedCause(c, object, located)
	}
	return e.race(c, object) + e.basis(c)
}

func (e *Expression) isStore(p order.Party) bool { return e.nodes[p.Node].Op == order.OpStore }

func (e *Expression) unsequencedCause(c order.Conflict, object phrase, located bool) phrase {
	how := func(p order.Party) (words phrase) {
		if name := e.designation(p); name != e.Object(c) && !p.Guarded {
			words = " as " + code(name)
		}
		if located && (words == "" || p.Write) {
			words = e.agent(p, c)
		}
		return words
	}
	const missing = "with no sequence point between"
	first, second := how(c.First), how(c.Second)
	switch {
	case c.Second.Write && first == second:
		return phrasef("%s is written twice%s, %s", object, first, missing)
	case c.Second.Write && first == "":
		return phrasef("%s is written, then written%s, %s", object, second, missing)
	case c.Second.Write:
		return phrasef("%s is written%s and again%s, %s", object, first, second, missing)
	case located && second == "":
		return phrasef("%s is written%s and also read, %s", object, first, missing)
	case located:
		return phrasef("%s is written%s and read%s, %s", object, first, second, missing)
	}
	return phrasef("%s is written%s, then read%s, %s", object, first, second, missing)
}

func (e *Expression) volatileCause(c order.Conflict, object phrase) phrase {
	a, b := inSourceOrder(c.First, c.Second)
	done := "accessed"
	if a.Write == b.Write {
		done = participle(a)
	}
	if c.Distinct {
		return phrasef("the volatile objects %s and %s are %s in no fixed order",
			code(e.designation(a)), code(e.designation(b)), done)
	}
	return phrasef("the volatile object %s is %s twice, in no fixed order", object, done)
}

// race describes a write and another access that can come in either order.
func (e *Expression) race(c order.Conflict, object phrase) phrase {
	writer, other := c.Blamed()
	either, reader, write := "either", phrase("another operand"), "the write"
	if c.Code == codes.InitializerOrder {
		either, reader = "either initializer element", "another initializer element"
	}
	if other.Write {
		a, b := inSourceOrder(writer, other)
		both := phrasef("%s and %s both", e.actor(a), e.actor(b))
		if e.actor(a) == e.actor(b) {
			both = "both evaluations of " + e.actor(a)
		}
		return phrasef("%s write %s, and %s may come first", both, object, either)
	}
	if writer.Guarded && e.nodes[writer.Node].Op == order.OpCall {
		write = "the call"
	}
	if context := e.context(other, c); context != "" {
		reader = context
	}
	return phrasef("%s writes %s, which %s may read before or after %s", e.actor(writer), object, reader, write)
}

func inSourceOrder(a, b order.Party) (left, right order.Party) {
	if b.Node < a.Node {
		return b, a
	}
	return a, b
}

// actor returns the subexpression that makes an access.
func (e *Expression) actor(p order.Party) phrase {
	n := p.Node
	if e.nodes[n].Implied {
		n = e.nodes[n].Parent
	}
	return code(e.source(n))
}

// context returns the subexpression that an access belongs to, or "" if none is short and apart from the other access.
func (e *Expression) context(p order.Party, c order.Conflict) phrase {
	if node := &e.nodes[p.Node]; node.Op != order.OpRead || node.Implied {
		return e.actor(p)
	}
	user := e.user(p.Node)
	if user == order.NoNode || e.j.Expr.Contains(user, c.Meet) || width(e.source(user)) > maxCall {
		return ""
	}
	return code(e.source(user))
}

// agent says by or in what subexpression an access is made, if that helps.
func (e *Expression) agent(p order.Party, c order.Conflict) phrase {
	switch node, context := &e.nodes[p.Node], e.context(p, c); {
	case context == "":
		return ""
	case node.Op == order.OpAssign && e.nodes[e.j.Expr.Root()].Span == node.Span:
		return " by the assignment"
	case node.Op == order.OpRead && !node.Implied:
		return " in " + context
	default:
		return " by " + context
	}
}

// macroHint says so if the two accesses are one piece of the user's text, which is what makes such a fault hard to see.
func (e *Expression) macroHint(c order.Conflict) phrase {
	macro := e.macroAt(e.nodes[c.Meet].At)
	a, b := e.tokensOf(c.First.Span), e.tokensOf(c.Second.Span)
	if macro == "" || c.First.Node == c.Second.Node || len(a) == 0 || len(b) == 0 {
		return ""
	}
	written := func(t token.Token) bool { return t.Macro == 0 }
	if written(a[0]) && written(b[0]) && a[0].Start == b[0].Start {
		return phrasef(" (the macro %s repeats its argument)", code(macro))
	}
	return phrasef(" (in the macro %s)", code(macro))
}

// objectPhrase quotes the name of an object. In a description of library state it quotes only the stream's name.
func objectPhrase(name string) phrase {
	for _, kind := range []string{"the stream ", "the descriptor "} {
		if handle, ok := strings.CutPrefix(name, kind); ok {
			return phrase(kind) + code(handle)
		}
	}
	if strings.HasPrefix(name, "the ") {
		return verbatim(name)
	}
	return code(name)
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
