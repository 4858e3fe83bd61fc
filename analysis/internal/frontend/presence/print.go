package presence

import (
	"slices"
	"strings"
)

// Directive returns the directive that would ask for the assumptions of a condition, or "" if it has none:
//
//	#ifdef DEBUG
//	#if BOARD == 2 && (defined(A) || !B)
func (c *Condition) Directive() string {
	assumed := slices.DeleteFunc(slices.Clone(c.Clauses()), func(clause Clause) bool { return !clause.Assumed })
	if len(assumed) == 0 {
		return ""
	}
	if tests := assumed[0].Tests; len(assumed) == 1 && len(tests) == 1 && tests[0].Macro != 0 && tests[0].Value == 0 {
		if tests[0].Negated {
			return "#ifndef " + tests[0].Macro.String()
		}
		return "#ifdef " + tests[0].Macro.String()
	}
	clauses := make([]string, len(assumed))
	for i, clause := range assumed {
		tests := make([]string, len(clause.Tests))
		for k, t := range clause.Tests {
			tests[k] = t.text(len(assumed) > 1 || len(tests) > 1)
		}
		clauses[i] = strings.Join(tests, " || ")
		if len(tests) > 1 && len(assumed) > 1 {
			clauses[i] = "(" + clauses[i] + ")"
		}
	}
	return "#if " + strings.Join(clauses, " && ")
}

// text writes a test as C, by itself or as an operand of && or ||.
func (t Test) text(isOperand bool) string {
	macro, spelling := t.Macro.String(), t.Spelling.String()
	switch {
	case t.Macro == 0 && t.Negated:
		return "!(" + spelling + ")"
	case t.Macro == 0 && isOperand && strings.ContainsAny(spelling, "|?"):
		return "(" + spelling + ")"
	case t.Macro == 0:
		return spelling
	case t.Value == 0 && t.Negated:
		return "!defined(" + macro + ")"
	case t.Value == 0:
		return "defined(" + macro + ")"
	case t.Value == Zero && t.Negated:
		return macro
	case t.Value == Zero:
		return "!" + macro
	case t.Negated:
		return macro + " != " + spelling
	}
	return macro + " == " + spelling
}
