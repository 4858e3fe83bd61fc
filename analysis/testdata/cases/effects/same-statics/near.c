// Each file has its own statics, even where their names are the same.
#include "counter.h"

static int count;
static int step(void) { return 1; }
int near_next(void) { return count++; }

void calls(int *out)
{
    out[0] = far_next() - count;
    out[1] = far_next() - near_next();
    out[2] = step() - step();
    out[3] = far_ticket() - local_ticket();
    out[4] = local_ticket() - local_ticket(); // expect: call-order warning
    out[5] = far_total() - total; // expect: call-order warning
    out[6] = far_calls_back() - count; // expect: call-order warning
}
