// Package baseline reads and writes the files that record the findings which a project accepts for now.
//
// An entry has a finding's file, function, code and normalised expression. It names no line, so that it survives edits
// around it. Matching pairs each finding with at most one entry, and also accepts an entry whose function or file has
// been renamed.
//
// Users keep these files: every later release must read each version that has been written.
package baseline
