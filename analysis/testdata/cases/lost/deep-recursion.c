// The rounds of a recursion unroll its precondition, which then holds only for the depths that they reached.
void use(int, int);
static int count;
static int down(int n) { if (n) return down(n - 1); return count++; }
void shallow(void) { use(down(1), count); } // expect: call-order warning value
void deep(void) { use(down(5), count); } // expect: call-order warning value
