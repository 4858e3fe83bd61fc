// Emulators and drivers: counting cycles is harmless, moving the program counter or draining a register is not.
struct cpu { unsigned short pc; unsigned char memory[65536]; long cycles; };
struct uart { volatile unsigned data, status; };
struct socket { int port, peer; volatile int state; };
#define ONCE(x) (*(volatile __typeof__(x) *)&(x))
static long steps;

static unsigned char load(struct cpu *c, unsigned short at) { c->cycles++; return c->memory[at]; }
static unsigned char fetch(struct cpu *c) { return load(c, c->pc++); }
static unsigned receive(struct uart *u) { while (!(u->status & 1)) {} return u->data; }
static long elapsed(struct cpu *c) { return ONCE(c->cycles); }
static int is_open(struct socket *s) { return s->state == 1; }
static int fib(int n) { steps++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }

void devices(struct cpu *c, struct uart *u, struct socket *s)
{
    long n = load(c, 0) | load(c, 1) << 8;
    n = load(c, 0) + c->cycles; // expect: call-order warning
    n = fetch(c) | fetch(c) << 8; // expect: call-order warning
    n = receive(u) << 8 | receive(u); // expect: volatile-order warning
    n = elapsed(c) + elapsed(c);
    n = is_open(s) + is_open(s);
    n = fib(3) + steps; // expect: call-order warning
}
