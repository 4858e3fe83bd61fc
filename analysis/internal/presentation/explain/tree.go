package explain

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/core/symbolic"
)

// branch is a node of N926's annotated tree. It stands for one or more nodes of the canonical form, since the paper
// draws a[i] and p->m as one operator, and a read as an annotation.
type branch struct {
	label    string
	notes    []string // (x) for a read and [x] for a write (N926 3)
	operands []*branch
	parent   *branch
	fenced   bool // a sequence point stands on the edge up to the parent (N926 6.1)
	onPath   bool
	end      bool // it makes one of the path's two accesses
	ends     int  // in a sketch, how many of them
	folded   bool // in a sketch, it stands for a subtree that plays no part
}

func (b *branch) String() string { return strings.Join(append([]string{b.label}, b.notes...), " ") }

// tree is an annotated tree with the path that decides the verdict, if there is one.
type tree struct {
	*study
	root   *branch
	byNode []*branch
	paths  []order.Path // the deciding one first
}

// maxUnfolded is the size past which subtrees away from the path are written as leaves (N926 8).
const maxUnfolded = 80

// paths returns the first few paths, the deciding one first.
func (s *study) paths() (paths []order.Path) {
	for _, c := range s.conflicts[:min(len(s.conflicts), maxListed)] {
		paths = append(paths, s.j.Path(c.First, c.Second))
	}
	if s.unknown != nil {
		return []order.Path{s.unknownPath()}
	}
	if len(paths) == 0 {
		return s.safePaths(maxListed)
	}
	return paths
}

func (s *study) tree() *tree {
	t := &tree{study: s, byNode: make([]*branch, len(s.nodes)), paths: s.paths()}
	t.root = t.grow(s.j.Expr.Root())
	if len(t.paths) > 0 {
		route, _ := t.route(t.paths[0])
		for _, b := range route {
			b.onPath = true
		}
		route[0].end, route[len(route)-1].end = true, true
	}
	return t
}

func (t *tree) grow(n order.NodeID) *branch {
	node, operands := &t.nodes[n], t.j.Expr.Operands(n)
	var b *branch
	switch {
	case node.Op == order.OpBlock || t.folds(n):
		b = &branch{label: clip(t.source(n), maxCall)}
		for inner := node.First; inner < n; inner++ {
			t.byNode[inner] = b
		}
	case node.Op == order.OpRead, node.Op == order.OpRaise, node.Op == order.OpInitialize,
		node.Op == order.OpAddress && node.Text.String() == "@":
		b = t.grow(n - 1)
	case node.Op == order.OpDeref && t.nodes[n-1].Op == order.OpOperator && t.nodes[n-1].Span == node.Span:
		b = t.grow(n - 1)
		b.label = "[]"
	case node.Op == order.OpMember && t.nodes[n-1].Op == order.OpDeref && t.nodes[n-1].At == node.At:
		b = t.grow(n - 1)
		b.label = "->" + clean(node.Text.String())
	default:
		b = &branch{label: t.label(n, len(operands))}
		t.attach(b, node.Op, operands)
	}
	t.byNode[n] = b
	t.annotate(b, n)
	return b
}

// folds reports whether to write a subtree as a leaf: in a large tree, one that holds no end of a path.
func (t *tree) folds(n order.NodeID) bool {
	return len(t.nodes) > maxUnfolded && n != t.j.Expr.Root() && n-t.nodes[n].First > 1 &&
		!slices.ContainsFunc(t.paths, func(p order.Path) bool {
			return t.j.Expr.Contains(n, p.From.Node) || t.j.Expr.Contains(n, p.To.Node)
		})
}

func (t *tree) attach(b *branch, op order.Op, operands []order.NodeID) {
	parent := b
	for i, operand := range operands {
		if op == order.OpConditional && i == 1 {
			parent = &branch{label: ":", parent: b}
			b.operands = append(b.operands, parent)
		}
		child := t.grow(operand)
		child.parent, child.fenced = parent, op.Sequences() && i == 0
		parent.operands = append(parent.operands, child)
	}
}

func (s *study) label(n order.NodeID, operands int) string {
	node := &s.nodes[n]
	switch node.Op {
	case order.OpCall:
		return "(S)"
	case order.OpConditional:
		return "?"
	case order.OpList:
		return "{}"
	case order.OpLiteral:
		return "lit"
	case order.OpStore:
		return "init"
	case order.OpMember:
		return "." + clean(node.Text.String())
	}
	if operands == 0 || node.Text == 0 {
		return clip(s.source(n), maxCall)
	}
	return clip(clean(node.Text.String()), maxCall)
}

// annotate adds a node's reads and writes. Of a call that makes many, it keeps those on a path and a few more.
func (t *tree) annotate(b *branch, n order.NodeID) {
	accesses := slices.Clone(t.j.Accesses(n))
	slices.SortStableFunc(accesses, func(a, b order.Party) int { return t.rank(a) - t.rank(b) })
	for i, p := range accesses {
		if i == maxListed-1 {
			b.notes = append(b.notes, "…")
			break
		}
		if note := t.note(p); !p.Write && t.nodes[n].Op == order.OpRead && t.nodes[n-1].Op == order.OpObject {
			b.label = note
		} else if !slices.Contains(b.notes, note) {
			b.notes = append(b.notes, note)
		}
	}
}

// rank puts the accesses to the path's places first, and then writes.
func (t *tree) rank(p order.Party) int {
	rank := 0
	if len(t.paths) == 0 || symbolic.Compare(p.Place, t.paths[0].From.Place) != symbolic.Certain {
		rank = 2
	}
	if !p.Write {
		rank++
	}
	return rank
}

func (t *tree) note(p order.Party) string {
	name := clip(t.designation(p), maxCall)
	switch {
	case p.Place == symbolic.FloatFlags && p.Sticky:
		return "FG=1"
	case p.Place == symbolic.FloatFlags:
		name = "FG"
	}
	if p.Write {
		return "[" + name + "]"
	}
	return "(" + name + ")"
}

// route returns the branches from one end of a path to the other, and the index of the highest.
func (t *tree) route(path order.Path) (route []*branch, top int) {
	up, down := ancestry(t.byNode[path.From.Node]), ancestry(t.byNode[path.To.Node])
	for len(up) > 1 && len(down) > 1 && up[len(up)-2] == down[len(down)-2] {
		up, down = up[:len(up)-1], down[:len(down)-1]
	}
	slices.Reverse(down)
	return append(up, down[1:]...), len(up) - 1
}

func ancestry(b *branch) []*branch {
	var line []*branch
	for ; b != nil; b = b.parent {
		line = append(line, b)
	}
	return line
}
