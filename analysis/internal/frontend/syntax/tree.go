package syntax

import (
	"strings"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/notice"
	"seqpoint/analysis/internal/source"
)

// ID is the index of a node in its tree.
type ID int32

// None is the ID of a child that is left out. Its node has the kind Absent and no children.
const None ID = 0

// NoToken is the Token of a node that has no name.
const NoToken int32 = -1

// Node is a declaration, statement or expression, or a part of one.
type Node struct {
	Kind  Kind
	Op    token.Kind
	Token int32       // the index of the token that says most about the node; see Kind
	Span  source.Span // all of its tokens, with a statement's semicolon

	first, count int32 // its children in Tree.children
}

// Tree is the syntax of one item. It is immutable. A child's ID is lower than its parent's.
type Tree struct {
	Tokens []token.Token
	Nodes  []Node // indexed by ID
	Root   ID     // a TopLevel
	// Notices say why tokens were skipped. There is one for each Skipped node, and for each parameter left out of a
	// function definition, in the order of the source.
	Notices []notice.InItem

	children []ID
}

// Node returns the node with an ID.
func (t *Tree) Node(id ID) *Node { return &t.Nodes[id] }

// Kind returns the kind of a node.
func (t *Tree) Kind(id ID) Kind { return t.Nodes[id].Kind }

// Children returns the children of a node, as its Kind describes them.
func (t *Tree) Children(id ID) []ID {
	n := &t.Nodes[id]
	return t.children[n.first : n.first+n.count]
}

// Child returns one child of a node, or None if it has too few.
func (t *Tree) Child(id ID, index int) ID {
	if children := t.Children(id); index < len(children) {
		return children[index]
	}
	return None
}

// Name returns the text of a node's Token, or zero if it has none.
func (t *Tree) Name(id ID) source.Name {
	if at := t.Nodes[id].Token; at != NoToken {
		return t.Tokens[at].Text
	}
	return 0
}

// Keyword returns the keyword that a node's Token spells.
func (t *Tree) Keyword(id ID) token.Keyword { return token.KeywordOf(t.Name(id)) }

// AttributeName returns the name of an Attribute without the underscores around it: "pure" for __pure__.
func (t *Tree) AttributeName(id ID) string { return strings.Trim(t.Name(id).String(), "_") }

// Unparen returns the expression inside any number of parentheses.
func (t *Tree) Unparen(id ID) ID {
	for t.Kind(id) == Paren {
		id = t.Child(id, 0)
	}
	return id
}
