package symbolic

import "seqpoint/analysis/internal/source"

// The operators that have a meaning in the analysis. Any other is a function of its operands and no more.
var (
	Plus       = source.Intern("+")
	Minus      = source.Intern("-")
	Times      = source.Intern("*")
	Remainder  = source.Intern("%")
	ShiftLeft  = source.Intern("<<")
	ShiftRight = source.Intern(">>")
	BitAnd     = source.Intern("&")
	BitOr      = source.Intern("|")
	Xor        = source.Intern("^")
	Complement = source.Intern("~")
	Equal      = source.Intern("==")
	Unequal    = source.Intern("!=")
	Less       = source.Intern("<")
	LessEqual  = source.Intern("<=")
	More       = source.Intern(">")
	MoreEqual  = source.Intern(">=")
	And        = source.Intern("&&")
	Or         = source.Intern("||")
	Not        = source.Intern("!")
	Dot        = source.Intern(".")

	// Question and Colon spell c ? a : b as Question(c, Colon(a, b)).
	Question = source.Intern("?")
	Colon    = source.Intern(":")

	// HasLetter is a notional test: the string on its left has the character on its right.
	HasLetter = source.Intern("has")

	// InLoop is a notional unary operator. It stands for any value of a variable that a loop changes, and its
	// operand is the value before the loop.
	InLoop = source.Intern("…")
	// AtFirst is like InLoop, for a variable that may later hold anything at all, and not only an offset from that.
	AtFirst = source.Intern("at first ")
)

// Commutes reports whether a binary operator gives the same result with its operands swapped.
func Commutes(operator source.Name) bool {
	return Associates(operator) || operator == Equal || operator == Unequal
}

// Associates reports whether the operands of a chain such as a + b + c may be taken in any order.
func Associates(operator source.Name) bool {
	switch operator {
	case Plus, Times, BitAnd, BitOr, Xor:
		return true
	}
	return false
}

// Compares reports whether an operator is one of the six comparisons.
func Compares(operator source.Name) bool { return relationsByOperator[operator] != 0 }
