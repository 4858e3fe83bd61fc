// Package flow reduces one function to what its callers could notice, without knowing any other function.
//
// Analyze walks the function's blocks once, in reverse postorder. It keeps the value of each local whose address is
// never taken, and substitutes it as SSA form would. At the head of a loop it forgets what the loop may change, so it
// needs no fixed point. For
//
//	int next(struct in *s) { int *p = &s->at; return s->buf[(*p)++]; }
//
// it leaves a read and a write of s->at, and nothing of p.
//
// Terms:
//
//   - A step is a call or an access to memory, with its place in terms of the function's entry.
//   - A basic block is a run of steps without a branch. Blocks also end at &&, || and ?:.
//   - A Def is a node of the def-use graph, which says from which parameters, reads and calls a value is computed.
//   - Facts say what local pointers hold when a full expression starts.
//   - A slot is a class of places that hold addresses of functions, such as one member of a structure type.
//   - A loan is the address of a local variable that has been stored or passed on, as to a list of roots.
//   - A hazard is a pair of unsequenced accesses through two parameters.
//   - A Definition is all this for one item, with the static objects that it defines.
package flow
