#include "stack.h"
int plain(void) { return 2 * pop() - pop(); }
int tops(void) { return top() - top(); } // expect: call-order

int subtract(void)
{
#ifdef WITH_STACK
    int a = 2 * top() - top();
    return a + pop() - pop(); // expect: call-order
#else
    return 0;
#endif
}
