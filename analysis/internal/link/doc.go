// Package link says which definition a name or a pointer leads to, and which functions are signal handlers.
//
// A Program holds the definitions of its translation units. It has their summaries composed on demand, callees first,
// and drops them when an edit outdates them. A Query asks it questions on behalf of one expression, and records the
// answers, so that a verdict can be kept for as long as they hold.
package link
