// Package cause names what findings have in common, and finds the declarations that the user has marked any-order.
//
// A Subject is a variable, a member or a function. The subjects of a place are read off its description, and those of a
// declaration off its syntax, so that the two can be compared across files without types or positions. A Mark is a
// subject whose declaration has the comment
//
//	// seqpoint: any-order
//
// The marks of a translation unit are a pure function of its tokens and texts.
package cause
