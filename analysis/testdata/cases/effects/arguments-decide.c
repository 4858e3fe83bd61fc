// A constant argument can rule a write out.
#include <stdbool.h>
#include <stddef.h>

enum request { PEEK, SIZE, TAKE, DROP };
enum { QUIET = 1, CONSUME = 2 };
struct queue { int items[8], head; };
int pair(int, int);

static int get(struct queue *q, bool consume) { int v = q->items[q->head]; if (consume) q->head++; return v; }
static int early(struct queue *q, int n) { if (n <= 0) return 0; return q->head += n; }
static int flagged(struct queue *q, int flags) { return flags & CONSUME ? q->items[q->head++] : q->items[q->head]; }
static int passes_on(struct queue *q, int flags) { return get(q, (flags & CONSUME) != 0); }
static int measured(int v, size_t *length) { if (length) *length = (size_t)v; return v; }
static char *digits(int n, char *to) { static char own[2]; if (!to) to = own; *to = (char)('0' + n); return to; }
static int reserve(struct queue *q, int wanted) { if (8 - q->head < wanted) q->head = 0; return 8; }
static int control(struct queue *q, enum request r)
{
    switch (r) {
    case TAKE:
    case DROP: return q->items[q->head++];
    case PEEK: return q->items[q->head];
    default: return 8;
    }
}

void calls(struct queue *q, bool consume)
{
    char a[2], b[2];
    size_t length = 0;

    pair(get(q, false), get(q, false));
    pair(reserve(q, 0), q->head); // quiet: rare-path
    pair(early(q, 0), q->head);
    pair(flagged(q, QUIET), flagged(q, 0));
    pair(passes_on(q, QUIET), q->head);
    pair(measured(1, NULL), measured(2, NULL));
    pair(control(q, PEEK), control(q, PEEK));
    pair(control(q, SIZE), control(q, TAKE));
    pair(*digits(1, a), *digits(2, b));

    pair(get(q, true), get(q, false)); // expect: call-order warning
    pair(get(q, consume), q->head); // expect: call-order warning
    pair(reserve(q, 2), q->head); // expect: call-order warning
    pair(early(q, 2), q->head); // expect: call-order warning
    pair(flagged(q, QUIET | CONSUME), flagged(q, 0)); // expect: call-order warning
    pair(passes_on(q, CONSUME), q->head); // expect: call-order warning
    pair(measured(1, &length), (int)length); // expect: call-order warning
    pair(control(q, DROP), control(q, PEEK)); // expect: call-order warning
    pair(*digits(1, NULL), *digits(2, NULL)); // expect: call-order warning
}
