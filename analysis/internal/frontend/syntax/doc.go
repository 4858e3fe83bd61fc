// Package syntax turns the tokens of one item into a compact C syntax tree.
//
// Tree-sitter's C grammar does not know which names are types, and lacks much of what declarations may hold. So it gets
// a simplified text, in three steps:
//
//  1. The speller reads the tokens by recursive descent. It parses declarations itself, which tells it the names of
//     types, and keeps them back as skeletons: finished nodes with holes for the expressions and blocks inside. What
//     it cannot read becomes a Skipped skeleton (recover.go).
//  2. It writes the rest as a spelling, a text that the grammar always accepts. A skeleton appears there as a
//     stand-in around the contents of its holes. Tree-sitter parses that text, incrementally if there is an earlier
//     one.
//  3. The lowerer builds the Tree from tree-sitter's nodes, and fills the holes.
//
// Type spelling shows an example. classify.go, macro.go and head.go hold the guesses for names whose header is missing.
package syntax
