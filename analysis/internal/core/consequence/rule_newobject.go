package consequence

import "seqpoint/analysis/internal/core/summary"

// Two allocations give two new objects in either order, and only their addresses swap. Package summary takes a function
// for an allocator by its body, by the attribute malloc, or by a name such as xmalloc.
//
//	void *take(int n) { void *p = next; next += n; return p; }     pair(take(8), take(8));                     // none
//	                                                               f(*(int *)take(4), *(int *)take(4));        // value
var newObjectRule = &Rule{"new-object", "a call seems by its body or its name to allocate, and only the address of the new object is known to depend on the order"}

// allocates reports whether an access is part of making a new object.
func allocates(s side) bool {
	return !s.direct() && s.Call.Allocates || s.Depends.Has(summary.FromFresh)
}
