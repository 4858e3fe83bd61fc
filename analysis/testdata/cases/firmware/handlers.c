/* Several handlers in one file, functions that only sound like one, and the usual ways to hold them off. */
#include <stdint.h>
volatile uint8_t received, overflows, errors, ticks;
void __disable_irq(void), __enable_irq(void), taskENTER_CRITICAL(void), taskEXIT_CRITICAL(void);
ISR(USART_RX_vect) { received++; }
ISR(TIMER1_OVF_vect, ISR_NOBLOCK) { overflows++; }
void TIM2_IRQHandler(void) { ticks++; }
void Error_Handler(void) { errors++; }

void loop(void) {
    received--; // expect: signal-order information
    overflows -= 2; // expect: signal-order information
    errors--;
    __disable_irq();
    ticks--; // quiet: held-off
    __enable_irq();
    ticks--; // expect: signal-order information
    taskENTER_CRITICAL();
    received--; // quiet: held-off
    taskEXIT_CRITICAL();
}

struct spi { volatile uint32_t *regs; };
static inline uint32_t reg(struct spi *s, int n) { return s->regs[n]; }
#define ONCE(x) (*(volatile __typeof__(x) *)&(x))
static inline uint32_t relaxed(uint32_t *p) { return ONCE(*p); }
void pair(uint32_t, uint32_t);
void registers(struct spi *s, uint32_t *p) {
    pair(reg(s, 1), reg(s, 1)); // expect: volatile-order warning
    pair(reg(s, 2) << 16 | reg(s, 3), 0); // expect: volatile-order information
    pair(reg(s, 1), reg(s, 2));
    pair(reg(s, 0) & 1, reg(s, 0) & 2);
    pair(relaxed(p), relaxed(p));
}
