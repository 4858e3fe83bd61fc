// Package trial runs two unordered operands in both orders, and says whether that makes a difference.
//
// A trial starts at the expression, in a state that package interp makes up. It runs a prelude of earlier
// statements (site.go), then one operand and the other, and from the same state the other and the one. Then it compares what
// they give, up to the addresses of new objects (compare.go).
//
// A trial that aborts, reports an error or runs out of steps does not count. Most made-up states end so, and therefore the
// search steers: it changes the input behind a late branch, and tries again (steer.go). It steers in the same way to the
// branches that no trial has taken (search.go).
//
// Nothing here depends on time, on addresses in the host or on earlier runs. The same code gives the same Outcome.
//
// Terms:
//
//   - An attempt is one run of both orders in one world. A trial is a series of attempts, each steered from the last.
//   - The operands meet in a trial if one writes what the other reads or writes.
package trial
