// Harmless: a checked accessor prints to stderr only for a bad index; the same test inside a function is not reported.
#include <stdio.h>

struct row { int count; int *cell; };

#define CELL(r, i) ((i) >= 0 && (i) < (r)->count ? (r)->cell[i] : (fprintf(stderr, "bad index %d in %p\n", (i), (void *)(r)), 0))

int order(int, int);

int compare(struct row *a, struct row *b, int i)
{
    return order(CELL(a, i), CELL(b, i)); // quiet: rare-path
}

int announce(struct row *a, struct row *b)
{
    return order(printf("%d ", a->count), printf("%d\n", b->count)); // expect: call-order warning
}
