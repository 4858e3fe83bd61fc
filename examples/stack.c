/* Faults that go through a call. gcc and clang do not warn about them. */
#include <stdlib.h>

static long *stack;
static size_t depth, room;

static long pop(void) { return stack[--depth]; }

static long grow(void)
{
    room = room ? 2 * room : 16;
    stack = realloc(stack, room * sizeof *stack);
    if (!stack)
        abort();
    return (long)room;
}

long subtract(void)
{
    return pop() - pop();
}

void push_room(void)
{
    stack[depth++] = grow();
}
