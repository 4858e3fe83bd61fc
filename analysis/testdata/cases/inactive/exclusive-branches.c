/* Nothing is borrowed from a branch that cannot be compiled with the caller. */
int depth;

#ifdef FAST
int peek(void);
int fast(void) { return 2 * peek() - peek(); } // quiet: unseen-body
#else
int peek(void) { return depth--; }
int slow(void) { return peek() - peek(); } // expect: call-order warning
#endif

int take(void);
#ifdef QUEUE
int take(void) { return depth--; }
#else
int without_queue(void) { return 2 * take() - take(); } // quiet: unseen-body
#endif

/* The same option, in other conditionals and other spellings. */
int draw(void);
#if defined(DECK) && !defined(DICE)
int draw(void) { return depth--; }
#endif
#ifdef DICE
int dice(void) { return 2 * draw() - draw(); } // quiet: unseen-body
#endif
#if defined DECK
int deck(void) { return draw() - draw(); } // expect: call-order warning
#endif

#if MODE == 1
static int step(void) { return depth++; }
#elif MODE == 2
static int step(void) { return depth; }
#endif
int steps(void)
{
#if MODE == 1
    return step() - step(); // expect: call-order warning
#elif MODE == 2
    return 2 * step() - step();
#else
    return 0;
#endif
}

#ifdef DEVICE
extern volatile int low, high;
#define TWICE(x) ((x) + (x))
#else
int plain(int i) { return high << 8 | low | TWICE(i++); }
#endif

#if 0
int gone(void) { return depth--; }
#endif
int commented_out(void) { return 2 * gone() - gone(); } // quiet: unseen-body
