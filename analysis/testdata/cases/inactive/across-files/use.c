#include "stack.h"
int plain(void) { return 2 * pop() - pop(); }
int tops(void) { return top() - top(); } // expect: call-order warning

int subtract(void)
{
#ifdef WITH_STACK
    int a = 2 * top() - top(); // quiet: unseen-body
    return a + pop() - pop(); // expect: call-order warning
#else
    return 0;
#endif
}
