package item

import (
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Item is one top-level declaration or function definition, or a run of broken code. It is immutable.
type Item struct {
	Tokens []token.Token // never empty
	// Body is the index of the brace that opens a function's body, or zero if the item is no function.
	Body int32
	// Hash is the digest of Tokens with their line breaks, and HeadHash that of Head.
	Hash, HeadHash source.Hash
	// Names and Tags include every ordinary identifier that the item declares at file scope and every tag that
	// it defines there. They may include more.
	Names, Tags []source.Name
	// Initializes is set if a declarator has an initializer.
	Initializes bool
}

// Head returns all that the rest of the file can depend on: the item, with a function's body left empty.
func (it *Item) Head() []token.Token {
	if it.Body == 0 {
		return it.Tokens
	}
	closing := it.Tokens[it.Body]
	closing.Kind, closing.Text = token.RBrace, token.RBrace.Name()
	return append(it.Tokens[:it.Body+1:it.Body+1], closing)
}

// New returns the item made of tokens, which it keeps. Body is as in Item.
func New(tokens []token.Token, body int32) *Item {
	it := &Item{Tokens: tokens, Body: body, Hash: digest(tokens)}
	head := it.Head()
	if it.HeadHash = it.Hash; body != 0 {
		it.HeadHash = digest(head)
	}
	it.findDeclarators(head)
	it.findTags(head)
	return it
}

// digest covers line breaks, since the parser goes by them to recover from broken code.
func digest(tokens []token.Token) source.Hash {
	h := token.Digest(tokens)
	for i := 1; i < len(tokens); i++ {
		if tokens[i].Flags&token.LineStart != 0 {
			h = h.Mix(uint64(i))
		}
	}
	return h
}
