// A macro that makes names is unknown, and its first use reads as a declaration of the macro itself.
#include "platform.h"

extern int NAME(count);
int copy, depth, stack[4];
int pop(void) { return stack[--depth]; }

int NAME(limit) = 4;
int NAME(table)[4];

void declarations(const char *text, int i)
{
    NAME(program) *copy;
    NAME(program) *first, *second;
    NAME(unit) buffer[2] = {0, 1};
    NAME(unit) *cursor = buffer + i++ + i; // expect: unsequenced error
    VECTOR(item) *(*make)(int size);
    VECTOR(item) *find(const char *name);
    Widget *create(int size);
    ALIGNED(8) int local[2] = {0, 1};

    local[i++] = (NAME(unit))i; // expect: unsequenced error
    local[i++] = *(NAME(unit) *)(text + i); // expect: unsequenced error
    local[i++] = *(vector(int) const *)(text + i); // expect: unsequenced error
}

// These parameters hide the depth that pop changes.
int wrapped(int UNUSED(depth)) { return depth + pop(); }
int declared(POINTER(depth, BYTE, XDATA)) { return *depth + pop(); }
DEFINE_CALL(resize, int, depth) { return depth + pop(); }

DEFINE_CALL(fill, char *, out, int, n)
{
    out[n++] = (n) * 2; // expect: unsequenced error
}
