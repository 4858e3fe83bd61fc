// Package symbolic describes storage and values without knowing their run-time contents.
//
// A Place is an lvalue such as s->in->at, and a Value an expression over what places hold. Both are immutable trees
// that also carry a linear normal form, so that a[i + j] and a[j + i] compare equal in constant time. The package
// answers three questions for the rest of the analysis:
//
//   - Compare: do two places overlap?
//   - Translation: what is this place or value in another function's terms?
//   - Assumptions and guards: can these conditions hold together?
package symbolic
