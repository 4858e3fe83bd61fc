// Package analysis finds the expressions of C programs whose order of evaluation is undefined or unspecified.
//
// Make a Workspace. Check then analyses files as one program, as the command line does. An editor instead calls Open
// and Edit, and asks a Snapshot of the file for its Report, hovers and fixes; only what an edit affects is analysed
// again.
//
// Terms:
//
//   - A full expression is one that is not part of another, such as a[i] = i++. Each is judged by itself.
//   - An ordering is the events of a full expression (reads, writes, calls, sequence points) in an order that C
//     permits.
//   - A finding is two accesses to one object whose order is undefined, or is unspecified and has a consequence.
//   - A notice says what could not be analysed, or was analysed on an assumption.
package analysis
