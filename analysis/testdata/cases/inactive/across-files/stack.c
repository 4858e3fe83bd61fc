#include "stack.h"
static int cells[8], depth;
#ifdef WITH_STACK
static void drop(void) { depth--; }
int pop(void)
{
    drop();
    return cells[depth];
}
#else
int pop(void) { return 0; }
int top(void) { return cells[depth--]; }
#endif
