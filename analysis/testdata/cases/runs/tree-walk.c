/* A search that marks what it visits counts each vertex once. One that also lists them does so in some order. */
struct vertex { int id; struct vertex *left, *right; };
static char seen[16];
static int listed[16], visited;

static int list(struct vertex *v) {
    if (!v || seen[v->id]) return 0;
    seen[v->id] = 1;
    listed[visited++] = v->id;
    return 1 + list(v->left) + list(v->right); // expect: call-order warning // known miss
}
