/* A bus decodes addresses, and only a few lead to a device that a read changes. */
static unsigned char ram[0x10000], fifo[16];
static int at, pc;
static int device(void) { return fifo[at++]; }
static int disk, keys, timer, sound, video;
static int bus(int address) {
    address &= 0xffff;
    if (address < 0xfc00) return ram[address];
    switch (address & ~3) {
    case 0xfc00: return keys;
    case 0xfc10: return timer;
    case 0xfc20: return sound;
    case 0xfc30: return video;
    case 0xfc40: case 0xfc44: case 0xfc48: case 0xfc4c: case 0xfc50: case 0xfc54: case 0xfc58:
        if (disk) return device();
    }
    return 0xff;
}
static int fetch(void) { return bus(pc++); }
static int take(int count) {
    if (count > 4096) return -1;
    at += count;
    return fifo[at];
}

int quiet(int a) { return bus(a) | bus(a + 1) << 8; } // quiet: other-address
int fault(int a) {
    a = bus(a) | bus(a) << 8; // expect: call-order warning value
    a = fetch() | fetch() << 8; // expect: call-order warning value
    return take(a) | take(2) << 8; // expect: call-order warning value
}

/* Two fields of one register are not two items from it. */
struct clock { volatile unsigned alarm; };
static unsigned hour(struct clock *c) { return (c->alarm & 0x3f0000) >> 16; }
static unsigned minute(struct clock *c) { return (c->alarm & 0x7f00) >> 8; }
unsigned when(struct clock *c) { return hour(c) << 16 | minute(c) << 8; }

/* A debugger's watch on the bus. */
int printf(const char *, ...);
static int watching, watched;
static void hit(int address) { printf("%x", address); }
static void watch(int address) { if (address == watched) hit(address); }
static int traced(int address) { if (watching) watch(address); return ram[address]; }
int word(int a) { return traced(a) | traced(a + 1) << 8; } // quiet: many-conditions
