// Package library knows the effects of functions whose bodies are not at hand. It has a table of the C library, POSIX
// and some widely used libraries, and reads the notation in which that table and the user's configuration declare
// effects:
//
//	fgets: updates stream($3); writes *$1[$2], errno; returns $1
//
// An entry is parsed on first use into a Declaration, which package summary takes like the summary of a body. It
// applies to a call only if the declared parameters fit those in prototypes.txt, since a program may have a wait or a
// read of its own.
//
// Terms:
//
//   - Hidden state is storage that only the library can name, such as the seed of rand.
//   - Keyed state is one of many such pieces, chosen by a value: stream($1) is the stream that the first argument
//     stands for.
package library
