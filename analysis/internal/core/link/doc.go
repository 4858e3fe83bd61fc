// Package link says which definition a name or a pointer leads to, and keeps the summaries of a program up to date.
//
// A Program holds the definitions of its translation units. A name is resolved when it is first asked for: to a
// declared effect, the unit's own definition, the library table, or the definition in another unit that exporter.go
// chooses.
//
// Summaries are composed on demand. summarize.go plans one task for each function, callees first, and three rounds for
// each cycle of recursion; schedule.go runs the tasks on the goroutines that wait for them. An edit drops the summaries
// above the edited function, and memo.go stops recomposing them where nothing has changed.
//
// Terms:
//
//   - A symbol is a function's name in one unit. Its epoch counts how often its meaning or summary was dropped.
//   - A view is a unit as the code under one inactive presence condition sees it.
//   - A Query asks questions for one full expression, and records them with their answers as Uses. A verdict is valid
//     while its Uses hold.
//   - A shift translates the static objects and functions of one unit into the terms of another; see Unit.shiftTo.
//   - A hop is one call in the chain that a finding shows.
package link
