// Package presence describes under which settings of macros a piece of code is compiled: its presence condition.
//
//	#if defined(A) && (B || C) // two clauses, the second with two tests
//
// A condition is a conjunction of clauses, each a disjunction of tests of macros. Conditions are compared clause by
// clause, without a solver, so two count as compatible unless they plainly contradict each other.
//
// A clause is assumed if it is false with the macros as they are, and a condition with such a clause is inactive. Where
// a name has several definitions, Choose picks those that share the most assumptions with the code that uses it.
package presence
