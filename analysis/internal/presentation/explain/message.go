package explain

import (
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/summary"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Message describes a conflict in one line that stands alone. Its first sentence gives the status and the harm.
func (e *Expression) Message(c order.Conflict) string { return e.message(c).plain() }

func (e *Expression) message(c order.Conflict) phrase {
	return sentences(lead(verdict(c)+": ", e.wordings(c)),
		e.lateWriteHint(c), e.replayHint(c), e.unionHint(c), e.macroHint(c), e.assumptions(c), e.inactiveHint(c))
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

// wordings returns the ways to say what goes wrong in a conflict, the most telling first.
func (e *Expression) wordings(c order.Conflict) []wording {
	if evidence := e.evidence(c); evidence != nil {
		return evidence
	}
	object := e.object(c)
	blamed, other := c.Blamed()
	switch {
	case other.Handler:
		return because(phrasef("%s may change between this expression's accesses to it", object),
			phrasef("the signal handler %s may write it", code(other.Function)))
	case c.Inside():
		callee, harm := code(e.callee(c.First.Node)), phrase("written and read")
		if c.Second.Write {
			harm = "written twice"
		}
		return because(phrasef("%s is %s with no sequence point between", object, harm),
			phrasef("%s is given it under two names", callee))
	case c.Code == codes.VolatileOrder:
		return e.volatileWordings(c)
	case e.isStore(blamed) || e.isStore(other):
		if e.isStore(other) {
			blamed, other = other, blamed
		}
		access := phrasef("%s is %s", e.place(other), participle(other))
		detailed := phrasef("%s%s while %s is still being initialised", access, e.agent(other, blamed, c.Meet), e.place(blamed))
		return []wording{{harm: detailed}, {access + " too early", detailed}}
	case c.Status == order.Undefined:
		return e.unsequencedWordings(c)
	}
	return e.race(c)
}

func (e *Expression) isStore(p order.Party) bool { return e.nodes[p.Node].Op == order.OpStore }

func (e *Expression) unsequencedWordings(c order.Conflict) []wording {
	how := func(p, other order.Party) phrase {
		if !p.Write && !p.Guarded && e.designation(p) != e.Object(c) {
			return " as " + e.place(p)
		}
		return e.agent(p, other, c.Meet)
	}
	object, crowd := e.object(c), e.crowd(c)
	written := func(by phrase) wording {
		return wording{harm: phrasef("%s is written%s, with no sequence point between", object, by)}
	}
	first, second := how(c.First, c.Second), how(c.Second, c.First)
	if !c.Second.Write {
		accesses := first + " and read" + second
		if second == "" {
			accesses = first + " and also read"
		}
		return []wording{written(accesses), {object + " is written and read with no sequence point between", "it is written" + accesses}}
	}
	actor, often := code(e.actorText(c.First, c.Second)), times(len(crowd))
	short := wording{phrasef("%s is written %s with no sequence point between", object, often), "the writes are made by " + e.actors(crowd)}
	switch alike := e.areAllAlike(crowd); {
	case alike && e.isRepeated(c):
		return []wording{written(phrasef(" %s by %s", often, actor)), short}
	case alike && len(crowd) == 2:
		return []wording{written(" by both " + actor), short}
	case alike:
		return []wording{written(" by each of " + e.actors(crowd)), short}
	case len(crowd) == 2:
		return []wording{written(first + " and again" + second), written(" by " + e.actors(crowd)), short}
	}
	return []wording{written(" by " + e.actors(crowd)), short}
}

func (e *Expression) volatileWordings(c order.Conflict) []wording {
	a, b := e.inSourceOrder(c.First, c.Second)
	done := "accessed"
	if a.Write == b.Write {
		done = participle(a)
	}
	if !c.Distinct {
		return []wording{{harm: phrasef("%s is %s %s, in no fixed order", e.volatileObject(c), done, times(len(e.crowd(c))))}}
	}
	return []wording{
		{harm: phrasef("the volatile objects %s and %s are %s in no fixed order", e.place(a), e.place(b), done)},
		{phrasef("two volatile objects are %s in no fixed order", done), phrasef("nothing orders %s and %s", e.place(a), e.place(b))},
	}
}

// race describes a write and another access that can come in either order, where no harm is known to follow.
func (e *Expression) race(c order.Conflict) []wording {
	writer, other := c.Blamed()
	actor, object := e.actor(writer, other), e.object(c)
	switch crowd := e.crowd(c); {
	case summary.IsUnprotectedObjects(writer.Place):
		detailed := phrasef("%s may run the garbage collector before or after %s", actor, e.actor(other, writer))
		return []wording{{harm: detailed}, {"the garbage collector may run sooner or later", detailed}}
	case other.Write:
		return because(phrasef("%s write of %s may come last", either(crowd), object), e.together(crowd)+" write it")
	}
	return because(phrasef("%s may be read before or after it is written", object),
		phrasef("%s writes it and %s reads it", actor, e.reader(other, writer, c.Meet)))
}

// isAssignment reports whether an access is the write of the assignment that the whole expression is.
func (e *Expression) isAssignment(p order.Party) bool {
	node := &e.nodes[p.Node]
	return (node.Op == order.OpAssign || node.Op == order.OpCompound) && e.nodes[e.j.Expr.Root()].Span == node.Span && e.macroAt(node.At) == ""
}

// agent says by or in what subexpression an access is made, if that helps.
func (e *Expression) agent(p, other order.Party, meet order.NodeID) phrase {
	switch {
	case e.isAssignment(p):
		return " by the assignment"
	case !e.isPlainRead(p):
		return " by " + e.actor(p, other)
	case e.context(p, other, meet) != "":
		return " in " + code(e.context(p, other, meet))
	}
	return ""
}

// lateWriteHint keeps x = x++ from reading as if the order of its writes were fixed.
func (e *Expression) lateWriteHint(c order.Conflict) phrase {
	if !isLateWrite(c) || !c.Second.Write {
		return ""
	}
	return either(e.crowd(c)) + " write may be completed last"
}

// isLateWrite reports whether a conflict's write always starts before the other access, and is undefined because it
// may be completed as late as the next sequence point (N908 S.2.1).
func isLateWrite(c order.Conflict) bool {
	return c.Status == order.Undefined && c.Ordered && c.First.Write && !c.Inside()
}

// inactiveHint says under which condition a conflict is compiled, if the present macros leave it out.
func (e *Expression) inactiveHint(c order.Conflict) phrase {
	directive := e.Source.Directive(e.nodes[c.First.Node].Span, e.nodes[c.Second.Node].Span, c.First.Span, c.Second.Span)
	return inactive(directive)
}

// WithDirective adds to a message the #if under which its finding is compiled, unless that is "".
func WithDirective(message, directive string) string {
	if directive == "" {
		return message
	}
	return message + ". " + inactive(directive).capitalised().plain()
}

func inactive(directive string) phrase {
	if directive == "" {
		return ""
	}
	return "this arises when compiled under " + code(clip(directive, maxDirective))
}

// unionHint says why two accesses with different names reach one object, if a union is the reason.
func (e *Expression) unionHint(c order.Conflict) phrase {
	left, right := e.inSourceOrder(c.First, c.Second)
	if c.Distinct || c.Condition != "" || symbolic.UnionOf(left.Place, right.Place) == nil {
		return ""
	}
	return phrasef("%s and %s overlap in a union", code(e.designation(left)), code(e.designation(right)))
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
		return phrasef("the macro %s repeats its argument", code(macro))
	default:
		return phrasef("the two accesses meet in the macro %s", code(macro))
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
