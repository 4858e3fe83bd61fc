/* Each consequence, and what a call can hide it behind. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct out { char *data; size_t size, room; };
struct bits { const unsigned char *at; unsigned held; int count; };
struct stack { struct item *items[8]; int top; };
void pair(long, long), both(const void *, const void *);

static int put(struct out *o, int c) {
    if (o->size == o->room) o->data = realloc(o->data, o->room *= 2);
    o->data[o->size++] = c;
    return 0;
}
static int put_text(struct out *o, const char *s) { size_t n = strlen(s); memcpy(o->data + o->size, s, n); o->size += n; return 0; }
static int emit(FILE *f, int c) { if (!f) return -1; return fputc(c, f) < 0 ? -1 : 0; }
static unsigned take(struct bits *b, int n) {
    while (b->count < n) { b->held = b->held << 8 | *b->at++; b->count += 8; }
    b->count -= n;
    return b->held >> b->count & ((1u << n) - 1);
}
static int flag(struct bits *b) { if (take(b, 1)) return 1; return 0; }
static char *word(FILE *f) { char *s = malloc(64); if (fscanf(f, "%63s", s) != 1) *s = 0; return s; }
static struct item *pop(struct stack *s) { if (!s->top) return calloc(1, 1); return s->items[--s->top]; }
static int fetch(struct bits *b, int *into) { *into = *b->at++; return 0; }
static int fetched(struct bits *b) { int v; fetch(b, &v); return v; }
static const char *shown(unsigned n) { static char text[12]; char *p = text + 11; *p = 0; do *--p = '0' + n % 10; while (n /= 10); return p; }
static const char *quoted(unsigned n) { const char *s = shown(n); return *s ? s : "?"; }
static unsigned long long state;
static unsigned draw(void) { state ^= state << 13; state ^= state >> 7; state ^= state << 17; return state; }
static int dice(int sides) { return draw() % sides + 1; }

void all(struct out *o, struct bits *b, struct stack *s, FILE *f, int x, int y) {
    pair(put(o, 'a'), put(o, 'b')); // expect: call-order warning output
    pair(put_text(o, "a"), put(o, 'b')); // expect: call-order warning output
    pair(emit(f, x), emit(f, y)); // expect: call-order warning output
    pair(fetch(b, &x), fetch(b, &y)); // expect: call-order warning value
    o->data[0] = put(o, 'a'); // expect: call-order warning dangling
    both(quoted(x), shown(y)); // expect: call-order warning dangling
    pair(take(b, 3), take(b, 5)); // expect: call-order warning value
    pair(flag(b), flag(b)); // expect: call-order warning value
    both(word(f), word(f)); // expect: call-order warning value
    both(pop(s), pop(s)); // expect: call-order warning value
    pair(fetched(b), fetched(b)); // expect: call-order warning value
    x = take(b, 8) + take(b, 8) - take(b, 8); // expect: call-order warning value
    pair(dice(4), dice(6)); // expect: call-order information random
}
