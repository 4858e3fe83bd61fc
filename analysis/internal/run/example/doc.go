// Package example finds values with which two orderings of an expression give different results, and says what each gives:
//
//	pop() - pop() // with depth = 2, stack = {2, 9}: -7 or 7
//
// It has package trial search for a state (search.go), makes its values small (simplify.go), and runs the events of each ordering one by one from there (run.go).
// A trace of each run tells which values of the state it has read (trace.go). Those get the names that the code knows them by
// (names.go), and each is changed in turn to see whether the results rest on it (given.go). Only what differs between the runs
// is told (outcome.go).
//
// An example holds if the given objects have their values, every other pointer that is followed points to an object of its
// own, and all else is zero. There is none if a run calls a function that is not in sight, or rests on a value without a name.
// The same code gives the same example.
//
// Terms:
//
//   - The scope is the subexpression that is run: the conflict, and the operators that pass on its value.
//   - A schedule is an ordering, perhaps with one write that is completed late.
//   - A cell is a scalar in memory. An input is a cell that a run reads before it writes it.
package example
