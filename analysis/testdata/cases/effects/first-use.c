// Work that is done on first use comes out the same whichever call does it.
#include <stdlib.h>

struct lexer { const char *at; int ahead, has_ahead; };
struct shape { int stale, area, side; };
static unsigned table[256];
static int ready, used[8], pushed, has_pushed;
int pair(int, int);
int slow(int);

static void build(void) { for (unsigned i = 0; i < 256; i++) table[i] = i * i; ready = 1; }
static int square(int n) { if (!ready) build(); return (int)table[n]; }
static int cube(int n) { return square(n) * n; }
static int *instance(void) { static int *it; if (it) return it; it = calloc(1, sizeof *it); return it; }
static struct shape *unit(void) { static struct shape s; if (!s.side) s.side = s.area = slow(1); return &s; }
static int page_size(void) { static int size = -1; if (size < 0) size = slow(0); return size; }
static int cached(int key) { static int last = -1, value; if (key != last) { value = slow(key); last = key; } return value; }
static int area(struct shape *s) { if (s->stale) { s->area = s->side * s->side; s->stale = 0; } return s->area; }
static int peek(struct lexer *l) { if (!l->has_ahead) { l->ahead = *l->at++; l->has_ahead = 1; } return l->ahead; }
static int take(struct lexer *l) { int c = peek(l); l->has_ahead = 0; return c; }
static int area_if_known(struct shape *s) { return s->stale ? s->side * s->side : s->area; }
static int unchecked(int n) { return (int)table[n]; }
static int is_first(void) { static int done; if (!done) { done = 1; return 1; } return 0; }
static int free_slot(void) { for (int i = 0; i < 8; i++) if (!used[i]) { used[i] = 1; return i; } return -1; }
static int pushed_back(void) { if (has_pushed) { has_pushed = 0; return pushed; } return -1; }
static int toggle(void) { static int on; if (on) on = 0; else on = 1; return on; }

void calls(struct lexer *l, struct shape *s)
{
    pair(square(2), cube(3)); // quiet: first-use
    pair(*instance(), *instance());
    pair(unit()->side, unit()->area); // quiet: repeated-call
    pair(page_size(), page_size()); // quiet: repeated-call
    pair(cached(1), cached(2)); // quiet: first-use
    pair(area(s), area(s)); // quiet: repeated-call
    pair(area(s), area_if_known(s)); // quiet: optional-cache
    pair(peek(l), peek(l)); // quiet: repeated-call

    pair(square(2), (int)table[3]); // expect: call-order warning
    pair(square(2), unchecked(3)); // expect: call-order warning
    pair(square(2), ready); // expect: call-order warning
    pair(area(s), s->area); // expect: call-order warning
    pair(peek(l), take(l)); // expect: call-order warning
    pair(take(l), take(l)); // expect: call-order warning
    pair(is_first(), is_first()); // expect: call-order warning
    pair(free_slot(), free_slot()); // expect: call-order warning
    pair(pushed_back(), pushed_back()); // expect: call-order warning
    pair(toggle(), toggle()); // expect: call-order warning
}
