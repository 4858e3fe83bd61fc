package treesitter

// #include "flatten.h"
import "C"

import (
	"slices"
	"sort"
	"unsafe"

	sitter "github.com/tree-sitter/go-tree-sitter"
)

func init() { C.seqpoint_use_native_allocator() }

// A Node is passed to C as a flat_node, and a sitter.TreeCursor as the TSTreeCursor that it wraps.
var (
	_ [unsafe.Offsetof(Node{}.End)]byte = [unsafe.Offsetof(C.flat_node{}.end)]byte{}
	_ [unsafe.Sizeof(Node{})]byte       = [C.sizeof_flat_node]byte{}
)

// flatten walks a tree in one cgo call, as a call for each node would cost as much as parsing. It reuses buffer.
// It does not enter nodes of the kind of edited that lie outside edited; the zero Node leaves out nothing.
func flatten(buffer []Node, root *sitter.Node, edited Node) []Node {
	cursor := root.Walk()
	defer cursor.Close()
	room := int(root.DescendantCount())
	nodes := slices.Grow(buffer[:0], room)[:room]
	count := C.seqpoint_flatten(unsafe.Pointer(cursor), *(*C.flat_node)(unsafe.Pointer(&edited)),
		(*C.flat_node)(unsafe.Pointer(&nodes[0])), C.size_t(room))
	return nodes[:count]
}

var blockKind = language.IdForNodeKind("compound_statement", true)

// reflatten brings the nodes up to date after an edit. A block parses alike wherever it stands, so the contents of
// those outside the edit are copied from the old nodes. It fails if one of them was no block before.
func (d *Document) reflatten(root *sitter.Node, edit *sitter.InputEdit) bool {
	edited := Node{Kind: blockKind, Start: uint32(edit.StartByte), End: uint32(edit.NewEndByte)}
	d.outline = flatten(d.outline, root, edited)
	nodes := d.spare[:0]
	for _, node := range d.outline {
		if node.Kind != blockKind || node.End > edited.Start && node.Start < edited.End {
			nodes = append(nodes, node)
			continue
		}
		var shift uint32 // it wraps around if the text has shrunk
		if node.Start >= edited.End {
			shift = uint32(edit.NewEndByte - edit.OldEndByte)
		}
		old := subtree(d.nodes, Node{Kind: blockKind, Start: node.Start - shift, End: node.End - shift})
		if old == nil {
			return false
		}
		for _, n := range old {
			nodes = append(nodes, Node{Kind: n.Kind, Start: n.Start + shift, End: n.End + shift})
		}
	}
	d.nodes, d.spare = nodes, d.nodes
	return true
}

// subtree returns a block and the nodes inside it, or nil if it is not among the nodes.
func subtree(nodes []Node, block Node) []Node {
	last := sort.Search(len(nodes), func(i int) bool { return nodes[i].End >= block.End })
	if last == len(nodes) || nodes[last] != block {
		return nil
	}
	first := sort.Search(last, func(i int) bool { return nodes[i].End > block.Start })
	return nodes[first : last+1]
}
