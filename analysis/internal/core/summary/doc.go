// Package summary gathers the evidence about a whole call, from the steps of a function and the summaries of its callees.
//
// A summary lists the likeliest accesses that some returning path makes to a place which callers can name. What cannot be
// named or does not fit is left out. So a summary can show a conflict, and only package effect can rule one out. For
//
//	int pop(void) { return stack[--depth]; }
//
// it says: reads depth and stack[...], adds -1 to depth, and the result depends on both reads. Compose makes one in
// five passes:
//
//  1. graph.go prunes the paths that cannot return, cold.go and message.go find the cold ones, and rarity.go ranks them.
//  2. gather.go puts the callees' effects into the function's terms.
//  3. exposed.go finds the upward-exposed reads, which may see what a place held on entry, and net.go the net change
//     of each place. firstuse.go finds the writes that a second call would not repeat.
//  4. depend.go propagates dependence along the def-use graph and through memory.
//  5. result.go says what the result depends on, returned.go what it is or points to, and roles.go what each write is
//     for.
//
// Terms:
//
//   - An effect is an access in a summary. An occurrence is an effect at one step of the function being composed, and
//     a cell is a place with all its occurrences.
//   - A cold path is taken on a failure, with an error report or when memory is exhausted. A guard is a function on the
//     way to an access that goes on only under a condition. An effect that is cold, or has many guards, is only listed.
//   - A precondition is a condition on the arguments without which an effect does not happen.
//   - A source is something that a value depends on, such as an argument or a read.
//   - A cursor is a place that a function both uses and advances: pos, in buf[pos++].
//   - A latch is the flag of work on first use: ready, in if (!ready) { fill(); ready = 1; }.
//   - An origin is one call in the chain from a function down to an access.
//
// A summary measures. Whether what it holds makes an order of evaluation harmful is for package consequence to say.
package summary
