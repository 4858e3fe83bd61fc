/* What the cases use. The test calls reset() before each, and the case ends by showing what it computed. */
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SQUARE(x) ((x) * (x))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define NEXT() (*p++)
#define BYTE() (pop() & 0xff)
#define ADD(a, b) ((a) + (b))
#define TWICE(x) do { show(x, x); } while (0)
#define WHEN(c, x) do { if (c) show(x, x); } while (0)
#define DIFFERENCE() (pop() - pop())
#define SAME(x) x
#define BACKWARD(a, b) minus(b, a)
#define CHECK(x) do { int failed = 0; if (!(x)) failed = 1; show(failed, 0); } while (0)
#define KEPT(x) ({ __typeof__(x) kept = (x); kept; })
#define LOCKED(x) do { bump(); show(x, 0); } while (0)
#define NAMED(x) printf(" %s=%d", #x, x)
#define WITH_UNIT(x, y) show(x + x##_unit, y)
#define pop2 taken

typedef unsigned char byte;
struct pair { int x, y; };

static int i, n, top, a[8], b[8], *p, *table;
static volatile byte port;
static struct { unsigned low : 3; signed sign : 3; } bits;
static int n_unit, *heap;

static void reset(void) {
    for (i = 0; i < 8; i++)
        a[i] = 10 * (i + 1), b[i] = 0;
    i = 1, n = 2, top = n_unit = 0, p = table = a, port = 7, bits.low = 1;
    free(heap);
    heap = calloc(1, sizeof *heap);
}

static void show(long x, long y) { printf(" %ld %ld", x, y); }
static int pop(void) { return a[top++]; }
static double half(void) { return pop() / 4.0; }
static const char *word(void) { return top++ ? "second" : "1st"; }
static struct pair both(void) { struct pair r; r.x = r.y = pop(); return r; }
static void (*chosen(void))(long, long) { top++; return show; }
static int bump(void) { bits.low++; return ++n; }
static int grow(void) { table = b; return 5; }
static int minus(int x, int y) { return x - y; }
static int enlarge(void) { heap = realloc(heap, 4096); return 6; }
static byte small(void) { return (byte)pop(); }
static int tick(int k) { return n = (n * 3 + k) % 101; }
static struct pair *made(void) { return calloc(1, sizeof(struct pair)); }
static int release(struct pair *s) { free(s); return 9; }
static void finish(int x, int y, struct pair *s) { show(x, y); free(s); }
static __attribute__((noreturn)) void leave(int x) { exit(x); }
