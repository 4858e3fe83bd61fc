// Package treesitter parses C with tree-sitter and hands back flat trees. It is the only package that uses cgo.
//
// A Document keeps its last tree. Parse finds the one range in which the new text differs, applies that edit to the
// tree, and has tree-sitter reuse the rest. A function in C then lists the nodes in postorder in a single call; the
// nodes of blocks outside the edit are copied from the last list.
//
// Importing this package makes tree-sitter allocate with malloc throughout the process; go-tree-sitter would otherwise
// call back into Go for every node.
package treesitter
