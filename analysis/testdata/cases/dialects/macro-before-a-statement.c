// An unknown macro before a statement can look like the type of a declaration.
#include "platform.h"

int i, a[4], *p, depth;
int pop(void) { return a[--depth]; }
void both(int first, int second);

void statements(void)
{
    LOCK n = 0;
    LOCK i = i++; // expect: unsequenced error
    LOCK a[i] = i++; // expect: unsequenced error
    LOCK *p = (*p)++; // expect: unsequenced error
    LOCK BARRIER i = i++; // expect: unsequenced error
    critical i = 1 + i++; // expect: unsequenced error
    LOCK both(pop(), pop()); // expect: call-order warning
}

// Each of these declares a new depth, which pop does not change.
int plain(void) { COUNT depth = 3; return depth + pop(); }
int sized(void) { CELL *depth = reserve(sizeof *depth); return *depth + pop(); }
int member(struct frame *f) { COUNT depth = f->depth + 1; return depth + pop(); }
int argument(void) { CELL *depth = entry_of(p, CELL, depth); return *depth + pop(); }
int array(void) { COUNT depth[2] = {1, 2}; return depth[0] + pop(); }
int by_macro(void) { COUNTER(int) depth; depth = 1; return depth + pop(); }
