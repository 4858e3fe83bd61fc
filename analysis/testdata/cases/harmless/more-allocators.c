/* Other ways to hand out storage, beside queues and parsers that look like them. */
#include <stdlib.h>
#include <string.h>
struct node { struct node *next, *left, *right; int kind, id; const char *name; };
struct token { struct token *next; int value; };
static struct node *spare, *all, slab[64];
static struct token *token;
static int serial, used;
static unsigned char taken[64];
void both(const void *, const void *);

static struct node *recycled(int kind) {
    struct node *n = spare;
    if (n) spare = n->next;
    else n = malloc(sizeof *n);
    n->kind = kind;
    return n;
}
static struct node *from_list(void) { struct node *n = spare; spare = n->next; memset(n, 0, sizeof *n); return n; }
static struct node *numbered(void) { struct node *n = calloc(1, sizeof *n); n->id = ++serial; return n; }
static struct node *first_free(int kind) {
    for (int i = 0; i < 64; i++)
        if (!taken[i]) { taken[i] = 1; slab[i].kind = kind; return &slab[i]; }
    return 0;
}
static struct node *symbol(const char *name) {
    for (struct node *n = all; n; n = n->next)
        if (!strcmp(n->name, name)) return n;
    struct node *n = &slab[used++];
    n->name = name;
    n->next = all;
    return all = n;
}
static char *saved(const char *s) { static char pool[999], *top = pool; char *p = top; top += strlen(s) + 1; return strcpy(p, s); }
static struct node *literal(void) { struct node *n = numbered(); n->kind = token->value; token = token->next; return n; }
static struct node *term(void) { if (token->value == '(') token = token->next; return literal(); }

void quiet(void) {
    both(recycled(1), recycled(2));
    both(from_list(), from_list());
    both(numbered(), numbered()); // expect: call-order information numbering
    both(first_free(1), first_free(2));
    both(symbol("a"), symbol("b")); // quiet: first-use
    both(saved("a"), saved("b"));
}
void fault(void) {
    both(literal(), literal()); // expect: call-order warning value
    both(term(), literal()); // expect: call-order warning value
}
