package fix

import (
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

// operand is an expression as its operator uses it.
type operand struct {
	id syntax.ID
	// designated is set for an lvalue that is not read: only its address is worked out.
	designated bool
}

func (s *site) isIncrement(id syntax.ID) bool {
	n := s.Tree.Node(id)
	return (n.Kind == syntax.Unary || n.Kind == syntax.Postfix) && (n.Op == token.Increment || n.Op == token.Decrement)
}

// modifies reports whether a node writes its first operand.
func (s *site) modifies(id syntax.ID) bool {
	return s.Tree.Kind(id) == syntax.Assign || s.isIncrement(id)
}

// sequences reports whether a node has a sequence point after its first operand.
func (s *site) sequences(id syntax.ID) bool {
	n := s.Tree.Node(id)
	return n.Kind == syntax.Conditional ||
		n.Kind == syntax.Binary && (n.Op == token.AndAnd || n.Op == token.OrOr || n.Op == token.Comma)
}

func (s *site) isLvalue(id syntax.ID) bool {
	switch n := s.Tree.Node(id); n.Kind {
	case syntax.Name, syntax.Index, syntax.Member:
		return true
	default:
		return n.Kind == syntax.Unary && n.Op == token.Star
	}
}

// operands returns, from left to right, the operands that are certainly evaluated and that nothing in the node
// must precede.
func (s *site) operands(of operand) []operand {
	n, children := s.Tree.Node(of.id), s.Tree.Children(of.id)
	switch n.Kind {
	case syntax.Paren:
		return []operand{{children[0], of.designated}}
	case syntax.Cast, syntax.CompoundLiteral:
		children = children[1:]
	case syntax.Designated, syntax.Conditional:
		children = children[:1]
	case syntax.Binary:
		if s.sequences(of.id) {
			children = children[:1]
		}
	case syntax.Call:
		if builtin := s.Info.Builtin(of.id); builtin != types.NoBuiltin && builtin != types.Identity {
			return nil
		}
	case syntax.Unary, syntax.Postfix, syntax.Assign, syntax.Index, syntax.Member, syntax.InitList:
	default:
		return nil
	}
	operands := make([]operand, len(children))
	for i, child := range children {
		kind := s.Info.Type(child).Kind
		operands[i] = operand{child, kind == types.Array || kind == types.Function}
	}
	if s.modifies(of.id) || n.Kind == syntax.Unary && n.Op == token.Amp ||
		n.Kind == syntax.Member && n.Op == token.Dot {
		operands[0].designated = true
	}
	return operands
}

// isUnconditional reports whether an expression is evaluated whenever its full expression is, with nothing that
// must come before it.
func (s *site) isUnconditional(id syntax.ID) bool {
	for ; id != s.root; id = s.parents[id] {
		if !slices.ContainsFunc(s.operands(operand{id: s.parents[id]}), func(o operand) bool { return o.id == id }) {
			return false
		}
	}
	return true
}

// activity is how much it matters when an operand is evaluated.
type activity uint8

const (
	inert     activity = iota // not at all
	reading                   // it reads what another operand may change
	effectful                 // it may change something
)

// ownActivity leaves out the activity of the operands.
func (s *site) ownActivity(o operand) activity {
	switch kind := s.Tree.Kind(o.id); {
	case s.Info.IsConstant(o.id):
		return inert
	case kind == syntax.Call && s.isPure(o.id):
		return reading
	case kind == syntax.Call, kind == syntax.StmtExpr, kind == syntax.Generic, kind == syntax.ComplexPart,
		s.modifies(o.id), s.sequences(o.id) && s.hasEffects(o.id):
		return effectful
	case s.sequences(o.id), kind == syntax.Sizeof && s.Info.Type(s.Tree.Child(o.id, 0)).IsVariableArray():
		return reading
	case !s.isLvalue(o.id) || o.designated:
		return inert
	case s.isVolatile(o.id):
		return effectful
	case kind == syntax.Name && s.isStable(o.id):
		return inert
	default:
		return reading
	}
}

func (s *site) activity(o operand) activity {
	most := s.ownActivity(o)
	for _, inner := range s.operands(o) {
		if most < effectful {
			most = max(most, s.activity(inner))
		}
	}
	return most
}

// hasEffects looks at all the operands, also those that may be skipped.
func (s *site) hasEffects(id syntax.ID) bool {
	for inner := range s.within(id) {
		if s.modifies(inner) || s.Tree.Kind(inner) == syntax.Call && !s.isPure(inner) || s.isVolatile(inner) {
			return true
		}
	}
	return false
}

func (s *site) isVolatile(id syntax.ID) bool {
	return s.isLvalue(id) && s.Info.Type(id).Quals&types.Volatile != 0
}

func (s *site) isPure(call syntax.ID) bool {
	return s.attributes(call)&(types.Pure|types.ConstFunc) != 0
}

// attributes returns those of the function that a call names.
func (s *site) attributes(call syntax.ID) types.Attributes {
	if callee := s.Info.Symbol(s.Tree.Unparen(s.Tree.Child(call, 0))); callee != nil {
		return callee.Attributes
	}
	return 0
}

// isStable reports whether nothing in the full expression can change what a name holds: it is constant, or a local
// variable that is not written there and whose address is never taken.
func (s *site) isStable(name syntax.ID) bool {
	symbol := s.Info.Symbol(name)
	switch {
	case slices.Contains(s.accesses[:], name):
		return false
	case symbol.Class != types.Object || symbol.Type.Quals&types.Const != 0:
		return true
	}
	return s.isPrivate(name) && !s.assigned[symbol.Name]
}

// isPrivate reports whether an expression is a local scalar that no call can reach.
func (s *site) isPrivate(id syntax.ID) bool {
	symbol := s.Info.Symbol(s.Tree.Unparen(id))
	return symbol != nil && (symbol.Storage == types.Automatic || symbol.Storage == types.Parameter) &&
		!symbol.Type.IsRecord() && !s.exposed[symbol.Name]
}
