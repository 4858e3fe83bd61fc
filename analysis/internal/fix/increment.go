package fix

import (
	"fmt"

	"seqpoint/analysis/internal/syntax"
	"seqpoint/analysis/internal/token"
)

// increment is a ++ or -- that makes one of the conflicting accesses, and is written out in full.
type increment struct {
	id, target      syntax.ID
	whole, operator extent
	name            string // the target, as written
	verb, sign      string
}

// increment returns the increment of a conflict between two plain accesses. Its target has no side effect of its
// own, so that it can be written twice or not at all.
func (s *site) increment() (inc increment, ok bool) {
	for i, access := range s.accesses {
		id, target := s.user(access)
		if !s.isIncrement(id) || !s.Accesses[i].Write || s.Accesses[1-i].Guarded || s.CallWrites {
			continue
		}
		whole, how := s.written(id)
		name, nameHow := s.written(target)
		operator, isWritten := s.operator(id)
		inc = increment{id, target, whole, operator, s.text(name), "Increment", "+"}
		if s.Tree.Node(id).Op == token.Decrement {
			inc.verb, inc.sign = "Decrement", "-"
		}
		return inc, how == once && nameHow == once && isWritten && s.activity(operand{target, true}) != effectful
	}
	return increment{}, false
}

// otherWrites returns what else in the full expression writes an increment's target, or an object that its address
// is worked out from.
func (s *site) otherWrites(inc increment) (writes []syntax.ID) {
	for id := range s.within(s.root) {
		if id == inc.id || !s.modifies(id) {
			continue
		}
		for part := range s.within(s.Tree.Unparen(inc.target)) {
			if s.spelledAlike(s.Tree.Child(id, 0), part) {
				writes = append(writes, id)
				break
			}
		}
	}
	return writes
}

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
		!s.holds(value, inc.id) || !s.spelledAlike(s.Tree.Child(assignment, 0), inc.target) || s.usedTwice(inc, value) {
		return nil
	}
	edit := s.replacement(inc.whole, s.sum(inc))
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
// new value.
func (s *site) usedTwice(inc increment, in syntax.ID) bool {
	for id := range s.within(in) {
		if s.isLvalue(id) && !s.holds(inc.id, id) && s.spelledAlike(id, inc.target) {
			return true
		}
	}
	return false
}

// sum returns "i + 1" for an increment of i, in parentheses unless it stands between looser operators.
func (s *site) sum(inc increment) string {
	sum := fmt.Sprintf("%s %s 1", inc.name, inc.sign)
	switch parent := s.Tree.Kind(s.parents[inc.id]); {
	case isArgument(s.tokens(inc.id)[0]):
	case parent == syntax.Assign, parent == syntax.Paren, parent == syntax.Conditional,
		(parent == syntax.Call || parent == syntax.Index) && s.Tree.Child(s.parents[inc.id], 0) != inc.id:
		return sum
	}
	return "(" + sum + ")"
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

// moveIncrement gives the only write to an object a statement of its own. The fix that keeps the value of the
// increment itself comes first.
func (s *site) moveIncrement() (fixes []Fix) {
	inc, ok := s.increment()
	st := s.statement()
	if !ok || st == nil || s.Accesses[0].Write && s.Accesses[1].Write || s.isVolatile(s.Tree.Unparen(inc.target)) ||
		len(s.otherWrites(inc)) > 0 || !s.isUnconditional(inc.id) || !st.canPrecede(inc.id) {
		return nil
	}
	moved := []string{s.text(inc.whole) + ";"}
	move := func(when, sees string, before, after []string) Fix {
		title := fmt.Sprintf("%s %s %s the statement (it uses the %s value)", inc.verb, quote(inc.name), when, sees)
		return newFix(title, append(st.surround(before, after, false), s.replacement(inc.operator, ""))...)
	}
	// In C89 no statement may come before a declaration.
	if s.C89 && s.Tree.Kind(st.id) == syntax.Declaration {
		return nil
	}
	fixes = []Fix{move("before", "new", moved, nil)}
	if !st.canBeFollowed() || s.isSequencedBeforeMore(inc.id) {
		return fixes
	}
	after := move("after", "old", nil, moved)
	if s.Tree.Kind(inc.id) == syntax.Postfix {
		return []Fix{after, fixes[0]}
	}
	return append(fixes, after)
}

// isSequencedBeforeMore reports whether other operands of the full expression count on an expression being complete.
func (s *site) isSequencedBeforeMore(id syntax.ID) bool {
	for ; id != s.root; id = s.parents[id] {
		if s.sequences(s.parents[id]) {
			return true
		}
	}
	return false
}
