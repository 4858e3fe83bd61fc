// Package order decides whether the order of evaluation of a full expression matters. It implements the formal models
// of WG14 N908 (Feather) and WG14 N926 (Mak), and C11's sequencing, as one engine with the Model as a value.
//
// A Builder makes an Expr, N908's canonical form, in which every node has at most one event. Judge finds its conflicts
// without enumerating orderings:
//
//  1. resolve.go evaluates the expression symbolically, and lists its accesses. It asks an Oracle what each call
//     does.
//  2. cell.go groups the accesses by place.
//  3. scan.go goes up the tree once for each place, and compares accesses where their operands meet.
//  4. rule.go gives each such pair its status, by the clauses of the papers.
//
// The resulting Judgement builds orderings, N908's table and N926's paths on demand.
//
// Terms:
//
//   - An event is a read, a write, a call or a sequence point. An ordering is the events in an order that the rules
//     permit.
//   - An access is guarded if it happens inside a call or a statement expression (N926 5.2). Sequence points then
//     surround it, so its order may be unspecified but is not undefined.
//   - Two accesses meet at the lowest node that holds both. A party is one of the two accesses of a conflict.
//   - A write is pending until the next sequence point above it, its fence.
//   - An arm is an operand that is evaluated only under a condition, and a route one choice of arms.
//
// The package does no I/O and knows nothing of tokens, syntax or types. A span means whatever its maker intends.
package order
