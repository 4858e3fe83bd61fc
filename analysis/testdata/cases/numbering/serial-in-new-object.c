/* Each new object gets the next number, and the numbers are printed. */
#include <stdio.h>
#include <stdlib.h>

struct label { int number; };

static struct label *fresh(void) {
    static int made;
    struct label *l = malloc(sizeof *l);
    l->number = ++made;
    return l;
}

static void branch(struct label *yes, struct label *no) { printf("br L%d, L%d\n", yes->number, no->number); }

void choose(void) {
    branch(fresh(), fresh()); // expect: call-order information
}
