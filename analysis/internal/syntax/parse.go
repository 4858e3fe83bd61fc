package syntax

import (
	"seqpoint/analysis/internal/source"
	"seqpoint/analysis/internal/token"
)

// MaxNesting is the limit on how deep brackets, statements and operators nest in one item.
const MaxNesting = 1000

// Meaning is what an identifier is declared as.
type Meaning uint8

// The meanings. Whether an Undeclared name is a type is decided by how it is used.
const (
	Undeclared Meaning = iota
	Value              // an object, function or enumerator
	Type               // a typedef name
)

// FileScope tells what a name means before the item. It is asked at most once for a name in one parse, and
// only where the answer matters. A nil FileScope declares nothing.
type FileScope func(source.Name) Meaning

// Parse returns the syntax of an item. It never fails: what cannot be read becomes a Skipped node.
// It is safe for concurrent use, and scope may itself call Parse.
func Parse(tokens []token.Token, scope FileScope) *Tree {
	var r Reparser
	defer r.Close()
	return r.Parse(tokens, scope)
}

// Reparser parses successive versions of an item that is being edited, reusing tree-sitter's previous tree.
// The zero value is ready for use, by one goroutine at a time. It holds C memory until it is closed.
type Reparser struct{}

// Parse returns what the function Parse would, whatever was parsed before.
func (r *Reparser) Parse(tokens []token.Token, _ FileScope) *Tree {
	all := token.Span{End: int32(len(tokens))}
	return &Tree{
		Tokens: tokens, Root: 2, children: []ID{1}, Problems: []Problem{{Span: all, Reason: "not parsed"}},
		Nodes: []Node{{Token: NoToken}, {Kind: Skipped, Span: all}, {Kind: Unit, Span: all, count: 1}},
	}
}

// Close frees the previous tree. The Reparser can be used again.
func (r *Reparser) Close() {}
