// Package fix rewrites a full expression so that two conflicting accesses come in a stated order.
//
//	i = i++;            // i++;
//	a[i] = i++;         // a[i] = i; i++;
//	x = pop() - pop();  // int pop1 = pop(); int pop2 = pop(); x = pop1 - pop2;
//
// It reasons on the syntax tree, which is made of expanded tokens, but edits the text that the user wrote. A fix is
// offered only if both agree: what it moves is one range of that text, and is evaluated exactly once each time its
// statement runs. So nothing ever leaves a loop, a branch or an operand that may be skipped.
//
// Terms:
//
//   - A site is a fault, placed in its tree.
//   - A node is written if some range of the user's text gives just its tokens. A part of a macro's body is not.
//   - An operand's activity says whether it is inert, only reads, or has effects.
//   - A plan is a choice of operands to evaluate before their statement, each into a temporary, from left to right or
//     from right to left.
//   - An invalidation is a call that frees or moves what another operand relies on, as grow does in a[i] = grow(). A
//     plan that puts the two in the unsafe order is not offered.
package fix
