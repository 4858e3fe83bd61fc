// Package order decides whether the order of evaluation of a full expression matters. It implements the formal
// models of WG14 N908 (Feather) and WG14 N926 (Mak), and C11's sequencing, as one engine with the Model as a value.
//
// A Builder makes an Expr, N908's canonical form, in which every node has at most one event. Judge finds its
// conflicts without enumerating orderings; what it needs to know of the rest of the program, it asks of an Oracle.
// The resulting Judgement builds orderings, N908's table and N926's paths on demand.
//
// The package does no I/O and knows nothing of tokens, syntax or types. A Span means whatever its maker intends.
package order
