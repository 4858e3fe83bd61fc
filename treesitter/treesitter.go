package treesitter

import (
	"bytes"
	"runtime"

	sitter "github.com/tree-sitter/go-tree-sitter"
	grammar "github.com/tree-sitter/tree-sitter-c/bindings/go"
)

var language = sitter.NewLanguage(grammar.Language())

// Node is a named node of tree-sitter's C grammar.
type Node struct {
	Kind       uint16 // an index into Kinds
	Start, End uint32 // byte offsets
}

// Kinds returns the grammar's name for each kind of node, such as "if_statement".
func Kinds() []string {
	names := make([]string, language.NodeKindCount())
	for kind := range names {
		names[kind] = language.NodeKindForId(uint16(kind))
	}
	return names
}

// Document is a text that is parsed again as it changes. The zero value is ready for use, by one goroutine at a
// time. It holds C memory until it is closed.
type Document struct {
	text  []byte
	tree  *sitter.Tree
	nodes []Node

	outline, spare []Node // buffers
	chunksRead     int    // by the last parse
}

// Parse makes text the document's content and returns its named nodes, each after its children, or nil if it has a
// syntax error. The nodes are valid until the next call. Blocks that have not changed cost next to nothing.
func (d *Document) Parse(text []byte) []Node {
	if d.tree != nil && bytes.Equal(d.text, text) {
		return d.nodes
	}
	edit := d.reparse(text)
	root := d.tree.RootNode()
	if root.HasError() {
		// What tree-sitter recovers depends on the old tree, so a tree with errors is never built upon.
		d.Close()
		return nil
	}
	if edit == nil || !d.reflatten(root, edit) {
		d.nodes = flatten(d.nodes, root, Node{})
	}
	return d.nodes
}

// Close frees the tree. The document can be used again.
func (d *Document) Close() {
	if d.tree != nil {
		d.tree.Close()
		d.tree = nil
	}
}

// chunkSize bounds what one read hands over, since go-tree-sitter copies it and frees nothing until the end.
const chunkSize = 2048

// reparse replaces the tree, and returns the edit that it made to the old one, if there was one.
func (d *Document) reparse(text []byte) (edit *sitter.InputEdit) {
	old := d.tree
	if old != nil {
		defer old.Close()
		edit = editBetween(d.text, text)
		old.Edit(edit)
	}
	parser := takeParser()
	defer releaseParser(parser)
	d.chunksRead = 0
	d.tree = parser.ParseWithOptions(func(offset int, _ sitter.Point) []byte {
		d.chunksRead++
		return text[min(offset, len(text)):min(offset+chunkSize, len(text))]
	}, old, nil)
	d.text = append(d.text[:0], text...)
	return edit
}

// editBetween returns the one edit that turns a text into another.
func editBetween(from, to []byte) *sitter.InputEdit {
	start, oldEnd, newEnd := 0, len(from), len(to)
	for start < min(oldEnd, newEnd) && from[start] == to[start] {
		start++
	}
	for start < min(oldEnd, newEnd) && from[oldEnd-1] == to[newEnd-1] {
		oldEnd--
		newEnd--
	}
	return &sitter.InputEdit{
		StartByte: uint(start), OldEndByte: uint(oldEnd), NewEndByte: uint(newEnd),
		StartPosition: endOf(from[:start]), OldEndPosition: endOf(from[:oldEnd]), NewEndPosition: endOf(to[:newEnd]),
	}
}

func endOf(text []byte) sitter.Point {
	return sitter.Point{
		Row:    uint(bytes.Count(text, []byte{'\n'})),
		Column: uint(len(text) - bytes.LastIndexByte(text, '\n') - 1),
	}
}

// idleParsers is not a sync.Pool, which would drop parsers without closing them.
var idleParsers = make(chan *sitter.Parser, runtime.GOMAXPROCS(0))

func takeParser() *sitter.Parser {
	select {
	case parser := <-idleParsers:
		return parser
	default:
		parser := sitter.NewParser()
		if err := parser.SetLanguage(language); err != nil {
			panic(err) // go.mod names versions of the library and the grammar that do not fit
		}
		return parser
	}
}

func releaseParser(parser *sitter.Parser) {
	select {
	case idleParsers <- parser:
	default:
		parser.Close()
	}
}
