// Package journal is the list in which a stage notes what it does for each statement of a function.
//
// When the function is edited, a statement that has not changed is not analysed again. The stage looks up that
// statement's entries in the earlier journal, and repeats them.
package journal

import (
	"slices"
	"sort"

	"seqpoint/analysis/internal/source"
)

// Entry is something that was done for the statement around a token.
type Entry[T any] struct {
	// At is the first token of the innermost statement of a block that has been begun, or the last token of a block
	// that has just been ended.
	At    int32
	Value T
}

// Journal is in the order in which things were done. So the entries of a statement are adjacent, and lie between those
// of the statements before and after it. That does not hold within a statement expression.
type Journal[T any] []Entry[T]

// Add appends an entry.
func (j *Journal[T]) Add(at int32, value T) { *j = append(*j, Entry[T]{at, value}) }

// Copy appends entries whose statements have moved by a number of tokens, and returns the copies.
func (j *Journal[T]) Copy(entries Journal[T], shift int32) Journal[T] {
	*j = append(*j, entries...)
	copies := (*j)[len(*j)-len(entries):]
	for i := range copies {
		copies[i].At += shift
	}
	return copies
}

// From returns the entries from the statement that starts at a token on.
func (j Journal[T]) From(start int32) Journal[T] {
	return j[sort.Search(len(j), func(i int) bool { return j[i].At >= start }):]
}

// Within returns the entries of the statements that make up a span.
func (j Journal[T]) Within(span source.Span) Journal[T] {
	j = j.From(span.Start)
	return slices.Clip(j[:len(j)-len(j.From(span.End))])
}

// Successor returns an empty journal with room for the entries of a slightly longer function.
func (j Journal[T]) Successor() Journal[T] { return make(Journal[T], 0, len(j)+len(j)/16) }
