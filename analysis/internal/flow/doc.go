// Package flow reduces one function to what its callers could notice, without knowing any other function.
//
// Analyze walks the function's blocks once, in reverse postorder, and leaves:
//
//   - segments, the nodes of a control-flow graph in which &&, || and ?: branch too;
//   - steps, which are the calls and the accesses to memory, with places in terms of the function's entry;
//   - a def-use graph, which says which parameters, reads and calls each value is computed from;
//   - facts, which say what local pointers hold when a full expression starts.
//
// A local variable whose address is never taken has no steps: the walk substitutes its value, as SSA form would.
package flow
