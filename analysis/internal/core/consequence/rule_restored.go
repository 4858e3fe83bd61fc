package consequence

// A change that a call undoes before it returns cannot be seen beside it, since calls do not interleave. Where pushes and
// pops on the stack of a library cannot be counted, package summary takes them to balance.
//
//	int nested(void) { depth++; int r = work(); depth--; return r; }     f(nested(), depth);     // none
//	int enter(void) { depth++; return work(); }                          f(enter(), depth);      // value
var restoredRule = &Rule{"restored", "the call puts back what it changes, or is taken to pop all that it pushes"}
