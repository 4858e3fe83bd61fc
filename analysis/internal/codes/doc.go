// Package codes is the one table of finding codes and consequences. Help text, SARIF rules and the configuration check
// read it.
//
//   - A code says what kind of conflict a finding is, such as call-order.
//   - A consequence says what follows from it, such as that two values may swap. Each has a rank, and the worst one
//     of a finding decides its severity.
package codes
