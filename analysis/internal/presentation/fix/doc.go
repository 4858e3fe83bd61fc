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
// The tree shows one configuration, and a fix must be right in all. So three things are looked up in every branch of
// #if: the macros around what is moved (argument.go), the declarations that give it its type (origin.go), and what may
// stand before its statement (approach.go). Where one of them is not understood there is no fix, but a reason.
//
// Terms:
//
//   - A site is a fault, placed in its tree.
//   - The outline of an item is its text before preprocessing, in lexemes.
//   - A rival is a further definition or declaration of a name, in another configuration.
//   - A node is written if some range of the user's text gives just its tokens. A part of a macro's body is not.
//   - An operand's activity says whether it is inert, only reads, or has effects.
//   - A plan is a choice of operands to evaluate before their statement, each into a temporary, from left to right or
//     from right to left.
//   - An invalidation is a call that frees or moves what another operand relies on, as grow does in a[i] = grow(). A
//     plan that puts the two in the unsafe order is not offered. Nor is one that breaks a precedence, by using state
//     before the operand that sets it up.
package fix
