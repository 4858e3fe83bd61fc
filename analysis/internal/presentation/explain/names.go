package explain

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// This file gives objects and subexpressions the names that the user knows them by: errno and U1->DR, and not
// *__errno_location() or 0x40011000->DR.

// Object names the object of a conflict, in the expression's own spelling where it has one.
func (e *Expression) Object(c order.Conflict) string {
	if p, ok := e.namer(c); ok {
		return e.designation(p)
	}
	return clean(c.Object)
}

// namer returns the party whose place names a conflict's object.
func (e *Expression) namer(c order.Conflict) (order.Party, bool) {
	if c.First.Object != c.Object || isHidden(c.First) && c.Second.Object == c.Object {
		return c.Second, c.Second.Object == c.Object
	}
	return c.First, true
}

// isHidden reports whether an access is written somewhere other than in the expression.
func isHidden(p order.Party) bool { return p.Guarded || p.Handler }

// object is Object, for a sentence.
func (e *Expression) object(c order.Conflict) phrase {
	if p, ok := e.namer(c); ok {
		return e.place(p)
	}
	return describePlace(c.Object, nil)
}

// buffer is object, for a conflict over some element of an array that is used as a whole.
func (e *Expression) buffer(c order.Conflict) phrase {
	p, ok := e.namer(c)
	if !ok || !isHidden(p) || p.Place.Kind != symbolic.PlaceDeref || p.Place.InLibrary() ||
		p.Place.Pointer.Base().Kind != symbolic.ValueDecay {
		return e.object(c)
	}
	p.Place = p.Place.Pointer.Base().Place
	p.Object = p.Place.String()
	return e.place(p)
}

// volatileObject is object, for one that is volatile.
func (e *Expression) volatileObject(c order.Conflict) phrase {
	if object := e.object(c); strings.HasPrefix(string(object), "the ") {
		return object
	}
	return "the volatile object " + e.object(c)
}

// place is designation, for a sentence. It says whose a static local is, since the expression cannot name it.
func (e *Expression) place(p order.Party) phrase {
	name := describePlace(e.designation(p), p.Place)
	if root, _ := p.Place.Root(); isHidden(p) && root != nil && root.Owner != 0 {
		return code(root.Owner.String()) + "'s static " + name
	}
	return name
}

// describePlace quotes the name of an object. In a description of library state, such as "the stream in", it quotes
// only what the user wrote. The place may be nil.
func describePlace(name string, p *symbolic.Place) phrase {
	if register, ok := strings.CutPrefix(name, registerIn); ok {
		return registerIn + code(register)
	}
	if p != nil && p.InLibrary() {
		root, _ := p.Root()
		if key, ok := strings.CutPrefix(name, root.Name.String()+" "); ok && strings.Contains(root.Name.String(), " ") {
			return keyedState(clean(root.Name.String()), key)
		}
		if name == root.Name.String() && strings.Contains(name, " ") {
			return phrase(clean(name))
		}
	}
	return code(name)
}

var standardDescriptors = map[string]phrase{"0": "standard input", "1": "standard output", "2": "standard error"}

// keyedState names one of many pieces of library state. A number is not quoted, since a macro or a callee may have
// supplied it: STDIN_FILENO is "standard input", and not "the descriptor `0`".
func keyedState(kind, key string) phrase {
	_, err := strconv.Atoi(key)
	switch isDescriptor := kind == "the descriptor"; {
	case isDescriptor && standardDescriptors[key] != "":
		return standardDescriptors[key]
	case isDescriptor && err == nil:
		return "file descriptor " + phrase(key)
	case isDescriptor:
		return "the file descriptor " + code(key)
	case err == nil:
		return phrase(kind + " " + key)
	}
	return phrase(kind) + " " + code(key)
}

// designation returns the place of an access as the expression writes it or, in a call, as the caller would.
func (e *Expression) designation(p order.Party) string {
	switch {
	case isHidden(p) && isAtFixedAddress(p.Place):
		return e.register(p)
	case isHidden(p) || e.nodes[p.Node].Op == order.OpRaise:
		return clean(p.Object)
	case len(e.tokensOf(p.Span)) == 0:
		return clip(clean(p.Object), maxSpelling)
	}
	return e.lvalueOrRegister(p.Span, e.nodes[p.Node].Place)
}

func isAtFixedAddress(p *symbolic.Place) bool {
	_, pointer := p.Root()
	return pointer != nil && pointer.IsConstant()
}

const registerIn = "the register in "

// lvalueOrRegister is lvalue, unless that would show an address which only a macro spells out. The place may be nil.
func (t *Text) lvalueOrRegister(s source.Span, p *symbolic.Place) string {
	text := t.lvalue(s)
	if p != nil && isAtFixedAddress(p) && !t.isWhole(s) && strings.Contains(text, "*)") {
		return registerIn + t.written(s, maxCall)
	}
	return text
}

