/* Caches, statistics, time stamps, reference counts and locks. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
struct entry { int key, value, valid; unsigned stamp; };
struct object { int refs, size; time_t touched; };
struct table { struct entry slots[16]; unsigned clock; long hits, misses; int locks; };
int slow(int);
void pair(long, long), both(const void *, const void *);

static int cached(struct table *t, int key) {
    struct entry *e = &t->slots[key & 15];
    e->stamp = ++t->clock;
    if (e->valid && e->key == key) { t->hits++; return e->value; }
    t->misses++;
    e->key = key; e->valid = 1;
    return e->value = slow(key);
}
static int last_only(int key) {
    static int last = -1, answer;
    if (key == last) return answer;
    last = key;
    return answer = slow(key);
}
static int page_size(void) { static int known, size; if (known) return size; known = 1; size = slow(0); return size; }
static int size_of(struct object *o) { o->touched = time(0); return o->size; }
static int width_of(struct object *o) { o->touched = time(0); return o->size / 2; }
static struct object *retain(struct object *o) { o->refs++; return o; }
static void lock(struct table *t) { t->locks++; }
static void unlock(struct table *t) { t->locks--; }
static long hits(struct table *t) { lock(t); long n = t->hits; unlock(t); return n; }
static int look(FILE *f) { int c = getc(f); ungetc(c, f); return c; }
static int calls;
static int twice(int n) { calls++; return 2 * n; }
static int depth, deepest;
static int height(int n) { if (++depth > deepest) deepest = depth; int h = n ? height(n - 1) + 1 : 0; depth--; return h; }

void quiet(struct table *t, struct object *o, FILE *f, int a, int b) {
    pair(cached(t, a), cached(t, b));
    pair(cached(t, a), cached(t, a)); // quiet: first-use
    pair(last_only(a), last_only(b)); // quiet: first-use
    pair(page_size(), page_size() + 1); // quiet: repeated-call
    pair(size_of(o), width_of(o));
    both(retain(o), retain(o));
    pair(hits(t), hits(t));
    pair(look(f), look(f)); // quiet: orders-agree
    pair(twice(a), twice(b));
    pair(height(a), height(b));
}
void fault(struct table *t, FILE *f, int a) {
    pair(cached(t, a), hits(t)); // expect: call-order warning value
    pair(look(f), getc(f)); // expect: call-order warning value
}

#define CHECKED(o) (*({ if (!(o)) fprintf(stderr, "%s: no object\n", __FILE__); &(o)->size; }))
int checked(struct object *a, struct object *b) { return CHECKED(a) - CHECKED(b); }

struct label { char name[8]; int flags; };
static int trim(char *text, int size) { for (int i = size - 1; i > 0; i--) if (text[i] == ' ') text[i] = 0; return 0; }
void trimmed(struct label *l) { pair(trim(l->name, 8), l->flags); }

struct machine { long *top; };
static void push(struct machine *m, long v) { *m->top++ = v; }
static void drop(struct machine *m, int n) { m->top -= n; }
static int convert(struct machine *m, int at) { push(m, at); drop(m, slow(at)); return at; }
void converted(struct machine *m) { pair(convert(m, 1), convert(m, 2)); }

static char *spare_text(size_t size) {
    static struct { char *text; size_t size; } ring[8];
    static int turn;
    int at = turn;
    turn = (turn + 1) % 8;
    if (ring[at].size < size) { free(ring[at].text); ring[at].text = malloc(size); ring[at].size = size; }
    return ring[at].text;
}
void texts(void) { both(spare_text(4), spare_text(8)); }
