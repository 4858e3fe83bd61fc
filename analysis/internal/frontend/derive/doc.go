// Package derive finds every full expression of an item and puts it into the canonical form of package order.
//
// It walks the statements of each function and builds their basic blocks (blocks.go). Each construct that is evaluated
// as a whole (an expression, an initializer, the lengths of a declarator, an operand of asm) is lowered to one
// FullExpr. Lowering makes explicit what N908 S.3.1 asks for, so that
//
//	a[i] += 1
//
// becomes a read of i, a dereference of a + i, and a read and a write there. For package flow it also keeps the
// addresses in the initializers of static objects.
//
// Each FullExpr has a key, which digests its tokens and what they mean. One whose key was in the previous Body is not
// lowered again.
package derive
