/* Functions that are undefined for equal pointers, and those that take care. */
struct cell { int low, high; };
static int move(int *to, int *from) { return *to = (*from)++; }
static int add(int *to, const int *from) { return (*to)++ + *from; }
static int wrapped(int *a, int *b) { return add(a, b); }
static int careful(int *a, int *b) { if (a == b) return 0; return add(a, b); }
static int chosen(int *a, int *b, int both) { if (both) return add(a, b); return 0; }
static int apart(struct cell *a, struct cell *b) { return a->low++ + b->high; }
static int copy(int *to, const int *from) { return *to = *from + 1; }

void calls(int *p, int *q, struct cell *c, int n) {
    move(p, p); // expect: unsequenced error
    add(&n, &n); // expect: unsequenced error
    wrapped(p + 1, p + 1); // expect: unsequenced error
    chosen(p, p, 1); // expect: unsequenced error

    move(p, q);
    add(p, p + 1);
    careful(p, p);
    chosen(p, p, 0);
    apart(c, c);
    copy(p, p);
}
