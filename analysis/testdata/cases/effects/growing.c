// The address on the left of an assignment may be worked out before the call on the right moves the array.
#include <stdlib.h>

struct node { int left, right; };
struct vector { int *items; size_t size, room; };
static struct node *nodes;
static int node_count;

static int new_node(void) { nodes = realloc(nodes, (size_t)(node_count + 1) * sizeof *nodes); return node_count++; }
static void reserve(void **items, size_t bytes) { *items = realloc(*items, bytes); }
static int push(struct vector *v, int item)
{
    if (__builtin_expect(v->size == v->room, 0))
        reserve((void **)&v->items, (v->room *= 2) * sizeof *v->items);
    v->items[v->size] = item;
    return (int)v->size++;
}
static int length(const struct vector *v) { return (int)v->size; }
#define LAST(v) ({ struct vector *of = (v); of->items[--of->size]; })
static int pop(struct vector *v) { return LAST(v); }

void build(struct vector *v, struct vector *w, int at)
{
    nodes[at].left = new_node(); // expect: call-order warning
    nodes[new_node()].left = at; // expect: call-order warning
    v->items[at] = push(v, 1); // expect: call-order warning
    v->items[v->size++] = length(v); // expect: call-order warning
    push(v, pop(v) - pop(v)); // expect: call-order warning

    w->items[at] = push(v, 1);
    v->items[at] = length(v);
    push(v, pop(v));
    at = new_node();
    nodes[at].right = at;
}
