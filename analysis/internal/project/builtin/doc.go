// Package builtin holds small standard headers inside the program. They are searched last, so they serve where a
// machine or a cross compiler has none. They take the sizes of types from the predefined macros.
package builtin
