// The textbook bug of a recursive-descent parser: the two subtrees may swap.
// A result that is a fresh object loses every source that is not "consumed".
#include <stdlib.h>
struct node { int value; struct node *left, *right; };
static const char *source;
static int token;
static void advance(void) { token = *source++; }
static struct node *make(int value, struct node *left, struct node *right) {
    struct node *n = malloc(sizeof *n);
    n->value = value; n->left = left; n->right = right;
    return n;
}
static struct node *atom(void) { struct node *n = make(token, 0, 0); advance(); return n; }
struct node *pair(void) {
    return make('-', atom(), atom()); // expect: call-order warning
}
