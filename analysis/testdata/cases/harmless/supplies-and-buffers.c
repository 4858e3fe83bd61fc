/* Objects from a supply, buffers that are only a fallback, and status bits, each beside a look-alike that is a fault. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
void use(long, long), show(const void *, const void *);

struct cell { int tag, next; long n; struct cell *head, *tail; };
struct heap { struct cell **spare, **top, *ring, cells[64]; int unused; };
static struct cell *number(struct heap *h, long n) { struct cell *c = *--h->spare; c->n = n; return c; }
static struct cell *wrap(struct heap *h, long n) {
    struct cell *c = h->ring->head;
    h->ring = h->ring->tail;
    c->n = n;
    return c;
}
static int handle(struct heap *h, long n) {
    int at = h->unused;
    h->unused = h->cells[at].next;
    h->cells[at].n = n;
    return at;
}
static struct cell *pop(struct heap *h) { struct cell *c = *--h->top; c->tag = 0; return c; }
void supplies(struct heap *h) {
    show(number(h, 1), number(h, 2));
    show(wrap(h, 1), wrap(h, 2));
    use(handle(h, 1), handle(h, 2));
    show(pop(h), pop(h)); // expect: call-order warning value
}

static const char *text(void *pool, int n) {
    static char buffer[16];
    if (n < 0) { errno = EINVAL; return NULL; }
    snprintf(buffer, sizeof buffer, "%d", n);
    if (pool != NULL) return strdup(buffer);
    return buffer;
}
static int parse(int n) { if (n < 0) { errno = 22; return -1; } return n; }
static const char *full_name(const char *name) {
    FILE *probe = fopen(name, "r");
    return probe ? name : "?";
}
void buffers(void *pool, int n) {
    show(text(pool, 1), text(pool, 2));
    show(text(NULL, 1), text(NULL, 2)); // expect: call-order warning dangling
    show(text(pool, n), strerror(errno)); // quiet: rare-path
    show(full_name("a"), strerror(errno)); // expect: call-order warning value
    use(parse(n), errno); // expect: call-order warning value
}

struct unit { unsigned status; long stack[8]; };
static void underflow(struct unit *u) { u->status |= 1; u->status &= ~2u; }
static long item(struct unit *u, int i) {
    if (u->stack[0] < i) underflow(u);
    return u->stack[((u->status & 0x70) >> 4) + i];
}
void bits(struct unit *u) {
    use(item(u, 0), item(u, 1));
    use(item(u, 1), u->status & 2); // expect: call-order warning value
}

static void dump(struct cell *c) { fprintf(stderr, "bad tag %d\n", c->tag); }
static long checked(struct cell *c) { if (c->tag != 1) dump(c); return c->n; }
void checks(struct cell *a, struct cell *b) { use(checked(a), checked(b)); } // quiet: rare-path

/* int has 16 bits on this board. */
#define FIRST (*(volatile unsigned *)0x8a2a)
#define SECOND (*(volatile unsigned *)0x8a2c)
void masks(void) { FIRST = SECOND = 0xffff; }

/* A check in a statement expression. */
static int dumping;
static void dump_once(struct cell *c) { dumping = 1; c->next = 0; }
#define TAG(c) ({ int tag = (c)->tag; if (!dumping && tag > 9) dump_once(c); tag; })
void tags(struct cell *a, struct cell *b) { use(TAG(a), TAG(b)); } // quiet: rare-path

/* Text that is built at the end of a buffer. */
struct log { char text[256]; int length; };
static char *end_of(struct log *l) { return l->text + (l->length < 256 ? l->length : 256); }
static void add(struct log *l, char c) { l->text[l->length++] = c; }
static const char *letter(struct log *l, char c) { const char *start = end_of(l); add(l, c); add(l, 0); return start; }
void letters(struct log *l) { show(letter(l, 'a'), letter(l, 'b')); }

/* A definition for a static checker is never run. */
#ifdef __CHECKER__
#define CHECKED(p) ((void)((p) - (p)))
#else
#define CHECKED(p) ((void)(p))
#endif
void checker(struct heap *h) { CHECKED(pop(h) - 1); }
