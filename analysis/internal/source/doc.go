// Package source holds the text of files, and the small value types that every stage shares.
//
// A Text is immutable and held in blocks of whole lines, so that an edit copies one block, and Diff compares the others
// by pointer. Files are decoded to UTF-8 when they are read, and Rewrite encodes them back as they were.
//
// Inside the analysis a place in a text is a byte offset. It becomes a Position, with a line and a column, only here. A
// Span is a run of tokens, a Name an interned spelling, a Hash a digest that is the same in every process, and a Stamp
// the size and time of a file on disk.
package source
