// A running maximum is the same in either order, also of a value that took branches to work out.
struct stats { unsigned longest, padding, last; };

static unsigned note(struct stats *s, unsigned length)
{
    if (length < s->padding)
        length = s->padding;
    while (length % 48)
        length += 5;
    if (s->longest < length)
        s->longest = length;
    return length;
}

static unsigned keep(struct stats *s, unsigned length)
{
    while (length % 48)
        length += 5;
    return s->last = length;
}

unsigned total(struct stats *s, unsigned a, unsigned b)
{
    unsigned n = note(s, a) + note(s, b); // quiet: rare-path
    n += note(s, a) + s->longest; // expect: call-order warning
    return n + keep(s, a) + keep(s, b); // expect: call-order warning
}

static int most;
static int peak(int n) { if (n > most) most = n; return most; }
int rise(int a, int b) { return peak(a) - peak(b); } // expect: call-order warning value
