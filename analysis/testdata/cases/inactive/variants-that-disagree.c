/* Without a reason to choose between rival definitions, only what they agree on counts. */
int depth;
#if BOARD == 1
extern volatile unsigned char low, high;
static int sample(void) { return depth++; }
static int next(void) { return depth++; }
#elif BOARD == 2
extern unsigned char low, high;
static int sample(void) { return depth; }
static int next(void) { return depth++; }
#endif

int halves(void) { return high << 8 | low; }
int samples(void) { return 2 * sample() - sample(); } // quiet: unseen-body
int pair(void) { return next() - next(); } // expect: call-order warning

#ifdef TRACE
int traced_halves(void) { return high << 8 | low; }
int traced_samples(void) { return 2 * sample() - sample(); } // quiet: unseen-body
int traced_pair(void) { return next() - next(); } // expect: call-order warning
#endif

#if BOARD == 1
int first_board(void) { return high << 8 | low; } // expect: volatile-order information
#endif
