// Package baseline reads and writes the files that record the findings which a project accepts for now.
//
// An entry has a finding's file, function, code and normalised expression. It names no line, so that it survives edits
// around it. Matching pairs each finding with at most one entry, whose consequence must be no milder. An entry follows its
// function to a new name or a new file, if the old one is gone and the bodies are similar. An entry without a finding is
// dropped only if the check saw enough of the program to tell that it is gone.
//
// Users keep these files: every later release must read each version that has been written.
package baseline
