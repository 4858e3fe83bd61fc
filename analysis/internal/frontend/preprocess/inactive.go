package preprocess

import (
	"slices"

	"seqpoint/analysis/internal/frontend/presence"
	"seqpoint/analysis/internal/frontend/token"
	"seqpoint/analysis/internal/source"
)

// Inactive branches are read in two ways. One that starts between items is read in line, and what it
// defines is kept apart (see meaning.go). One inside a function of the main file is read by going over the whole stretch
// again with other choices, which gives a variant of the function. A system header's are not read.

var otherLanguages = []source.Name{
	source.Intern("__cplusplus"), source.Intern("c_plusplus"), source.Intern("__OBJC__"),
	source.Intern("__ASSEMBLER__"), source.Intern("__ASSEMBLY__"),
	// What only a checker or a generator of documentation reads is never run.
	source.Intern("__CHECKER__"), source.Intern("__clang_analyzer__"), source.Intern("__COVERITY__"),
	source.Intern("DOXYGEN"), source.Intern("__DOXYGEN__"),
}

// languageTest returns +1 if a condition asks for a language other than C, as #ifdef __cplusplus does. It returns -1 if
// it only asks for C, as #ifndef __ASSEMBLER__ does, and otherwise 0.
func languageTest(condition []token.Token, negated bool) int {
	at := slices.IndexFunc(condition, func(t token.Token) bool { return slices.Contains(otherLanguages, t.Text) })
	if at < 0 {
		return 0
	}
	for _, t := range slices.Backward(condition[:at]) {
		if t.Kind == token.Not {
			negated = !negated
		} else if t.Kind != token.LParen && t.Text != nameDefined {
			break
		}
	}
	switch {
	case negated && !hasKind(condition, token.AndAnd):
		return -1
	case !negated && (hasKind(condition, token.AndAnd) || !hasKind(condition, token.OrOr)):
		return 1
	default:
		return 0
	}
}

func hasKind(tokens []token.Token, kind token.Kind) bool {
	return slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind == kind })
}

// isZero recognises the conditions that comment code out: `0`, `(0)`, `0 && X` and `X && 0`.
func isZero(condition []token.Token) bool {
	if hasKind(condition, token.OrOr) {
		return false
	}
	before, zero := token.AndAnd, false
	for _, t := range condition {
		if zero && t.Kind == token.AndAnd {
			return true
		}
		if t.Kind.Nesting() == 0 {
			zero, before = before == token.AndAnd && t.Text.String() == "0", t.Kind
		}
	}
	return zero
}

// branchCondition returns the condition of the branch being read.
func (r *reader) branchCondition() *presence.Condition {
	return state{conditional: r.conditional, base: r.base}.condition()
}

// context returns all that is known and assumed of the macros, which in a variant is more than the branch says.
func (r *reader) context() *presence.Condition {
	branch, v := r.branchCondition(), r.variant
	if v == nil {
		return branch
	}
	if v.context == nil || v.branch != branch {
		v.branch, v.context = branch, v.condition.And(branch.Clauses()...)
	}
	return v.context
}

func (r *reader) isInactive() bool { return r.context().Inactive() }
