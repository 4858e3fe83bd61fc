// Writes whose order cannot be observed, beside the ones that look like them and can.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

static int dirty, mode, depth, lock_count, base = 10, stack[8], top;
static unsigned seen;
static size_t allocated;
static const char *failure;
int pair(int, int);
int both(void *, void *);

static int touch(int v) { dirty = 1; return v; }
static int set_mode(int m) { mode = m; return 0; }
static int note(int kind) { if (kind) seen |= 1u << kind; return kind; }
static void *counted(size_t n) { allocated += n; return malloc(n); }
static int nested(int n) { int r; depth++; r = n * depth; depth--; return r; }
static void lock(void) { lock_count++; }
static void unlock(void) { lock_count--; }
static int locked(int n) { lock(); if (n < 0) { unlock(); return -1; } unlock(); return n; }
static int leaks_lock(int n) { lock(); if (n < 0) return -1; unlock(); return n; }
static int in_hex(int n) { int old = base; base = 16; n *= base; base = old; return n; }
static int scratch(int n) { stack[top++] = n; n *= 2; top--; return n; }
static int parsed(const char *s) { errno = 0; long n = strtol(s, NULL, 10); return errno ? -1 : (int)n; }
static int keeps_errno(const char *s) { int saved = errno; int n = remove(s); errno = saved; return n; }
static int fail(const char *why) { failure = why; return -1; }
static int width(int n) { return n > 0 ? n : fail("no width"); }
static int height(int n) { return n > 0 ? n : fail("no height"); }
static int warned(int n) { if (n < 0) fprintf(stderr, "negative: %d\n", n); return n; }
static char message[64];
static int explained(int n) { if (n < 0) sprintf(message, "negative: %d", n); return n; }
static const char *named(int n) { static char own[16]; if (n == 0) return "none"; sprintf(own, "#%d", n); return own; }
static int offset;
static int seek(int to) { if (to == offset) return 0; offset = to; return 0; }
static int next_entry(void) { return stack[offset++]; }
static int entry(int n) { seek(n); return next_entry(); }
static int code;
static int row(int n) { if (n < 0) { code = 1; return -1; } return n; }
static int column(int n) { if (n < 0) { code = 2; return -1; } return n; }
static int left_if(int c) { if (c) mode = 1; return c; }
static int right_if(int c) { if (c) mode = 2; return c; }
static int raise_flag(int bit) { seen |= 1u << bit; return bit; }
static int drop_flag(unsigned mask) { seen &= ~mask; return 0; }
static int has_flag(int bit) { return (seen & 1u << bit) != 0; }
static int traced(int n) { fprintf(stderr, "%d\n", n); return n; }

void harmless(int a, int b, const char *s)
{
    pair(touch(a), touch(b));
    pair(set_mode(1), set_mode(1));
    pair(note(a), note(b));
    both(counted(1), counted(2));
    pair(nested(a), nested(b));
    pair(locked(a), lock_count);
    pair(in_hex(a), in_hex(base));
    pair(scratch(a), scratch(b));
    pair(parsed(s), parsed(s + 1));
    pair(keeps_errno(s), errno);
    pair(width(a), height(b)); // quiet: rare-path
    pair(explained(a), explained(b)); // quiet: rare-path
    pair(entry(a), entry(a));
    pair(row(a), column(b)); // quiet: rare-path
    pair(raise_flag(1), has_flag(2));
    pair(drop_flag(2), has_flag(2));
    pair(warned(a), warned(b)); // quiet: rare-path
}

void harmful(int a, int b, const char *s)
{
    pair(touch(a), dirty); // expect: call-order warning
    pair(set_mode(1), set_mode(2)); // expect: call-order warning
    pair(note(a), (int)seen); // expect: call-order warning
    both(counted(1), counted(allocated)); // expect: call-order warning
    pair(nested(a), depth++); // expect: call-order warning
    pair(leaks_lock(a), lock_count); // expect: call-order warning
    pair(parsed(s), errno); // expect: call-order warning
    pair(width(a), *failure); // expect: call-order warning
    pair(fail("one"), fail("two")); // expect: call-order warning
    pair(*named(a), *named(b)); // expect: call-order warning
    pair(entry(a), next_entry()); // expect: call-order warning
    pair(left_if(a), right_if(b)); // expect: call-order warning
    pair(raise_flag(2), has_flag(2)); // expect: call-order warning
    pair(drop_flag(4), has_flag(a)); // expect: call-order warning
    pair(drop_flag(4), raise_flag(2)); // expect: call-order warning
    pair(traced(a), traced(b)); // expect: call-order warning
}
