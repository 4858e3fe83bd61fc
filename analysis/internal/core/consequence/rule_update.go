package consequence

// A handler may run between any two accesses, and that alone is how signals are meant to work. It does harm where the
// expression overwrites the handler's change.
//
//	f(pending, pending);     // none
//	pending--;               // value
var noUpdateRule = &Rule{"no-lost-update", "the expression does not read the object and then write it, or is taken to do so in one instruction"}
