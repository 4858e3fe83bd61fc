// Package engine runs the stages of the analysis over files, and decides what need not be run again.
//
// Each stage is a pure function. The engine keeps its result with the inputs that it used, and compares those after a
// change: an item's analysis is kept with the file scope's answers, and a verdict with the summaries of its callees.
//
// A file is analysed for one of three purposes, each with its own entry point:
//
//   - An open file (snapshot.go) is updated edit by edit. Look and Draft give quick first answers, and Report the
//     full one. Files that the user has left are
//     trimmed (trim.go).
//   - A check (check.go) analyses each file once, drops its tokens, links all the files, and then judges them.
//   - The index (index.go) reads the workspace's other files in the background, and keeps only their definitions.
//
// Terms:
//
//   - A unit is the analysis of one translation unit, and a program the units that may call each other.
//   - A setup is a file's flags and settings. An environment is one state of the project that gives them.
//   - A slot is an item of a unit that is checked, with its analysis and its verdict.
//   - A suspect is a full expression that may have a conflict. Only suspects are judged.
//   - A verdict lists those suspects of one item that have something to report.
package engine
