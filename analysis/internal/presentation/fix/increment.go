package fix

import (
	"fmt"
	"slices"

	"seqpoint/analysis/internal/frontend/syntax"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/frontend/types"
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

// moveIncrement gives the only write to an object a statement of its own. The fix that keeps the value of the
// increment itself comes first.
func (st *statement) moveIncrement() (fixes []Fix) {
	inc, ok := st.increment()
	if !ok || st.Accesses[0].Write && st.Accesses[1].Write || !st.canSplit(inc) ||
		len(st.otherWrites(inc)) > 0 || !st.isUnconditional(inc.id) || !st.canPrecede(inc.id) {
		return nil
	}
	before := st.move(inc, true)
	if !st.canBeFollowed() || st.isAwaited(inc) {
		return before
	}
	if st.Tree.Kind(inc.id) == syntax.Postfix {
		return append(st.move(inc, false), before...)
	}
	return append(before, st.move(inc, false)...)
}

// canSplit reports whether an increment may become a read and a separate statement that reach the same object. An atomic
// one would lose its point, and a call may change the index in counts[k]++.
func (st *statement) canSplit(inc increment) bool {
	if st.Info.Type(inc.target).Quals&(types.Volatile|types.Atomic) != 0 {
		return false
	}
	for id := range st.within(st.root) {
		if st.Tree.Kind(id) == syntax.Call && !st.isPure(id) && !st.holds(id, inc.id) {
			return st.activity(operand{inc.target, true}) == inert
		}
	}
	return true
}

// move returns the fix that puts an increment before or after the statement, if there is room for it.
func (st *statement) move(inc increment, first bool) []Fix {
	// Even the last declaration may get others after it, from the fix for the next statement.
	if st.Tree.Kind(st.id) == syntax.Declaration && !st.mixesDeclarations() {
		st.refuse("the increment would come among declarations, which this file keeps before its statements")
		return nil
	}
	when, sees := "before", "new"
	before, after := []string{st.text(inc.whole) + ";"}, []string(nil)
	if !first {
		when, sees, before, after = "after", "old", after, before
	}
	edits, ok := st.surround(before, after, false)
	if !ok {
		return nil
	}
	title := fmt.Sprintf("%s %s %s the statement (it uses the %s value)", inc.verb, quote(inc.name), when, sees)
	return []Fix{newFix(title, append(edits, st.replacement(inc.operator, ""))...)}
}

// isMoveExpected reports whether the first fix of moveIncrement is what a reader takes the expression to mean: it
// keeps the increment's own value, and agrees with reading from left to right unless the two meet at an assignment.
// No move does that for n * f(--n).
func (st *statement) isMoveExpected() bool {
	inc, _ := st.increment()
	postfix := st.Tree.Kind(inc.id) == syntax.Postfix
	if postfix && (!st.canBeFollowed() || st.isAwaited(inc)) {
		return false
	}
	uses := append(st.otherUses(inc, st.root), st.accesses[:]...)
	return st.meetsAtAssignment() || !slices.ContainsFunc(uses, func(use syntax.ID) bool {
		return !st.holds(inc.id, use) && (st.position(use) > st.position(inc.id)) == postfix
	})
}

// otherUses returns the lvalues in an expression that are spelled as an increment's target is.
func (s *site) otherUses(inc increment, in syntax.ID) (uses []syntax.ID) {
	for id := range s.within(in) {
		if s.isLvalue(id) && !s.holds(inc.id, id) && s.spelledAlike(id, inc.target) {
			uses = append(uses, id)
		}
	}
	return uses
}

// isAwaited reports whether the rest of the full expression may count on an increment being complete: it comes before
// a sequence point, or is in the argument of a call that could read or free its target, as in fin(p->n++, p->n, p).
func (s *site) isAwaited(inc increment) bool {
	for id := inc.id; id != s.root; id = s.parents[id] {
		if s.sequences(s.parents[id]) || s.Tree.Kind(s.parents[id]) == syntax.Call && !s.isPrivate(inc.target) {
			return true
		}
	}
	return false
}
