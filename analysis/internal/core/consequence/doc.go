// Package consequence says what follows from an unspecified order, and so whether it is worth a warning.
//
// Package order finds every conflict that the model defines, and most are harmless. Each pair of conflicting accesses
// is examined here for evidence of harm:
//
//	a[i] = grow(); // dangling.go: an address may go stale
//	pop() - pop(); // value.go: a value may change
//	put(a) + put(b); // output.go: output may swap
//
// Volatile objects and signal handlers have a file each.
//
// What summaries suggest is then put to a run of both orders, which may clear it or raise it (run.go). A run may also show a
// conflict that summaries lack (discover.go).
//
// Any other pair has the consequence "none", and a Rule that says why: it sets the evidence aside, or tells why there is
// none. Each has a name and a file, rule_NAME.go, with an example on either side of it. The measures that the rules go
// by, such as the rarity of a path, come from package summary.
//
// A side is one access of a pair. It is direct if the expression makes it itself, and not in a call. The actor is the
// side that does the harm, and a holder the side that keeps an address.
package consequence
