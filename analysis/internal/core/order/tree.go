package order

// position is where a node stands among its ancestors.
type position struct {
	depth int32
	jump  NodeID // an ancestor, spaced so that any other is O(log n) jumps away (Myers's skew-binary pointers)
	// fence is the lowest ancestor whose sequence point follows the node's event. Below it a write is pending, which
	// is to say locked in Krebbers's local semantics. It is past the root if there is none.
	fence NodeID
	arm   NodeID // the lowest conditionally evaluated operand that holds the node, or NoNode
	block NodeID // the outermost statement expression strictly above it, or NoNode
}

// tree answers questions about the shape of an expression.
type tree struct {
	*Expr
	at []position
}

func newTree(e *Expr) tree {
	t := tree{e, make([]position, len(e.Nodes))}
	root := e.Root()
	t.at[root] = position{jump: root, fence: root + 1, arm: NoNode, block: NoNode}
	for n := root - 1; n >= 0; n-- {
		parent := e.Nodes[n].Parent
		op, first, at := e.Nodes[parent].Op, e.isFirstOperand(n), t.at[parent]
		if up := t.at[at.jump]; at.depth-up.depth == up.depth-t.at[up.jump].depth {
			at.jump = up.jump
		} else {
			at.jump = parent
		}
		at.depth++
		if op.guards() || op.Sequences() && first {
			at.fence = parent
		}
		if op.Branches() && !first {
			at.arm = n
		}
		if op == OpBlock && at.block == NoNode {
			at.block = parent
		}
		t.at[n] = at
	}
	return t
}

// meet returns the lowest node that contains both a and b.
func (t *tree) meet(a, b NodeID) NodeID {
	for !t.Contains(a, b) {
		if jump := t.at[a].jump; !t.Contains(jump, b) {
			a = jump
		} else {
			a = t.Nodes[a].Parent
		}
	}
	return a
}

// operandHolding returns the operand of n that contains a node below n.
func (t *tree) operandHolding(n, inner NodeID) NodeID {
	for t.Nodes[inner].Parent != n {
		inner = t.Nodes[inner].Parent
	}
	return inner
}

// firstOperand returns the leftmost operand of a node that has few.
func (e *Expr) firstOperand(n NodeID) NodeID {
	operand := n - 1
	for !e.isFirstOperand(operand) {
		operand = e.Nodes[operand].First - 1
	}
	return operand
}

// evaluatedWhen returns the truth of the condition under which an arm is evaluated.
func (e *Expr) evaluatedWhen(arm NodeID) bool {
	parent := e.Nodes[arm].Parent
	return e.Nodes[parent].Op == OpAnd || e.Nodes[parent].Op == OpConditional && arm != parent-1
}

// inOppositeArms reports whether a, and after it b, lie in the two arms of the node at which they meet.
func (e *Expr) inOppositeArms(a, meet NodeID) bool {
	return e.Nodes[meet].Op == OpConditional && a > e.firstOperand(meet)
}

// guards reports whether the operator's accesses are indivisible, and fenced by sequence points (N926 5.2).
func (op Op) guards() bool { return op == OpCall || op == OpBlock }
