// Package symbolic describes storage and values without knowing their run-time contents.
//
// A Place is an lvalue such as s->in->at, and a Value an expression over what places hold. Both are immutable trees
// that also carry a linear normal form, so that a[i + j] and a[j + i] compare equal in constant time. The package
// answers three questions for the rest of the analysis:
//
//   - Compare: do two places overlap?
//   - Translation: what is this place or value in another function's terms?
//   - Assumptions: can these conditions hold together?
//
// Terms:
//
//   - The root of a place is the object that it is part of, or else the pointer from which it is reached.
//   - A vague value depends on something unknown, and is equal to nothing. An opaque one is unknown too, but equal to
//     itself, like the result of one call.
//   - A settled value has each of its loads tied to the write that it sees, which tells a[i] before i++ from a[i]
//     after.
//   - A precondition is a condition on a function's arguments. Nil is the precondition that always holds.
package symbolic
