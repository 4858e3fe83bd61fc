// Package summary works out what a whole call does, from the steps of a function and the summaries of its callees.
//
// A summary lists every access that some returning path makes to a place which callers can name. What cannot be named
// is left out, rather than taken to be anything. Compose makes one in five passes:
//
//  1. graph.go and rarity.go prune the paths that cannot return, and estimate how rarely each other one is taken.
//  2. gather.go puts the callees' effects into the function's terms. Each access at one step is an occurrence.
//  3. exposed.go finds the upward-exposed reads, which may see what a place held on entry, and net.go the net change
//     of each place. firstuse.go finds the writes that a second call would not repeat.
//  4. depend.go propagates dependence along the def-use graph and through memory.
//  5. result.go says what the result depends on, returned.go what it is or points to, and roles.go what each write
//     is for.
//
// A summary states facts. Whether they make an order of evaluation harmful is for package consequence to say.
package summary
