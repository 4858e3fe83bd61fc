package fix

import (
	"fmt"
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
)

// selfAssignment mends "i = i++" and "i = ++i % n" where they stand, by leaving one of the two writes.
func (s *site) selfAssignment() []Fix {
	inc, ok := s.increment()
	if !ok {
		return nil
	}
	writes := s.otherWrites(inc)
	if len(writes) != 1 {
		return nil
	}
	assignment := writes[0]
	value := s.Tree.Child(assignment, 1)
	whole, how := s.written(assignment)
	if s.Tree.Node(assignment).Op != token.Assign || how != once || !s.holdsBoth(assignment) ||
		!s.holds(value, inc.id) || !s.spelledAlike(s.Tree.Child(assignment, 0), inc.target) || s.usedTwice(inc, value) ||
		!s.canLeave(inc.whole, once, whole.start) {
		return nil
	}
	sum, ok := s.sum(inc, assignment)
	if !ok {
		if st := s.statement(); st != nil && s.isUnconditional(inc.id) && st.canPrecede(inc.id) {
			return st.move(inc, true)
		}
		return nil
	}
	edit := s.replacement(inc.whole, sum)
	if s.Tree.Unparen(value) == inc.id && s.isDiscarded(assignment) && !comment.MatchString(s.text(whole)) {
		edit = whole.replacedBy(s.text(inc.whole))
	} else if comment.MatchString(s.text(inc.whole)) {
		return nil
	}
	title := fmt.Sprintf("%s %s first, and write it once: %s", inc.verb, quote(inc.name),
		quote(s.edited(whole, []Edit{edit})))
	return []Fix{newFix(title, edit)}
}

// usedTwice reports whether an expression also uses an increment's target elsewhere, where it might expect the
// new value. The test in "i = i < 9 ? i++ : 0" cannot.
func (s *site) usedTwice(inc increment, in syntax.ID) bool {
	for _, use := range s.otherUses(inc, in) {
		meet := use
		for !s.holds(meet, inc.id) {
			meet = s.parents[meet]
		}
		if !s.sequences(meet) || s.holds(s.Tree.Child(meet, 0), inc.id) {
			return true
		}
	}
	return false
}

// sum returns the value that an increment stores, such as "i + 1", in parentheses unless it stands between looser
// operators. A target narrower than int wraps round, so the sum must too. It reports false if that cannot be written.
func (s *site) sum(inc increment, assignment syntax.ID) (string, bool) {
	sum := fmt.Sprintf("%s %s 1", inc.name, inc.sign)
	if !s.isStoredAsItIs(inc.id, assignment) {
		t := s.Info.ValueType(inc.target)
		bits, _ := s.Info.Size(t)
		member, _ := s.Info.Member(s.Tree.Unparen(inc.target))
		all, settled := s.origins(inc.target)
		switch {
		case t.Kind == types.Unknown, !settled, t.IsInteger() && slices.ContainsFunc(all, s.mayChange):
			return "", false
		case member.BitField && member.Bits < bits && t.Kind != types.Bool:
			return fmt.Sprintf("((%s) & %#x)", sum, uint64(1)<<member.Bits-1), t.Unsigned && member.Bits < s.unit.intBits
		case t.IsInteger() && bits < s.unit.intBits:
			cast, written := s.declaration(inc.target, "")
			return fmt.Sprintf("(%s)(%s)", cast, sum), written
		}
	}
	switch parent := s.Tree.Kind(s.parents[inc.id]); {
	case isArgument(s.tokens(inc.id)[0]):
	case parent == syntax.Assign, parent == syntax.Paren, parent == syntax.Conditional,
		(parent == syntax.Call || parent == syntax.Index) && s.Tree.Child(s.parents[inc.id], 0) != inc.id:
		return sum, true
	}
	return "(" + sum + ")", true
}

// isStoredAsItIs reports whether nothing is computed from a value on its way to an assignment.
func (s *site) isStoredAsItIs(id, assignment syntax.ID) bool {
	user, operand := s.user(id)
	return user == assignment || s.Tree.Kind(user) == syntax.Conditional && s.Tree.Child(user, 0) != operand &&
		!s.Info.Type(user).IsFloating() && s.isStoredAsItIs(user, assignment)
}

// isDiscarded reports whether an expression's value is certainly not used.
func (s *site) isDiscarded(id syntax.ID) bool {
	switch user, operand := s.user(id); s.Tree.Kind(user) {
	case syntax.ExprStmt:
		return s.Tree.Kind(s.parents[s.parents[user]]) != syntax.StmtExpr
	case syntax.For:
		return s.Tree.Child(user, 1) != operand
	case syntax.Binary:
		return s.Tree.Node(user).Op == token.Comma && (s.Tree.Child(user, 0) == operand || s.isDiscarded(user))
	default:
		return false
	}
}
