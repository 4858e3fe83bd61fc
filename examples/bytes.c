/* A fault that hides in a macro, and two device registers read in no fixed order. */
#include <stdint.h>

#define NEXT(p) (*(p)++)
#define TIMER_LOW (*(volatile uint8_t *)0x84)
#define TIMER_HIGH (*(volatile uint8_t *)0x85)

unsigned big_endian(const uint8_t *p)
{
    return NEXT(p) << 8 | NEXT(p);
}

unsigned ticks(void)
{
    return TIMER_LOW | TIMER_HIGH << 8;
}
