/* A code generator reaches more than 96 places, so its summary drops the write to the code position. */
int uses[128], size;
unsigned char code[256];
void join(int reg, int jump);

#define FOUR(n) uses[n]++, uses[n + 1]++, uses[n + 2]++, uses[n + 3]++
#define SIXTEEN(n) FOUR(n), FOUR(n + 4), FOUR(n + 8), FOUR(n + 12)

static void put(int byte) { code[size++] = byte; }

static int load(int reg) {
    SIXTEEN(0), SIXTEEN(16), SIXTEEN(32), SIXTEEN(48), SIXTEEN(64), SIXTEEN(80), SIXTEEN(96);
    if (reg) put(reg);
    return reg;
}

static int jump(void) {
    int at = size;
    put(0xe9);
    return at;
}

void choose(int reg) {
    join(load(reg), jump()); // expect: call-order information numbering
}
