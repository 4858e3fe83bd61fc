// Each call makes a step and appends it to the plan, which is printed in order, so the listing depends on the compiler.
// The same append is reported when the function appends and returns plain numbers instead of a new object.
#include <stdio.h>
#include <stdlib.h>

struct step { int op; struct step *a, *b; };
struct plan { int count; struct step *steps[99]; };

static struct step *add_step(struct plan *plan, int op, struct step *a, struct step *b) {
    struct step *s = malloc(sizeof *s);
    if (!s) abort();
    *s = (struct step){op, a, b};
    plan->steps[plan->count++] = s;
    return s;
}

void list_blend(struct plan *plan, struct step *x, struct step *y) {
    add_step(plan, '|', add_step(plan, '~', x, 0), add_step(plan, '-', y, 0)); // expect: call-order information
    for (int i = 0; i < plan->count; i++) putchar(plan->steps[i]->op);
}
