struct uart { volatile unsigned data, status; unsigned spare; };
#define FIFO (*(volatile unsigned char *)0x4000)
static inline unsigned pop(void) { return FIFO; }

unsigned volatiles(struct uart *u)
{
    unsigned r = u->data << 8 | u->data; // expect: volatile-order warning unspecified
    r += u->data + u->status;
    r += u->data << 8 | u->status; // expect: volatile-order information
    r += pop() << 8 | pop(); // expect: volatile-order warning unspecified
    r += u->data + u->spare;
    r += u->status && u->data;
    r += u->spare ? u->data : u->status;
    u->data = u->status;
    u->status |= 1;
    return r;
}
