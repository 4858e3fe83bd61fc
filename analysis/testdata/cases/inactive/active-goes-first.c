/* Active code keeps its own definitions, and so does inactive code that has nothing to do with their rivals. */
#include <stdlib.h>
int depth;

#ifdef COUNTING
static int get(void) { return depth++; }
extern volatile int low, high;
int abs(int n) { return n + depth++; }
#else
static int get(void) { return depth; }
extern int low, high;
#endif

int level(void)
{
#ifdef COUNTING
    depth++;
#endif
    return depth;
}

int slot;
#ifdef SHARED_LIBRARY
#define slot (*next_slot++)
#endif

int gets(void) { return get() - get(); }
int levels(void) { return level() - level(); }
int halves(void) { return high << 8 | low; }
int library(void) { return abs(1) - abs(2); }
int slots(void) { return slot + slot; }

#ifdef TRACE
int traced_gets(void) { return get() - get(); }
int traced_levels(void) { return level() - level(); }
int traced_library(void) { return abs(1) - abs(2); }
int traced_slots(void) { return slot + slot; }
#endif

#ifdef COUNTING
int counted_gets(void) { return get() - get(); } // expect: call-order warning
int counted_levels(void) { return level() - level(); } // expect: call-order warning
#endif
