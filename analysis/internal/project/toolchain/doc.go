// Package toolchain supplies what a compiler knows without being told: its predefined macros and its header folders.
//
//   - Defaults are those macros and folders.
//   - A dialect is the target and the language standard, as the flags and the compiler's name imply them: avr-gcc has
//     16-bit int, and -m32 has 32-bit long.
//
// The cc on PATH, or a compiler that the user allows, is asked once for its defaults, always with the same options. Its
// answer is then adapted to each file's dialect. If no compiler may be asked, the defaults come from a table of
// architectures here, and the headers from package builtin.
package toolchain
