// Package effects knows what calls read and write, and where pointers point. It is package order's Oracle.
//
// It works in three steps:
//
//  1. Analyze follows the control flow of one item and leaves a Definition: the accesses and calls of a function, in
//     terms of its parameters and of static objects, and the facts that hold before its expressions.
//  2. A Program links the definitions of its units. On demand it composes them, and the declarations of the C library,
//     into summaries of whole calls.
//  3. An Oracle puts a summary into the terms of one call, and says which pairs of effects commute.
//
// Everything errs towards silence. A summary lists accesses that some path through the call makes to a place that can
// be named; what cannot be named is left out, rather than taken to be anything.
package effects