// register names what a call accesses at a fixed address: as an argument of the call does, or else as the function
// that makes the access does.
func (e *Expression) register(p order.Party) string {
	_, pointer := p.Place.Root()
	address, _ := pointer.Constant()
	var site Hop
	if hops := e.chainTo(p); len(hops) > 0 {
		site = hops[len(hops)-1]
	}
	known := site.Text != nil && site.Place != nil
	for n := p.Origin - 1; n >= e.nodes[p.Origin].First && (!known || !isAtFixedAddress(site.Place)); n-- {
		node := &e.nodes[n]
		if node.Value == nil || !symbolic.Same(node.Value, pointer) || !e.isWhole(node.Span) {
			continue
		}
		name := e.written(node.Span, maxCall)
		if !isName(name) {
			name = "(" + name + ")"
		}
		return strings.Replace(clean(p.Object), fmt.Sprintf("%#x", uint64(address)), name, 1)
	}
	switch {
	case known:
		return site.object()
	case p.Origin != p.Node && e.nodes[p.Origin].Op != order.OpCall: // in a statement expression
		return e.lvalueOrRegister(e.target(e.nodes[p.Origin].Span), p.Place)
	case p.Handler:
		return clean(p.Object)
	}
	return registerIn + e.source(p.Node)
}

// source returns the text of a node: as the user wrote it if that can be told, and else with macros expanded.
func (e *Expression) source(n order.NodeID) string {
	node := &e.nodes[n]
	text := e.spellOr(node.Span, node.Text.String())
	if e.expanded(node.Span) && e.isWhole(node.Span) {
		if text = e.written(node.Span, maxSpelling); width(text) > maxCall && isOneCall(text) {
			return e.written(node.Span, maxCall)
		}
	}
	switch {
	case width(text) <= maxCall:
	case node.Op == order.OpCall:
		return clip(e.callee(n), maxCall) + "(…)"
	case node.Op == order.OpBlock && e.macroAt(node.Start) != "":
		return e.macroAt(node.Start) + "(…)"
	}
	return text
}

// callee returns the function of a call, as it is written.
func (e *Expression) callee(call order.NodeID) string {
	function := e.nodes[e.j.Expr.Operands(call)[0]].Span
	if text := e.lvalue(function); text != "" {
		return text
	}
	return clean(e.nodes[call].Text.String())
}

// outside returns the text of a node for a reader who does not look into macros. It does look into one that also holds
// another node, since the fault then lies in there.
func (e *Expression) outside(n, other order.NodeID) string {
	span := e.nodes[n].Span
	if e.isWhole(span) || other != order.NoNode && e.piece(span).holds(e.piece(e.nodes[other].Span)) {
		return e.source(n)
	}
	return e.written(span, maxCall)
}

// acting returns the node that stands for an access in a sentence: the read, write or call that makes it.
func (e *Expression) acting(p order.Party) order.NodeID {
	if e.nodes[p.Node].Implied {
		return e.nodes[p.Node].Parent
	}
	return p.Node
}

// actorText returns the subexpression that makes one of two accesses.
func (e *Expression) actorText(p, other order.Party) string {
	return e.outside(e.acting(p), e.acting(other))
}

// areAlike reports whether the subexpressions that make two accesses read the same.
func (e *Expression) areAlike(a, b order.Party) bool {
	return !a.Handler && !b.Handler && a.Node != b.Node && e.actorText(a, b) == e.actorText(b, a)
}

// actor names the subexpression that makes one of two accesses, so that it cannot be taken for the other.
func (e *Expression) actor(p, other order.Party) phrase {
	if e.areAlike(p, other) {
		return "the " + phrase(e.side(p, other)) + " " + code(e.actorText(p, other))
	}
	return code(e.actorText(p, other))
}

func (e *Expression) inSourceOrder(a, b order.Party) (left, right order.Party) {
	if e.compareInSource(a, b) > 0 {
		return b, a
	}
	return a, b
}

// compareInSource orders two accesses as they are written or, in one piece of text, as a macro expands them.
func (e *Expression) compareInSource(a, b order.Party) int {
	start := func(p order.Party) int32 { return e.piece(e.nodes[e.acting(p)].Span).start }
	return cmp.Or(cmp.Compare(start(a), start(b)), cmp.Compare(a.Node, b.Node))
}

// context returns the subexpression that a read belongs to, or "" if none is short and apart from the other access.
func (e *Expression) context(read, other order.Party, meet order.NodeID) string {
	user := e.user(read.Node)
	if user == order.NoNode || e.j.Expr.Contains(user, meet) {
		return ""
	}
	text := e.outside(user, e.acting(other))
	if width(text) > maxCall || text == e.designation(read) {
		return ""
	}
	return text
}

// user returns the smallest subexpression that shows what a read is for, or NoNode if only the whole does.
func (e *Expression) user(read order.NodeID) order.NodeID {
	n := e.nodes[read].Parent
	for n != order.NoNode && !e.nodes[read].Implied && e.nodes[n].Span == e.nodes[read].Span {
		n = e.nodes[n].Parent
	}
	if n == order.NoNode || e.nodes[n].Span == e.nodes[e.j.Expr.Root()].Span || e.nodes[n].Op == order.OpList {
		return order.NoNode
	}
	return n
}

// isPlainRead reports whether an access is a read that the expression makes itself, and that is no part of an update.
func (e *Expression) isPlainRead(p order.Party) bool {
	return !isHidden(p) && e.nodes[p.Node].Op == order.OpRead && !e.nodes[p.Node].Implied
}

// reader names what gets the value that one of a conflict's accesses reads.
func (e *Expression) reader(read, other order.Party, meet order.NodeID) phrase {
	if !e.isPlainRead(read) {
		return e.actor(read, other)
	}
	if context := e.context(read, other, meet); context != "" {
		return code(context)
	}
	role := map[order.Op]phrase{order.OpCall: "the argument ", order.OpList: "the element "}[e.nodes[meet].Op]
	if role == "" {
		role = "the operand "
	}
	return role + code(e.outside(read.Node, e.acting(other)))
}
