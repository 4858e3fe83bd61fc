// Package explain puts the judgement of a full expression into words, tables and trees: messages, hovers, and the views
// of "seqpoint explain". It decides nothing itself, and it knows positions only as spans of tokens.
//
// For a conflict, it names the object and the two accesses as the user wrote them (names.go, spell.go). It asks package
// order for one ordering each way round, drops the events that do not matter, and says what each ordering gives:
//
//	pop() - pop()   // the left call first, or the right: the two results change places
//
// Terms:
//
//   - A party is one of the two accesses of a conflict, as package order gives it.
//   - A crowd is the parties with the other accesses that play the same part, as all three calls do in f() + g() * h().
//   - A wording is a harm and its cause. A message starts with the most telling one whose harm fits a short sentence.
//   - A hop is one call on the way from the expression down to an access in a callee. A chain is all of them.
//   - A phrase is prose with pieces of source marked in it, so that text, Markdown and SVG can each quote them.
//   - A view is one section of an explanation, after one of the papers: N908's events, N926's tree, or Krebbers's
//     locks and footprints. One more lists the effects of calls. A study holds what the views of one expression share.
//   - A sketch is N926's tree cut down to what decides the verdict, for the picture.
//
// All source text leaves this package free of control characters, and inert in Markdown and SVG.
package explain
