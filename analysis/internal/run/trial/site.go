package trial

import (
	"slices"

	"seqpoint/analysis/internal/run/ir"
	"seqpoint/analysis/internal/source"
)

// site is where two operands stand in a function.
type site struct {
	function  *ir.Function
	statement int
	// operator is the lowest node that holds both, and operands are its two children, in the order of the source.
	operator *ir.Node
	operands [2]*ir.Node
	// within is what the expression itself evaluates before the operator, as the left operand of &&.
	within []step
}

// step is something that has happened before the operands are evaluated.
type step struct {
	node *ir.Node
	// A condition must come out as holds says.
	isCondition, holds bool
}

func overlap(a, b source.Span) bool { return max(a.Start, b.Start) < min(a.End, b.End) }

// findSite returns nil unless some operator has the two runs of tokens in different operands, which it does not order.
func findSite(f *ir.Function, first, second source.Span) *site {
	for i := range f.Statements {
		s := &site{function: f, statement: i}
		if n := f.Statements[i].Node; n != nil && overlap(n.Span, first) && overlap(n.Span, second) && s.descend(n, first, second) {
			return s
		}
	}
	return nil
}

func (s *site) descend(n *ir.Node, first, second source.Span) bool {
	children := n.Children()
	holder := func(span source.Span) int {
		return slices.IndexFunc(children, func(child *ir.Node) bool { return child != nil && overlap(child.Span, span) })
	}
	a, b := holder(first), holder(second)
	sequences := n.Sequences()
	switch {
	case a < 0 || b < 0:
		return false
	case a != b:
		s.operator, s.operands = n, [2]*ir.Node{children[min(a, b)], children[max(a, b)]}
		return !sequences
	case sequences && a > 0:
		s.within = append(s.within, step{children[0], n.Op != ir.Comma, a == 1 && n.Op != ir.Or})
	}
	return s.descend(children[a], first, second)
}

// narrow replaces the operands by two calls in them, which then have no operator.
func (s *site) narrow(first, second source.Span) {
	s.operator = new(ir.Node)
	for i, span := range [...]source.Span{first, second} {
		s.operands[i].Walk(func(n *ir.Node) {
			if n.Op == ir.Call && n.Span == span {
				s.operands[i] = n
			}
		})
	}
}

// maxRecent bounds the statements that are run before the expression.
const maxRecent = 8

// recent returns the last statements of the only way to the site, and the index of the earliest.
func (s *site) recent() (steps []step, first int) {
	statements := s.function.Statements
	first = s.statement
	for range 4 * maxRecent { // jumps do not count, but may go round in circles
		from := onlyPredecessor(statements, first)
		if from < 0 || len(steps) == maxRecent {
			break
		}
		if before := &statements[from]; before.Action == ir.Evaluate || before.Action == ir.Branch {
			steps = append(steps, step{before.Node, before.Action == ir.Branch, before.Target != first})
		}
		first = from
	}
	slices.Reverse(steps)
	return append(steps, s.within...), first
}

// onlyPredecessor returns the statement from which control always comes to one, or -1.
func onlyPredecessor(statements []ir.Statement, at int) int {
	var from []int
	if at > 0 && fallsThrough(&statements[at-1]) {
		from = append(from, at-1)
	}
	for i := 0; statements[at].IsTarget && i < len(statements); i++ {
		s := &statements[i]
		hasTarget := s.Action == ir.Jump || s.Action == ir.Branch || s.Action == ir.Switch
		if s.Action == ir.JumpTo || hasTarget && s.Target == at || slices.ContainsFunc(s.Cases, func(c ir.Case) bool { return c.Target == at }) {
			from = append(from, i)
		}
	}
	if at == 0 || len(from) != 1 {
		return -1
	}
	return from[0]
}

func fallsThrough(s *ir.Statement) bool {
	if s.Action == ir.Evaluate && s.Node.Op == ir.Call {
		callee := s.Node.Args[0].Unconverted()
		return callee.Op != ir.Static || !callee.Symbol.Abnormal
	}
	return s.Action == ir.Evaluate || s.Action == ir.Branch
}

// definitions returns the assignments before a statement that give their only value to the locals that the operands and some
// steps use:
//
//	struct lexer *lexer = parser->lexer;
func (s *site) definitions(before int, steps []step, withCalls bool) []step {
	const several = -1
	f, assignedIn := s.function, map[int64]int{}
	for i := range f.Statements {
		f.Statements[i].Node.Walk(func(n *ir.Node) {
			if (n.Op == ir.Store || n.Op == ir.Update) && n.Args[0].Op == ir.Local {
				local := n.Args[0].Value
				_, isRepeated := assignedIn[local]
				if assignedIn[local] = i; isRepeated || n.Op == ir.Update || n != f.Statements[i].Node {
					assignedIn[local] = several
				}
			}
		})
	}
	var found []int
	var use func(*ir.Node)
	use = func(n *ir.Node) {
		if n.Op != ir.Local || int(n.Value) < f.Parameters || f.Locals[n.Value].InMemory {
			return
		}
		at, ok := assignedIn[n.Value]
		if ok && at != several && at < before && len(found) < maxRecent && !slices.Contains(found, at) &&
			(withCalls || !hasEffects(f.Statements[at].Node.Args[1])) {
			found = append(found, at)
			f.Statements[at].Node.Walk(use)
		}
	}
	s.operands[0].Walk(use)
	s.operands[1].Walk(use)
	for _, earlier := range steps {
		earlier.node.Walk(use)
	}
	slices.Sort(found)
	definitions := make([]step, len(found))
	for i, at := range found {
		definitions[i].node = f.Statements[at].Node
	}
	return definitions
}

func hasEffects(n *ir.Node) (has bool) {
	n.Walk(func(part *ir.Node) {
		has = has || part.Op == ir.Call || part.Op == ir.Store || part.Op == ir.Update || part.Op == ir.Block || part.Op == ir.Unsupported
	})
	return has
}

// preludes returns two things to run before the operands: only the definitions that have no effects, and all that is known to
// come before.
func (s *site) preludes() (plain, whole []step) {
	recent, first := s.recent()
	return s.definitions(s.statement, nil, false), append(s.definitions(first, recent, true), recent...)
}
