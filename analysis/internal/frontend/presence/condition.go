package presence

import (
	"slices"

	"seqpoint/analysis/internal/source"
)

// Test is one question about a macro, or its negation.
type Test struct {
	// Macro is zero for an expression that is not understood. Value is then a digest of its tokens.
	Macro source.Name
	// Value is the digest of what the macro is compared with for equality, or zero if the test is `defined`.
	Value source.Hash
	// Spelling is the text of which Value is the digest, for messages. Equal values have equal spellings, and Zero has none.
	Spelling source.Name
	Negated  bool
}

// Zero is the Value in `X == 0`, of which `#if X` is the negation.
var Zero = ValueOf(source.Intern("0"))

// ValueOf returns the Value that stands for a number or a name.
func ValueOf(spelling source.Name) source.Hash { return source.Hash(0).MixName(spelling) }

func (t Test) not() Test { return Test{t.Macro, t.Value, t.Spelling, !t.Negated} }

// implies takes values that are spelled differently to be different.
func (t Test) implies(other Test) bool {
	switch {
	case t == other:
		return true
	case t.Macro != other.Macro || t.Macro == 0:
		return false
	case t.Value == 0: // a macro that is not defined counts as 0
		return t.Negated && other.Value != 0 && (other.Value == Zero) != other.Negated
	case other.Value == 0: // one that is not 0 is defined
		return !other.Negated && (t.Value == Zero) == t.Negated
	}
	return !t.Negated && other.Negated && t.Value != other.Value
}

// Clause holds if any of its tests does.
type Clause struct {
	Tests []Test
	// Assumed says that it is false with the macros as they are, and only supposed in order to read a branch.
	Assumed bool
}

func (c Clause) implies(other Clause) bool {
	for _, t := range c.Tests {
		if !slices.ContainsFunc(other.Tests, t.implies) {
			return false
		}
	}
	return true
}

// Condition is immutable. The nil condition is that of code which is always compiled.
type Condition struct {
	clauses  []Clause
	hash     source.Hash
	inactive bool
}

// MaxClauses bounds the cost of comparing conditions in deep nests and long chains of #elif.
const MaxClauses = 32

// newCondition takes over clauses. Past the bound it drops the oldest, the assumed ones last.
func newCondition(clauses []Clause) *Condition {
	for len(clauses) > MaxClauses {
		at := max(0, slices.IndexFunc(clauses, func(c Clause) bool { return !c.Assumed }))
		clauses = slices.Delete(clauses, at, at+1)
	}
	if len(clauses) == 0 {
		return nil
	}
	c := &Condition{clauses: clauses}
	for _, clause := range clauses {
		c.hash, c.inactive = c.hash.MixBool(clause.Assumed), c.inactive || clause.Assumed
		for _, t := range clause.Tests {
			c.hash = c.hash.MixName(t.Macro).MixHash(t.Value).MixBool(t.Negated)
		}
	}
	return c
}

// Clauses returns the clauses, which must not be changed.
func (c *Condition) Clauses() []Clause {
	if c == nil {
		return nil
	}
	return c.clauses
}

// Hash is equal for conditions with the same clauses in the same order.
func (c *Condition) Hash() source.Hash {
	if c == nil {
		return 0
	}
	return c.hash
}

// Inactive reports whether the condition is false with the macros as they are.
func (c *Condition) Inactive() bool { return c != nil && c.inactive }

// And returns the condition with more clauses. Where they contradict it, the macro must have been redefined in
// between, and they replace the older clauses.
func (c *Condition) And(more ...Clause) *Condition {
	var added Condition
	for _, clause := range more {
		known := func(old Clause) bool { return old.implies(clause) && (old.Assumed || !clause.Assumed) }
		if !slices.ContainsFunc(c.Clauses(), known) {
			added.clauses = append(added.clauses, clause)
		}
	}
	if len(added.clauses) == 0 {
		return c
	}
	outdated := func(old Clause) bool { return added.Refutes(old) && (!old.Assumed || assumesAny(added.clauses)) }
	return newCondition(append(slices.DeleteFunc(slices.Clone(c.Clauses()), outdated), added.clauses...))
}

func assumesAny(clauses []Clause) bool {
	return slices.ContainsFunc(clauses, func(c Clause) bool { return c.Assumed })
}

// Without drops what the condition has found out, rather than assumed, about a macro that is being redefined.
func (c *Condition) Without(macro source.Name) *Condition {
	about := func(clause Clause) bool {
		return !clause.Assumed && slices.ContainsFunc(clause.Tests, func(t Test) bool { return t.Macro == macro })
	}
	if !slices.ContainsFunc(c.Clauses(), about) {
		return c
	}
	return newCondition(slices.DeleteFunc(slices.Clone(c.clauses), about))
}

// Implies reports whether a clause is true wherever the condition is.
func (c *Condition) Implies(clause Clause) bool {
	return slices.ContainsFunc(c.Clauses(), func(own Clause) bool { return own.implies(clause) })
}

// Refutes reports whether a clause is false wherever the condition is true.
func (c *Condition) Refutes(clause Clause) bool {
	for _, t := range clause.Tests {
		if !c.Implies(Clause{Tests: []Test{t.not()}}) {
			return false
		}
	}
	return true
}

// Excludes reports whether code under the two conditions is never compiled together.
func (c *Condition) Excludes(other *Condition) bool {
	return c != nil && other != nil &&
		(slices.ContainsFunc(other.clauses, c.Refutes) || slices.ContainsFunc(c.clauses, other.Refutes))
}
