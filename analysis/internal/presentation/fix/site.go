package fix

import (
	"iter"
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// site is a fault, placed in its tree.
type site struct {
	*Function
	Fault
	root     syntax.ID // the full expression
	accesses [2]syntax.ID
	assigned map[source.Name]bool // the variables that the full expression writes
	reason   string               // see refuse
}

// findRoot reports false if the accesses do not lie in one expression, as when one is the object being declared,
// or if that expression is too large.
func (s *site) findRoot() bool {
	for i, access := range s.Accesses {
		s.accesses[i] = s.lowestAround(access.Span)
	}
	s.root = s.accesses[0]
	for s.isOperand(s.parents[s.root]) {
		s.root = s.parents[s.root]
	}
	switch {
	case !s.isOperand(s.root) || !s.holds(s.root, s.accesses[1]):
		return s.refuse("the two accesses are not operands of one expression")
	case s.size(s.root) > maxTokens:
		return s.refuse("the expression has more than %d tokens", maxTokens)
	}
	s.assigned = map[source.Name]bool{}
	for id := range s.within(s.root) {
		if target := s.Tree.Unparen(s.Tree.Child(id, 0)); s.modifies(id) && s.Tree.Kind(target) == syntax.Name {
			s.assigned[s.Tree.Name(target)] = true
		}
	}
	return true
}

func (s *site) size(id syntax.ID) int32 { return s.span(id).End - s.span(id).Start }

func (s *site) tokens(id syntax.ID) []token.Token {
	return s.Tree.Tokens[s.span(id).Start:s.span(id).End]
}

func covers(outer, inner source.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// holds reports whether inner is outer or lies below it.
func (s *site) holds(outer, inner syntax.ID) bool {
	return inner != syntax.None && inner <= outer && covers(s.span(outer), s.span(inner))
}

// holdsBoth reports whether both conflicting accesses lie in a node.
func (s *site) holdsBoth(id syntax.ID) bool {
	return s.holds(id, s.accesses[0]) && s.holds(id, s.accesses[1])
}

// meeting returns the lowest node that holds both accesses.
func (s *site) meeting() syntax.ID {
	id := s.accesses[0]
	for !s.holdsBoth(id) {
		id = s.parents[id]
	}
	return id
}

// meetsAtAssignment reports whether the accesses are on the two sides of an assignment.
func (s *site) meetsAtAssignment() bool { return s.Tree.Kind(s.meeting()) == syntax.Assign }

// within yields a node and all below it.
func (s *site) within(id syntax.ID) iter.Seq[syntax.ID] {
	return func(yield func(syntax.ID) bool) {
		for pending := []syntax.ID{id}; len(pending) > 0; {
			next := pending[len(pending)-1]
			if pending = append(pending[:len(pending)-1], s.Tree.Children(next)...); !yield(next) {
				return
			}
		}
	}
}

// user returns the node that takes an expression as its operand, through any parentheses, and that operand.
func (s *site) user(id syntax.ID) (user, operand syntax.ID) {
	for s.Tree.Kind(s.parents[id]) == syntax.Paren {
		id = s.parents[id]
	}
	return s.parents[id], id
}

// spelledAlike reports whether two expressions have the same tokens, but for parentheses around them.
func (s *site) spelledAlike(a, b syntax.ID) bool {
	return slices.EqualFunc(s.tokens(s.Tree.Unparen(a)), s.tokens(s.Tree.Unparen(b)),
		func(x, y token.Token) bool { return x.Text == y.Text })
}
