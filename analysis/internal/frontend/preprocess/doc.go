// Package preprocess is an incremental C preprocessor whose tokens know their origin.
//
// A file is read as a series of stretches: runs of whole lines that start and end between items. The record of a
// stretch has the macros that it read, the macros that it wrote, and its items. Wherever its text and the macros that
// it read are the same, the record is replayed, which costs a few lookups. So translation units share their headers,
// and an edit runs only the stretches that it touches or that read a macro which it changes. A result always equals
// that of a run from nothing.
//
// Terms:
//
//   - The driver goes from stretch to stretch and follows includes. The reader runs one stretch.
//   - A placement is a stretch at its position in one translation unit. A Result is a list of placements.
//   - A positional stretch depends on where it stands, as through __LINE__ in an #if, and is never replayed.
//   - A branch of a conditional that is left out is inactive. Such branches are read too; see inactive.go. A variant
//     is a further reading of a function with other branches, and a rival is a definition of a macro in an inactive
//     branch.
//   - A nested file is one that is included in the middle of an item, such as a table of enumerators.
package preprocess
