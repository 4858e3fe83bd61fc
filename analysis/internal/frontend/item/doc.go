// Package item cuts a stream of tokens into items, and tells without parsing which names each may declare.
//
// An item is one declaration or function definition at the top level, or a piece of broken code. It is what the later
// stages parse, cache and contain errors in. Its head is the item without the body of its function, which is all that
// other items can depend on.
//
// The Cutter counts brackets, and falls back on indentation only where they do not balance. declares.go scans a head
// for the positions in which a declarator's name can stand. It may list too many names, and never too few.
package item
