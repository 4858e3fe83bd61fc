package example

import (
	"slices"
	"strings"

	"seqpoint/analysis/internal/core/order"
	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// scope is the subexpression that is run.
type scope struct {
	statement int
	path      []*ir.Node // from the statement down to top
	top       *ir.Node
	// skipsCall says that top is a call of which only the arguments are wanted.
	skipsCall bool

	parents map[*ir.Node]*ir.Node // of the nodes below top
	nodes   map[order.NodeID]*ir.Node
}

type nodeKey struct {
	op   ir.Op
	span source.Span
}

// operations has, for each operator with an event, the operations that it may be lowered to.
var operations = map[order.Op][]ir.Op{
	order.OpRead: {ir.Load}, order.OpAssign: {ir.Store}, order.OpCompound: {ir.Update}, order.OpIncrement: {ir.Update, ir.VaArg},
	order.OpCall: {ir.Call}, order.OpBlock: {ir.Block},
	order.OpComma: {ir.Comma}, order.OpAnd: {ir.And}, order.OpOr: {ir.Or, ir.Conditional}, order.OpConditional: {ir.Conditional},
}

// match returns the lowered node of each event. An implied read has that of its update.
func match(root *ir.Node, expr *order.Expr, start int32) map[order.NodeID]*ir.Node {
	lowered, nodes := map[nodeKey]*ir.Node{}, map[order.NodeID]*ir.Node{}
	root.Walk(func(n *ir.Node) { lowered[nodeKey{n.Op, n.Span}] = n })
	for id, node := range expr.Nodes {
		if node.Implied {
			node = expr.Nodes[node.Parent]
		}
		for _, op := range operations[node.Op] {
			if n := lowered[nodeKey{op, node.Shift(start)}]; n != nil {
				nodes[order.NodeID(id)] = n
			}
		}
	}
	return nodes
}

// pathTo returns the nodes from one down to another, or nil.
func pathTo(from, to *ir.Node) []*ir.Node {
	if from == to {
		return []*ir.Node{to}
	}
	for _, child := range from.Children() {
		if child == nil {
			continue
		}
		if below := pathTo(child, to); below != nil {
			return slices.Insert(below, 0, from)
		}
	}
	return nil
}

// scopesOf returns the scopes to try, the widest first. The expression starts at a token of its function's item.
func scopesOf(f *ir.Function, q *Question, start int32) (scopes []*scope) {
	meet := q.Expr.Nodes[q.Conflict.Meet].Shift(start)
	for i, statement := range f.Statements {
		root := statement.Node
		if root == nil || max(root.Span.Start, meet.Start) >= min(root.Span.End, meet.End) {
			continue
		}
		nodes := match(root, q.Expr, start)
		first, second := nodes[q.Conflict.First.Node], nodes[q.Conflict.Second.Node]
		if first == nil || second == nil {
			continue
		}
		path, other := pathTo(root, first), pathTo(root, second)
		narrow := 1
		for narrow < min(len(path), len(other)) && path[narrow] == other[narrow] {
			narrow++
		}
		wide := narrow
		for wide > 1 && path[wide-1].Op != ir.Call && !path[wide-2].Sequences() && path[wide-2].Op != ir.Block {
			wide--
		}
		if isPrinter(path[wide-1]) {
			scopes = append(scopes, newScope(i, path[:wide], nodes, false))
		}
		for _, depth := range slices.Compact([]int{wide, narrow}) {
			scopes = append(scopes, newScope(i, path[:depth], nodes, path[depth-1].Op == ir.Call))
		}
		break
	}
	return scopes
}

func newScope(statement int, path []*ir.Node, nodes map[order.NodeID]*ir.Node, skipsCall bool) *scope {
	s := &scope{statement, path, path[len(path)-1], skipsCall, map[*ir.Node]*ir.Node{}, nodes}
	s.top.Walk(func(n *ir.Node) {
		for _, child := range n.Children() {
			if child != nil {
				s.parents[child] = n
			}
		}
	})
	return s
}

func (s *scope) holds(n *ir.Node) bool { return n == s.top || s.parents[n] != nil }

// isLast reports whether nothing in the statement can write after the scope.
func (s *scope) isLast() bool {
	isLast := true
	s.path[0].Walk(func(n *ir.Node) {
		isLast = isLast && (s.holds(n) || n.Op != ir.Store && n.Op != ir.Update && n.Op != ir.Call && n.Op != ir.Block)
	})
	return isLast
}

// isPrinter reports whether a call shows its arguments better than a list of them would.
func isPrinter(n *ir.Node) bool {
	if n.Op != ir.Call || n.Args[0].Unconverted().Op != ir.Static {
		return false
	}
	name := strings.TrimPrefix(n.Args[0].Unconverted().Symbol.Name.String(), "__builtin_")
	return name == "printf" || name == "puts" || name == "putchar"
}

// decides reports whether running the scope alone tells what an ordering of the whole expression gives. It does not if some
// other operand has a side effect that might come between.
func (s *scope) decides(o order.Ordering) bool {
	return !slices.ContainsFunc(o, func(event order.Event) bool {
		n := s.nodes[event.Node]
		if n == nil || event.Kind == order.EventRead {
			return n == nil
		}
		for i := len(s.path) - 1; i >= 0; i-- {
			if pathTo(s.path[i], n) != nil {
				return i < len(s.path)-1 && n != s.path[i] && !s.path[i].Sequences()
			}
		}
		return true
	})
}
