package explain

import (
	"strings"

	"seqpoint/analysis/internal/codes"
	"seqpoint/analysis/internal/core/order"
)

// rule is a reason for a verdict, with the clause that gives it in the C standard and in N908. N926's clause comes
// with each path.
type rule struct{ c11, n908, text string }

var rules = map[order.Reason]rule{
	order.ReasonAlone:     {"6.5p2", "S.3.3", "an object that is accessed once has no conflict"},
	order.ReasonBothRead:  {"6.5p2", "S.3.3", "two reads may come in any order"},
	order.ReasonReadFirst: {"6.5p1", "S.3.3", "a read that a write depends on always comes before it"},
	order.ReasonSequencePoint: {
		"5.1.2.3p3", "S.3.3", "a sequence point completes every side effect that comes before it",
	},
	order.ReasonExclusive: {"6.5.15p4", "S.3.1", "operands that are never both evaluated cannot conflict"},
	order.ReasonSingleEvaluation: {
		"6.5.16.2p3", "", "no call comes between the read and the write of a compound assignment or an increment",
	},
	order.ReasonSticky:      {"", "", "setting a floating-point flag twice leaves the same state in either order"},
	order.ReasonOverwritten: {"", "S.3.3", "the order of two writes does not matter if a third always follows them"},
	order.ReasonNoSequencePoint: {
		"6.5p2", "S.3.3",
		"a write is complete only at the next sequence point, and until then another access to the object is undefined",
	},
	order.ReasonGuarded: {
		"6.5.2.2p10", "S.3.3", "the compiler may run a called function before or after the other operands",
	},
	order.ReasonElements: {
		"6.7.9p23", "S.4.1", "the elements of an initializer list may be evaluated in any order",
	},
	order.ReasonUnordered: {
		"6.5p2", "S.3.3",
		"it is undefined to write an object and access it again with nothing to order the two",
	},
	order.ReasonVolatile: {
		"5.1.2.3p2", "S.3.3", "each access to a volatile object is a side effect, so their order can be observed",
	},
	order.ReasonFlags: {
		"", "S.4.3", "it is unspecified which flags are set by operations with no sequence point between",
	},
	order.ReasonSignal: {
		"", "S.4.2", "a signal handler runs as if it were called at any place among the expression's events",
	},
}

// ruleOf states the rule that decides a path, under its clause in the model.
func (e *Expression) ruleOf(path order.Path) phrase {
	return phrasef("Rule (%s): %s.", e.clause(path), rules[path.Why].text)
}

// ruleFor is ruleOf for the path of a conflict.
func (e *Expression) ruleFor(c order.Conflict) phrase {
	path := e.j.Path(c.First, c.Second)
	line := e.ruleOf(path)
	if c.Code == codes.FenvOrder && path.Why != order.ReasonFlags {
		line += " The floating-point flags and modes count as objects (N908 S.4.3)."
	}
	return line
}

// clause cites the model's own text, and then N926's rule if it has one for the case.
func (e *Expression) clause(path order.Path) string {
	own := ""
	switch r := rules[path.Why]; {
	case e.j.Model.Name == order.C11.Name && r.c11 != "":
		own = "C11 " + r.c11
	case r.n908 != "" && (e.j.Model.Name != order.N926.Name || !isN926Rule(path.Rule)):
		own = "N908 " + r.n908
	}
	switch {
	case own == "":
		return "N926 " + path.Rule
	case isN926Rule(path.Rule):
		return own + "; N926 " + path.Rule
	}
	return own
}

// isN926Rule tells "R.2.3" and "11.1" from a clause that names another document.
func isN926Rule(clause string) bool { return !strings.Contains(clause, " ") }
