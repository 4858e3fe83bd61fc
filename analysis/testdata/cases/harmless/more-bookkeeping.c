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
    pair(cached(t, a), cached(t, a));
    pair(last_only(a), last_only(b));
    pair(page_size(), page_size() + 1);
    pair(size_of(o), width_of(o));
    both(retain(o), retain(o));
    pair(hits(t), hits(t));
    pair(look(f), look(f));
    pair(twice(a), twice(b));
    pair(height(a), height(b));
}
void fault(struct table *t, FILE *f, int a) {
    pair(cached(t, a), hits(t)); // expect: call-order value
    pair(look(f), getc(f)); // expect: call-order value
}
