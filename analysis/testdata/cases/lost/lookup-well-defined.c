// The counter is reached through a search, or at a hashed index. A place that cannot be named is dropped,
// so --strict is silent and explain says "well-defined".
static struct entry { int key, count; } table[16];
static struct entry *find(int key) {
    for (int i = 0; i < 16; i++) if (table[i].key == key) return &table[i];
    return 0;
}
static int bump(int key) { return ++find(key)->count; }
static int counts[64];
static unsigned hash(const char *s) { unsigned h = 0; while (*s) h = h * 31 + *s++; return h; }
static int tally(const char *s) { return ++counts[hash(s) % 64]; }
int searched(void) {
    return bump(0) - bump(0); // expect: call-order warning
}
int hashed(const char *s) {
    return tally(s) - tally(s); // expect: call-order warning
}
