// Harmless: take() touches the frame and the code pointer only when the guest's stack has underflowed, after which the instruction is void anyway.
enum { STACK_FAULT = 4 };
static unsigned short ram[4096], top, floor_at, frame, pc;

static void guest_trap(int why)
{
    ram[top] = why;
    frame = top;
    pc = ram[2];
}

static unsigned short take(void)
{
    if (top + 1 > floor_at) {
        guest_trap(STACK_FAULT);
        return 0;
    }
    return ram[top++];
}

static unsigned short operand(void) { return ram[pc++]; }
void put(unsigned at, unsigned short word);

void store_local(void)
{
    put(frame + operand(), take()); // quiet: rare-path
}

void store_on_stack(void)
{
    put(top + operand(), take()); // expect: call-order warning
}
