// Package language tells C from C++, Objective-C, assembler and fragments. No other package has rules for that.
//
// It has three kinds of evidence, from the cheapest on:
//
//  1. The file's name (name.go).
//  2. The command that compiles it, as in g++ or -x c++ (Build). For a name in .C or .H, also a search of its text.
//  3. Its items (Of). These are needed because headers in C++, Objective-C and assembler end in .h too, and so do the
//     rows of a table that another file includes.
//
// Only the heads of the items are read, so an edit inside a function's body never changes the answer. Code being typed
// can look like anything; hence a file that defines a C function is never taken for assembler or a fragment.
package language
