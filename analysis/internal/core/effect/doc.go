// Package effect lists all that a call may read, write or free. It is what allows the verdict "well-defined".
//
// # Contract
//
// If a call returns, each access that it has made to storage which outlives it lies in the Region of an Access of its
// Footprint, or the footprint has a Gap that says why not. Nothing is dropped: an address that cannot be named is
// widened to its object, to a member of its name, or to anything of its type, and a bound that is reached is a gap. No
// name of a function and no estimate of how often a path is taken has any part in this.
//
// That holds for a program that has no other undefined behaviour, so that it stays within its arrays and accesses each
// object by its type, through a union or as bytes (C11 6.5p7). It trusts the library's table, declared effects, the
// attributes pure, const, malloc and noreturn, and the operands of asm statements. The addresses of new objects, time,
// and other threads are not effects.
//
// # Method
//
// Of walks the call graph from one call downwards, breadth first, with the arguments of each call in the terms of the
// expression. So it needs no summary of what a function does for all arguments, and no bound on the size of one. It visits
// a function once for each list of arguments. After a few lists it forgets the arguments in which they differ, so that
// recursion reaches a fixed point. Package flow has reduced each body to its steps.
//
// Terms:
//
//   - A frame is a function with a list of arguments.
//   - Storage is private to a call if it is a local variable of a frame, or is allocated in one. Another operand can
//     reach it only through a pointer that the call stores in shared memory, and that store is an access.
//   - A region is a place whose address may be partly unknown: table[…].count, or (…)->count.
//   - A gap is something unknown that a call may do, such as calling a function whose body is not in sight.
package effect
