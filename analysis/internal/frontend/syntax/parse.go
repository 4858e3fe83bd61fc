package syntax

import (
	"cmp"
	"sync"

	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
	"seqpoint/treesitter"
)

// The limits, which together bound the depth of a tree. A statement or declaration past one is skipped.
const (
	// MaxNesting is the limit on how deep brackets, casts and statements nest. "else if" does not count.
	MaxNesting = 4096
	// MaxOperators is the limit on the operators of one statement, or of one element of an initializer list.
	MaxOperators = 500_000
)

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
// Where code is broken or names are undeclared, the result also depends on which tokens start a line.
// It is safe for concurrent use, and scope may itself call Parse.
func Parse(tokens []token.Token, scope FileScope) *Tree { return parse(tokens, scope, nil) }

// Reparser parses successive versions of an item that is being edited, reusing tree-sitter's previous tree.
// The zero value is ready for use, by one goroutine at a time. It holds C memory until it is closed.
type Reparser struct{ document treesitter.Document }

// Parse returns what the function Parse would, whatever was parsed before.
func (r *Reparser) Parse(tokens []token.Token, scope FileScope) *Tree {
	return parse(tokens, scope, &r.document)
}

// Close frees the previous tree. The Reparser can be used again.
func (r *Reparser) Close() {
	r.document.Close()
	*r = Reparser{}
}

func parse(tokens []token.Token, scope FileScope, document *treesitter.Document) *Tree {
	w := bufferPool.Get().(*buffers)
	if len(tokens) <= maxPooledTokens {
		defer bufferPool.Put(w)
	}
	defer w.release()
	w.speller.spell(tokens, scope, document != nil)
	return w.lowerer.lower(&w.speller.spelling, cmp.Or(document, &w.document))
}

// buffers holds the buffers of one parse, so that the next allocates nothing but its Tree.
type buffers struct {
	speller  speller
	lowerer  lowerer
	document treesitter.Document
}

// release frees C memory, and lets go of all that belongs to the caller.
func (w *buffers) release() {
	w.document.Close()
	w.speller.tokens, w.speller.skeletons.Tokens, w.speller.scopes.file, w.lowerer.Tokens = nil, nil, nil, nil
}

var bufferPool = sync.Pool{New: func() any { return new(buffers) }}

// maxPooledTokens keeps the buffers of a huge item from living on.
const maxPooledTokens = 1 << 17
