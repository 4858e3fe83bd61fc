// Harmless: with the argument 0 the call changes only the FAULT bit, and the other operand reads only the BANK bits.
enum { BANK = 0x30, FAULT = 0x8000 };
static unsigned control, faults;

static unsigned refresh(unsigned more)
{
    control |= more;
    if (faults)
        control |= FAULT;
    else
        control &= ~FAULT;
    return control;
}

void show(unsigned, unsigned);

void start(void)
{
    show(refresh(0), (control & BANK) << 12); // quiet: orders-agree
    show(refresh(0x10), (control & BANK) << 12); // expect: call-order warning
}
