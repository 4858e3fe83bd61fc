package order

import (
	"slices"

	"seqpoint/analysis/internal/core/symbolic"
	"seqpoint/analysis/internal/source"
)

// Syntax is where a node stands in the source, and how its operator is written. Tokens count from the start of the
// full expression.
type Syntax struct {
	source.Span
	At   int32       // the operator's token; for a call its opening parenthesis
	Text source.Name // the operator, such as "+=", "[]", "->" or "(int)"; for a leaf, its spelling
}

// NodeID is an index into Expr.Nodes.
type NodeID int32

// NoNode stands for a node that does not exist.
const NoNode NodeID = -1

// Op is an operator of the canonical form (N908 S.3.1).
type Op uint8

// The operators, each with its operands and its event, if it has one.
const (
	OpConstant    Op = iota // a leaf without events: a constant, or an operand that is not evaluated
	OpObject                // an identifier, as an lvalue or a function designator
	OpDeref                 // *pointer; e1[e2] is *(e1 + e2), and e->m is (*e).m
	OpMember                // operand.member
	OpLiteral               // a compound literal: the sizes in its type name, then its OpList
	OpRead                  // $lvalue: an R event
	OpAddress               // &lvalue or @lvalue
	OpOperator              // any operator that evaluates its operands in no order and has no event
	OpAssign                // lvalue, value: a W event
	OpCompound              // an implied OpRead, value: a W event
	OpIncrement             // an implied OpRead: a W event
	OpCall                  // function, arguments: an F event
	OpBlock                 // the full expressions of a statement expression: one F event that guards all of theirs
	OpComma                 // left, right: an S event between them
	OpAnd                   // left, right: an S event after left
	OpOr                    // the same, also for left ?: right
	OpConditional           // condition, then, else: an S event after the condition
	OpList                  // the elements of an initializer list, then perhaps an OpStore
	OpStore                 // a leaf: the W event by which a list fills its object, if the list also accesses it
	OpInitialize            // value: says that Place starts out with Value; no event
	OpRaise                 // a floating-point operation under FENV_ACCESS ON: a W event on FloatFlags
)

// Node is one operator or leaf of an Expr.
type Node struct {
	Syntax
	Op        Op
	Implied   bool      // it is the OpRead that an OpCompound or OpIncrement implies
	Signature Signature // of the function that an OpCall calls
	First     NodeID    // its subtree is the nodes from First up to itself
	Parent    NodeID    // NoNode for the root
	// Place is what an lvalue designates, or what the node reads, writes or initialises; otherwise nil.
	Place *symbolic.Place
	// Value is the node's result; nil for an lvalue. A load in it means what the place held when it was read.
	Value *symbolic.Value
	// Stored is what an OpAssign, OpCompound, OpIncrement or OpInitialize leaves in Place.
	Stored *symbolic.Value
}

// Expr is an immutable full expression in canonical form.
type Expr struct {
	// Nodes are in post-order: operands from left to right, then their operator. That is one permitted order of
	// evaluation, except that it has both arms of each conditional.
	Nodes []Node
	// FenvAccess is set if the expression stands under #pragma STDC FENV_ACCESS ON.
	FenvAccess bool

	needs Needs
}

// Root returns the node of the whole expression.
func (e *Expr) Root() NodeID { return NodeID(len(e.Nodes) - 1) }

// Operands returns a node's operands from left to right.
func (e *Expr) Operands(n NodeID) []NodeID { return e.AppendOperands(nil, n) }

// AppendOperands appends a node's operands to a slice, from left to right.
func (e *Expr) AppendOperands(to []NodeID, n NodeID) []NodeID {
	start := len(to)
	for operand := n - 1; operand >= e.Nodes[n].First; operand = e.Nodes[operand].First - 1 {
		to = append(to, operand)
	}
	slices.Reverse(to[start:])
	return to
}

// Contains reports whether inner is n or lies below it.
func (e *Expr) Contains(n, inner NodeID) bool { return e.Nodes[n].First <= inner && inner <= n }

// isFirstOperand reports whether n is the leftmost operand of its parent.
func (e *Expr) isFirstOperand(n NodeID) bool {
	node := &e.Nodes[n]
	return node.Parent != NoNode && e.Nodes[node.Parent].First == node.First
}

// Writes reports whether the operator is an assignment, increment or decrement.
func (op Op) Writes() bool { return op == OpAssign || op == OpCompound || op == OpIncrement }

// Sequences reports whether the operator has a sequence point after its first operand.
func (op Op) Sequences() bool { return op == OpComma || op.Branches() }

// Branches reports whether the operator's first operand decides which of the others is evaluated.
func (op Op) Branches() bool { return op == OpAnd || op == OpOr || op == OpConditional }

// Needs says what judging an expression could depend on. With no bit set it is well-defined in every program and
// model, so it need be neither judged nor kept.
type Needs uint8

// The reasons to judge an expression.
const (
	// NeedsJudging: its own accesses may conflict, certainly or possibly, given the Oracle's facts about pointers.
	NeedsJudging Needs = 1 << iota
	// NeedsCalls: a call is unordered with another call or an access, so the effects of functions matter.
	NeedsCalls
	// NeedsHandlers: it may access an object of static storage twice, which matters if a signal handler writes it.
	NeedsHandlers
)

// Needs returns the reasons to judge the expression. It costs nothing.
func (e *Expr) Needs() Needs { return e.needs }

// NeedsGiven is Needs, given a test for the places that no call can reach.
func (e *Expr) NeedsGiven(private func(*symbolic.Place) bool) Needs {
	if e.needs&NeedsCalls == 0 {
		return e.needs
	}
	return e.findNeeds(private)
}

// Consumer returns the node that uses the value of n, looking through the operators that only pass it on. It returns
// NoNode if the value is thrown away, and one more than Root if it is the value of the whole expression.
func (e *Expr) Consumer(n NodeID) NodeID {
	const maxClimb = 16
	for range maxClimb {
		parent := e.Nodes[n].Parent
		if parent == NoNode {
			return n + 1
		}
		switch op, first := e.Nodes[parent].Op, e.isFirstOperand(n); {
		case op == OpComma && first, op == OpBlock && n != parent-1, op == OpOperator && e.Nodes[parent].Text == voidCast:
			return NoNode
		case op == OpBlock, op.Sequences() && !first:
			n = parent
		default:
			return parent
		}
	}
	return n
}

var voidCast = source.Intern("(void)")

// Signature is what the declaration of a called function says about its parameters and result. The zero value says
// nothing, as for a function that is undeclared or has no prototype.
type Signature struct {
	Declared, Variadic bool
	Void, Pointer      bool  // it returns nothing, or a pointer
	Parameters         uint8 // how many, up to 255
	// Pointers has a bit for each of the first parameters that is a pointer, and Mutable for each that points to
	// something which is not const. Those of an Unknown type count as pointers.
	Pointers, Mutable, Unknown uint16
	Untyped                    uint16 // those that are void *
}

// Hash is a digest of the signature.
func (s Signature) Hash() source.Hash {
	h := source.Hash(s.Parameters).Mix(uint64(s.Pointers)<<16 | uint64(s.Mutable))
	return h.MixBool(s.Declared).MixBool(s.Variadic).MixBool(s.Void).MixBool(s.Pointer).Mix(uint64(s.Unknown)<<16 | uint64(s.Untyped))
}
