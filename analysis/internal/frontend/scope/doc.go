// Package scope is the file scope of a translation unit.
//
// New indexes the items by the names that they may declare, which package item guesses without parsing. A lookup then
// parses only the items listed under its name, so most of a header is never parsed.
//
// An item looks names up through a View, which records every question with a digest of the answer. A result that was
// computed with those Answers is valid wherever they still hold: after an edit, or in another translation unit. A Cache
// keeps results on that condition.
package scope
