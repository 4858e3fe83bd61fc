// What a pointer is known to hold makes a conflict certain. Once that is no longer known, nothing is reported.
struct node { struct node *next; int *slot; int n; };
struct state { int calls; };
static struct state the_state;
static int counter, *shared;
static int *const fixed = &counter;
int *somewhere(void);
void change(int **), opaque(void);

static struct state *state(void) { return &the_state; }
static int count(void) { return the_state.calls++; }
static int step(struct node *n) { return n->n++; }

int certain(int *p, struct node *n, int i)
{
    int x = 0, a[4], r;
    int *q = p, *second = a + 1, *at = &x, **indirect = &at, j = i + 1;
    r = (*p)++ + *q; // expect: unsequenced error
    r = (*second)++ + a[1]; // expect: unsequenced error
    r = p[j]++ + p[i + 1]; // expect: unsequenced error
    r = (*fixed)++ + counter; // expect: unsequenced error
    second++;
    r = (*second)++ + a[2]; // expect: unsequenced error
    at = &x;
    r = (**indirect)++ + x; // expect: unsequenced error
    shared = &x;
    r = (*shared)++ + x; // expect: unsequenced error
    q = somewhere();
    p = q;
    r = (*p)++ + *q; // expect: unsequenced error
    struct node *next = n->next;
    r = next->n++ + n->next->n; // expect: unsequenced error
    struct state *s = state();
    r = s->calls - count(); // expect: call-order warning
    int *member = &n->n;
    r = *member - step(n); // expect: call-order warning
    if (i)
        q = &x;
    else
        q = &x;
    while (i--)
        r += (*q)++ + x; // expect: unsequenced error
    return r;
}

int uncertain(int *p, struct node *n, int i)
{
    int x = 0, y = 0, a[4], r;
    int *q = p, *at = &x, *walker = a, *either = i ? &x : &y;
    q++;
    r = (*p)++ + *q;
    q = p++;
    r = (*p)++ + *q;
    r = (*either)++ + x;
    change(&at);
    r = (*at)++ + x;
    shared = &x;
    opaque();
    r = (*shared)++ + x;
    struct node *next = n->next;
    n->next = n->next->next;
    r = next->n++ + n->next->n;
    next = n->next;
    n = next;
    r = next->n++ + n->next->n;
    for (q = &y; i--; q = &x)
        r += (*q)++ + a[0];
    while (*walker++)
        r += (*walker)++ + a[0];
    for (int *last = somewhere(); (q = somewhere()); last = q)
        r += (*last)++ + *q;
    return r;
}
