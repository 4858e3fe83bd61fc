// Harmless: every read leaves its address in a latch that only a front-panel display shows, and the next access overwrites it.
static int core[4096];
int shown_address;

static int word(int at)
{
    shown_address = at;
    return core[at & 4095];
}

int lamps(void) { return shown_address; }

int double_word(int at)
{
    return (word(at) << 16) + word(at | 1); // quiet: last-access
}

int word_and_place(int at)
{
    return (word(at) << 16) + shown_address; // expect: call-order warning
}
