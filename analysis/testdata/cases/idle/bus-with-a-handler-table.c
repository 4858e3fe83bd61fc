// Harmless: two different addresses of an emulated bus; only one device among the handlers has a read with an effect, at one address.
#include <stdio.h>

struct page { int (*handler)(unsigned); };
static struct page pages[256];
static unsigned char ram[65536], line_state;

static int serial_status(unsigned at)
{
    line_state ^= 0x10;
    return line_state;
}

static int boot_rom(unsigned at) { return ram[at & 0xff]; }

void plug(void)
{
    pages[0xf0].handler = boot_rom;
    pages[0xff].handler = serial_status;
}

static unsigned byte_at(unsigned at)
{
    struct page p = pages[at >> 8];
    if (p.handler)
        return p.handler(at);
    return ram[at];
}

void trace_vector(unsigned table)
{
    printf("vector %02x %02x\n", byte_at(table), byte_at(table + 1)); // quiet: other-address
}

unsigned word_at(unsigned at)
{
    return byte_at(at) | byte_at(at + 1) << 8; // quiet: other-address
}

unsigned poll_twice(void)
{
    return serial_status(0) | serial_status(0) << 8; // expect: call-order warning
}
