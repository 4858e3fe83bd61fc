package types

import (
	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// Info annotates the nodes of one tree. Its methods may put further questions to the Scope that Check was
// given, so it is for one goroutine, and should be dropped with the tree.
type Info struct {
	// HasCleanup says that some variable has the attribute, and so a call that no expression shows.
	HasCleanup bool
	// Notices lists what was left out, or taken as unknown, for being past a limit.
	Notices []notice.InItem

	*basics
	tree     *syntax.Tree
	scope    Scope
	facts    []fact // by node
	symbols  []*Symbol
	members  []Member
	fileTags map[source.Name]*Tag // those that the item defines, and the answers of scope
}

type fact struct {
	typ   *Type
	value int64
	ref   int32 // one more than an index in symbols or members, or the node that a selection chose
	flags factFlags
}

type factFlags uint8

const (
	// constant marks what is a constant expression, if every undeclared name in it is a constant.
	constant factFlags = 1 << iota
	// known marks an expression whose value is in fact.value. It may still have events, as (i++, 0) has.
	known
	// located marks an lvalue whose address is in fact.value.
	located
	// skipped marks a node past MaxDepth.
	skipped

	folded = constant | known
)

func (f fact) is(flags factFlags) bool { return f.flags&flags == flags }

// Declare returns what an item declares at file scope. It does not look into the body of a function.
func Declare(tree *syntax.Tree, scope Scope, target Target) *Exports {
	exports := &Exports{}
	check(tree, scope, target, exports)
	return exports
}

// Check annotates all of an item.
func Check(tree *syntax.Tree, scope Scope, target Target) *Info {
	return check(tree, scope, target, nil)
}

// Type returns the type of an expression before any conversion, or that of a TypeName, Declarator, Array or
// Typeof. It is never nil.
func (in *Info) Type(id syntax.ID) *Type {
	if t := in.facts[id].typ; t != nil {
		return t
	}
	return unknown
}

// ValueType returns the type of an expression's value, which is the type for a temporary that holds it.
func (in *Info) ValueType(id syntax.ID) *Type { return in.decayed(in.Type(id)) }

// Symbol returns what a Name refers to or a Declarator declares. It is nil only for other nodes, and for a
// Declarator that declares a member or nothing.
func (in *Info) Symbol(id syntax.ID) *Symbol {
	if kind, ref := in.tree.Kind(id), in.facts[id].ref; ref != 0 && (kind == syntax.Name || kind == syntax.Declarator) {
		return in.symbols[ref-1]
	}
	return nil
}

// References returns the functions and the objects with linkage that the item names, each once.
func (in *Info) References() (references []*Symbol) {
	seen := map[source.Name]bool{}
	for _, s := range in.symbols {
		if s.hasLinkage() && !seen[s.Name] {
			seen[s.Name], references = true, append(references, s)
		}
	}
	return references
}

// Member returns what a Member node selects, if the struct or union is known and has it.
func (in *Info) Member(id syntax.ID) (Member, bool) {
	if ref := in.facts[id].ref; ref != 0 && in.tree.Kind(id) == syntax.Member {
		return in.members[ref-1], true
	}
	return Member{}, false
}

// Selected returns the one operand that a Generic or a call of __builtin_choose_expr evaluates, or None if
// that is not known.
func (in *Info) Selected(id syntax.ID) syntax.ID {
	if kind := in.tree.Kind(id); kind == syntax.Generic || kind == syntax.Call {
		return syntax.ID(in.facts[id].ref)
	}
	return syntax.None
}

// Value returns the value of an integer or pointer expression, if it is the same at every evaluation.
func (in *Info) Value(id syntax.ID) (value int64, ok bool) {
	return in.facts[id].value, in.facts[id].is(known)
}

// Truth returns whether a condition holds, if that is the same at every evaluation.
func (in *Info) Truth(id syntax.ID) (holds, ok bool) {
	f := in.condition(id)
	return f.value != 0, f.is(known)
}

// IsConstant reports whether an expression has a Value and no events.
func (in *Info) IsConstant(id syntax.ID) bool { return in.facts[id].is(folded) }

// IsSkipped reports whether an expression or an If was left out. Nothing below it has been checked.
func (in *Info) IsSkipped(id syntax.ID) bool { return in.facts[id].is(skipped) }

// Digest returns a key for all that a subtree means beyond its tokens: the declarations that its names refer
// to, its types and constants, and the layouts that it uses. It does not depend on where the subtree stands.
func (in *Info) Digest(id syntax.ID) source.Hash { return in.digest(0, id) }

// digest loops over first children, since a long sum nests that way.
func (in *Info) digest(h source.Hash, id syntax.ID) source.Hash {
	for id != syntax.None {
		h = in.digestNode(h, id)
		children := in.tree.Children(id)
		if len(children) == 0 || in.IsSkipped(id) || in.tree.Kind(id) == syntax.StaticAssert {
			break
		}
		for _, child := range children[1:] {
			h = in.digest(h, child)
		}
		id = children[0]
	}
	return h
}

func (in *Info) digestNode(h source.Hash, id syntax.ID) source.Hash {
	f, node := &in.facts[id], in.tree.Node(id)
	h = h.Mix(uint64(node.Kind)<<8 | uint64(f.flags))
	if f.typ == nil {
		return h
	}
	h = in.mixLayout(h.MixHash(f.typ.Hash).Mix(uint64(f.value)), f.typ)
	switch node.Kind {
	case syntax.Name, syntax.Declarator:
		if s := in.Symbol(id); s != nil {
			h = h.MixHash(s.Hash)
		}
		h = in.mixElements(h, f.typ, in.tree.Child(id, 0))
	case syntax.CompoundLiteral:
		h = in.mixElements(h, f.typ, in.tree.Child(id, 1))
	case syntax.Member, syntax.Binary, syntax.Assign, syntax.Unary, syntax.Postfix:
		for _, child := range in.tree.Children(id) {
			if pointee := in.Type(child).Pointee(); pointee != nil && usesPointee(node) {
				h = in.mixLayout(h, pointee)
			}
		}
	}
	return h
}

func (in *Info) mixLayout(h source.Hash, t *Type) source.Hash {
	for t.Kind == Array {
		t = t.Elem
	}
	if tag := in.definition(t); tag != nil {
		return h.MixHash(tag.Hash)
	}
	return h
}

// mixElements covers where the values of an initializer list go. That depends on the members of inner structures, as in
// {.at.y = 1}, which the hash of the outer one leaves out.
func (in *Info) mixElements(h source.Hash, t *Type, list syntax.ID) source.Hash {
	if in.tree.Kind(list) != syntax.InitList || in.mixLayout(0, t) == 0 {
		return h
	}
	for e := range in.Elements(t, list) {
		h = h.MixName(e.Name).Mix(uint64(e.Offset)).Mix(uint64(e.Bits))
		if e.Type != nil {
			h = h.MixHash(e.Type.Hash)
		}
	}
	return h
}
