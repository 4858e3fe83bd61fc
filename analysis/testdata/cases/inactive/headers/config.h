#ifndef CONFIG_H
#define CONFIG_H
#ifdef WITH_THREADS
#include "threads_on.h"
#else
#define CONTEXT int unused
#define LOCAL(i) (i)
#endif

#if defined(__GNUC__)
#define swap16(x) __builtin_bswap16(x)
#else
#define swap16(x) ((x) >> 8 | (x) << 8)
#endif
#define from_wire(x) swap16(x)

#if CHIP == 1
#define DATA (*(volatile unsigned char *)0x20)
#elif CHIP == 2
#define DATA (*(volatile unsigned char *)0x40)
#endif

#ifdef WITH_LOG
extern int logged;
static inline int log_id(void) { return logged++; }
static inline int log_pair(void) { return log_id() - log_id(); } // expect: call-order warning
#endif
#endif
