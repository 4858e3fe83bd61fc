// Package unit analyses one translation unit, and reuses what an edit leaves alone.
//
// Each stage is a pure function. Its result is kept with the inputs that it used, and those are compared after a
// change: an item's analysis is kept with the file scope's answers, and a verdict with the summaries of its callees.
//
// A Builder makes a Unit, which has the tokens, the file scope and the Items. The Items alone are enough for judging, so
// a file that is not being edited keeps only them.
//
// Terms:
//
//   - A slot is an item that is checked, with its analysis and its verdict.
//   - A suspect is a full expression that may have a conflict. Only suspects are judged.
//   - A verdict lists those suspects of one item that have something to report.
package unit
