// Package machine implements Krebbers's two accounts of sequence points.
//
// In the operational one (lock.go) a write locks its place, an access to a locked place is undefined, and a sequence
// point unlocks: every place (Ellison and Rosu), or only those written below it in the expression (Krebbers). So
//
//	(x = 1) + (x = 2)
//
// gets stuck at the second write. In the axiomatic one (footprint.go) each operand has a footprint, the memory that it
// needs. The operands of an operator must have footprints that can be separated: what one writes, no other may touch.
//
// Package order says what each event accesses; whether that is allowed is worked out here independently. That serves
// two views of an explanation, and tests that compare the two packages.
package machine
