// A handler that ends a time slice early keeps nothing in the counter that could be lost.
#include <signal.h>
static int budget, received;
static volatile sig_atomic_t shared_budget;
static void on_interrupt(int n) { budget = 0; shared_budget = 0; received++; }
void start(void) { signal(SIGINT, on_interrupt); }

void step(void) {
    budget--; // quiet: not-shared
    shared_budget--; // expect: signal-order information
    received--; // expect: signal-order information
}
