// Package interp runs C, in the form of package ir. It touches no file or device, and every run is bounded in steps,
// depth and memory.
//
// A run can start in the middle of a program. Storage that nothing has written gets its value when it is first read, and
// keeps it from then on. This is the lazy initialisation of Khurshid, Păsăreanu and Visser, with concrete values and no
// solver. Such a value is an input. It follows from the seed and the choices of a World, so the same World gives the same
// run.
//
// Memory is a stack of layers, each a State. Fork puts a new layer on a State and leaves that as it is, so two orders can
// be run from one state. A layer records what was read and written in it.
//
// Beside its bits, a Value carries the object that it points into, the input that it is computed from, and whether the
// other operand has affected it. The last two let package trial steer a run, and tell why two results differ.
//
// A run that cannot go on ends with a Stop. It never ends in any other way, whatever the code does.
package interp
