#include <signal.h>

static volatile sig_atomic_t pending, ticks, resized;

static void on_io(int number) { pending++; }

#ifdef POLLING
void start(void) {}
void poll_once(void) { pending--; }
#else
void start(void) { signal(SIGINT, on_io); }
#endif

#ifdef BATCHES
void take_batch(void) { pending -= 8; } // expect: signal-order information
#endif

#ifdef TIMER
static void on_tick(int number) { ticks++; }
void start_timer(void) { signal(SIGALRM, on_tick); }
void take_tick(void) { ticks--; } // expect: signal-order information
#else
void take_tick(void) { ticks--; }
#endif

#ifdef WINDOWS
static void catch(int number, void (*handler)(int)) { signal(number, handler); }
static void on_resize(int number) { resized++; }
void watch(void) { catch(SIGTERM, on_resize); }
void redraw(void) { resized--; } // expect: signal-order information
#endif
