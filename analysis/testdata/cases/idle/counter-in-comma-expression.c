// Harmless: both sides only add to a tally, and the left operand of a comma is no part of the macro's value.
long work_done;

static int widen(short x)
{
    work_done++;
    return x;
}

#define PLUS(a, b) (work_done += 2, (int)((unsigned)(a) + (unsigned)(b)))

static int halve(int x, int by)
{
    work_done += 2;
    return x >> by;
}

int rounded(int a, int b, int by)
{
    return halve(PLUS(PLUS(a, b), widen(1) << by >> 1), by); // quiet: commuting
}

int stamped(int a)
{
    return (work_done += 2) - widen(a); // expect: call-order warning
}
