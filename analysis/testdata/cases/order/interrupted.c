#include <signal.h>

static volatile sig_atomic_t ticks;
static _Atomic int atomic_ticks;
static void on_tick(int sig) { (void)sig; ticks++; atomic_ticks++; }

int interrupted(int c)
{
    signal(SIGALRM, on_tick);
    ticks = ticks - 1; // expect: signal-order information unspecified
    atomic_ticks--;
    if (ticks > 0 && ticks < 10)
        ticks = 0;
    return c ? ticks : -ticks;
}

int within_bounds(int c) { return c && ticks > 0 && ticks < 9; }
