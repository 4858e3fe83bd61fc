// Harmless: the loop only wastes time; it ORs x ^ x into a volatile that therefore stays zero.
static volatile unsigned spin, sequence;
unsigned wait_states, rom[1024];

static unsigned flip(unsigned x) { return x << 16 | x >> 16; }

static unsigned slow_read(unsigned at)
{
    unsigned v = rom[at];
    for (unsigned i = 0; i < wait_states; i++)
        spin |= (spin + v) ^ flip(flip(spin + v));
    return v + spin;
}

static unsigned stamped_read(unsigned at)
{
    sequence += 1;
    return rom[at] + sequence;
}

unsigned wide(unsigned at)
{
    return (slow_read(at) & 0xffff) | (slow_read(at + 2) & 0xffff0000);
}

unsigned wide_stamped(unsigned at)
{
    return (stamped_read(at) & 0xffff) | (stamped_read(at + 2) & 0xffff0000); // expect: call-order warning
}
