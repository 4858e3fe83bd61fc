#include "config.h"
#include "config.h"

void start(void)
{
    CONTEXT;
#ifdef WITH_THREADS
    LOCAL(new_local(self)) = 1; // expect: call-order warning
#endif
}

int swapped(const unsigned short *p)
{
    int a = swap16(*p);
    a += swap16(*p++); // expect: unsequenced error
    a += from_wire(*p++); // expect: unsequenced error
#ifdef __GNUC__
    a += swap16(*p++);
#endif
    return a;
}

int word(void) { return DATA << 8 | DATA; } // expect: volatile-order warning

#ifdef WITH_LOG
int ids(void) { return log_id() - log_id(); } // expect: call-order warning
#endif
