// Package codec turns a graph of values into bytes and back, for the cache on disk and for code that is seldom needed.
//
// It goes by each type's layout in memory (layout.go), and keeps shared pointers shared. A field with the tag codec:"-"
// is left out, and comes back as zero. The bytes mean something only to the build that wrote them.
package codec
