/* Local copies of pointers, through loops, offsets, getters and stacks that are copied. */
#include <stdlib.h>
#include <string.h>
struct vm { long *stack; size_t size; struct vm *other; int count; };
static struct vm *current;
void idle(void), step(struct vm *), pair(long, long);

static long copy_stack(struct vm *v) {
    if (v->count > v->size) {
        long *bigger = malloc(2 * v->size * sizeof *bigger);
        memcpy(bigger, v->stack, v->size * sizeof *bigger);
        free(v->stack);
        v->stack = bigger;
    }
    return 1;
}
static long depth(struct vm *v) { return v->count; }
static struct vm *context(void) { if (!current) current = calloc(1, sizeof *current); return current; }
static long grow_current(void) { struct vm *v = context(); v->stack = realloc(v->stack, 64); return 0; }
static long count_current(void) { return context()->count++; }
static long count_other(struct vm *v) { return v->other->count++; }

void faults(struct vm *v, int n) {
    long *frame = v->stack + n, *slot = &v->stack[n];
    for (int i = 0; i < n; i++)
        frame[i] = copy_stack(v); // expect: call-order warning dangling
    *slot = copy_stack(v); // expect: call-order warning dangling
    struct vm *mine = context();
    mine->stack[0] = grow_current(); // expect: call-order warning dangling
    pair(mine->count, count_current()); // expect: call-order warning value
    struct vm *other = v->other;
    idle();
    pair(other->count, count_other(v)); // expect: call-order warning value
}
void quiet(struct vm *v, struct vm *w, long *own) {
    long *frame = v->stack;
    frame[0] = depth(v);
    frame[1] = copy_stack(w);
    frame = own;
    frame[2] = copy_stack(v);
    struct vm *before = v->other;
    step(v);
    pair(before->count, count_other(v)); // expect: call-order warning value
}
