/* Both calls append an instruction, through a helper that returns the address of the new slot. */
#include <stdlib.h>

struct list { char *bytes; size_t used, room; };
struct step { int op; };
struct routine { struct list steps; };
void combine(struct step *left, struct step *right);

static void *extend(struct list *l, size_t n) {
    if (l->room - l->used < n) l->bytes = realloc(l->bytes, l->room = 2 * l->room + n);
    void *slot = l->bytes + l->used;
    l->used += n;
    return slot;
}

static struct step *emit(struct routine *r, int op) {
    struct step *s = malloc(sizeof *s);
    s->op = op;
    *(struct step **)extend(&r->steps, sizeof s) = s;
    return s;
}

void binary(struct routine *r) {
    combine(emit(r, 'a'), emit(r, 'b')); // expect: call-order information
}
