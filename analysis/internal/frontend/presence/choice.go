package presence

import (
	"cmp"
	"slices"
)

// Fit says how well a definition suits the code that uses it. An active definition has the zero Fit.
type Fit struct {
	Shared  int // the definition's assumptions that hold for the user too
	Missing int // its other assumptions
}

// Fit rates a definition for a user under c. It reports false if they exclude each other.
func (c *Condition) Fit(definition *Condition) (fit Fit, ok bool) {
	if c.Excludes(definition) {
		return Fit{}, false
	}
	for _, clause := range definition.Clauses() {
		switch {
		case !clause.Assumed:
		case c.Inactive() && c.Implies(clause):
			fit.Shared++
		default:
			fit.Missing++
		}
	}
	return fit, true
}

// Certain reports whether the definition is compiled whenever its user is, with all other macros as they are.
func (f Fit) Certain() bool { return f.Missing == 0 }

// Compare is positive if f is the better fit.
func (f Fit) Compare(other Fit) int {
	return cmp.Or(cmp.Compare(f.Shared, other.Shared), cmp.Compare(other.Missing, f.Missing))
}

// Choose returns the definitions that a user under c may mean, in their order. If they are certain, they are all
// compiled with the user. Otherwise they are rivals, between which only further macros decide.
func Choose[T any](c *Condition, definitions []T, conditionOf func(T) *Condition) (chosen []T, certain bool) {
	var best Fit
	for _, d := range definitions {
		fit, ok := c.Fit(conditionOf(d))
		switch {
		case !ok:
		case chosen == nil || fit.Shared > best.Shared || fit.Shared == best.Shared && fit.Certain() && !best.Certain():
			chosen, best = append(chosen[:0], d), fit
		case fit.Shared == best.Shared && fit.Certain() == best.Certain():
			chosen = append(chosen, d)
		}
	}
	return slices.Clip(chosen), chosen != nil && best.Certain()
}
