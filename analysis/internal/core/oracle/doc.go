// Package oracle answers package order's questions about one full expression: what its calls read and write, where its
// pointers point, and which signal handlers may interrupt it.
//
// For a call it takes the callee's summary from a link.Query, and translates each effect into the expression's terms
// with the arguments. Calls through pointers below it are resolved and added (indirect.go), and so are other names for
// the same storage (held.go). A function that is not in sight gets what its call site suggests (assume.go).
//
// After Deepen it hands over the accesses of each call's footprint instead (footprint.go), and can then say what keeps
// the expression from being called well-defined (doubt.go).
//
// It hands over an access whether it is harmless or not, so that order finds the conflicts that the standard allows.
// The Trace of each is an *Access, from which package consequence learns the circumstances. On request it leaves out
// the calls that are ordered with all else, which can be in no conflict (enclosing.go).
//
// An alias is a copy of an access under another name for its place.
package oracle
