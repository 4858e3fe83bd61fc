// Decoders that take their input piece by piece, each level checking for errors; and a slow path that is far from sure.
#include <stdint.h>
#include <string.h>

struct reader { const uint8_t *data; size_t at, size; uint32_t held; int count, failed; };
static int wanted, urgent, idle, woken;
void pair(long, long);

static int u8(struct reader *r) { if (r->at >= r->size) { r->failed = 1; return 0; } return r->data[r->at++]; }
static int u16(struct reader *r) { if (r->failed) return 0; int low = u8(r); return low | u8(r) << 8; }
static long u32(struct reader *r) { if (r->failed) return 0; long low = u16(r); return low | (long)u16(r) << 16; }
static long u64(struct reader *r) { if (r->failed) return -1; long low = u32(r); return low | u32(r) << 32; }
static int raw(struct reader *r) { int v; memcpy(&v, r->data + r->at, sizeof v); r->at += sizeof v; return v; }
static int bit(struct reader *r) { if (!r->count) { r->held = (uint32_t)u8(r); r->count = 8; } return r->held >> --r->count & 1; }
static int bits(struct reader *r, int n) { int v = 0; while (n--) v = v << 1 | bit(r); return v; }
static int blank_free(struct reader *r) { int c; again: c = u8(r); if (c == ' ') goto again; return c; }
static unsigned xorshift(unsigned *state) { unsigned x = *state; x ^= x << 13; x ^= x >> 17; return *state = x; }

static void wake(void) { if (idle) woken = woken * 2 + 1; }
static void hurry(void) { if (urgent) wake(); }
static int leave(int n) { if (wanted) hurry(); return n; }

void decode(struct reader *r, unsigned *state)
{
    pair(u64(r), u64(r)); // expect: call-order warning
    pair(u8(r), r->failed); // expect: call-order warning
    pair(raw(r), raw(r)); // expect: call-order warning
    pair(bits(r, 3), bits(r, 3)); // expect: call-order warning
    pair(blank_free(r), u16(r)); // expect: call-order warning
    pair(xorshift(state), xorshift(state)); // expect: call-order information
    pair(leave(1), woken); // expect: call-order warning

    pair(leave(1), leave(2));
}
