struct queue { int head, size; };
int uart_read(int port), queue_pop(struct queue *), bump(void);
void fatal(void);
int counter, traces, ticks;

static int trace(int n) { return traces = n; }
static int checked(int n) { if (n < 0) { counter = n; fatal(); } return n; }
void timer_vector(void) { ticks++; }

void calls(struct queue *q, int *out)
{
    out[0] = uart_read(1) << 8 | uart_read(1); // expect: call-order warning
    out[1] = uart_read(1) << 8 | uart_read(2);
    out[2] = queue_pop(q) + q->size; // expect: call-order warning
    out[3] = bump() + counter; // expect: call-order warning
    out[4] = checked(out[0]) + counter;
    out[5] = trace(1) + trace(2);
    ticks -= 100; // expect: signal-order information
}
