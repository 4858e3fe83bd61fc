// What makes a path cold, and what does not. Growth counts however rare it is, unless only a cold path leads to it.
#include <stdio.h>
#include <stdlib.h>

static int *items, count, room, verbose, level;
void log_error(const char *text), log_debug(const char *text), use(int, int);
void *xalloc(size_t size);

static void append(int n) {
    if (count == room) {
        fprintf(stderr, "growing\n");
        items = realloc(items, (room += 8) * sizeof *items);
    }
    items[count++] = n;
}
static void *get(size_t size) { return malloc(size); }

static int failing(int n) { if (n < 0) { append(n); return -1; } return n; }
static int reporting(int n) { if (n > 9) { log_error("large"); append(n); } return n; }
static int exhausted(int n) { if (!get(n)) append(n); return n; }
static int exhausted_unseen(int n) { void *p = xalloc(n); if (p == NULL) append(n); return n; }

void cold(int n) {
    items[0] = failing(n); // quiet: rare-path
    items[0] = reporting(n); // quiet: rare-path
    items[0] = exhausted(n); // quiet: rare-path
    items[0] = exhausted_unseen(n); // quiet: rare-path
}

static int third(int n) { if (n > 3) append(n); return n; }
static int second(int n) { if (n > 2) third(n); return n; }
static int first(int n) { if (n > 1) second(n); return n; }
static int tracing(int n) { if (n > 9) { log_debug("large"); append(n); } return n; }
static int after_check(int n) { if (n & 1) return n; append(n); return 0; }
static void *optional(int n) { if (n & 1) return NULL; return malloc(n); }
static int absent(int n) { if (!optional(n)) append(n); return n; }
static void add_error(const char *text) { append(*text); }
static int named(int n) { if (n > 9) add_error("large"); return n; }

void not_cold(int n) {
    items[0] = first(n); // expect: call-order warning dangling
    items[0] = tracing(n); // expect: call-order warning dangling
    items[0] = after_check(n); // expect: call-order warning dangling
    items[0] = absent(n); // expect: call-order warning dangling
    items[0] = named(n); // expect: call-order warning dangling
}

// What a cold path leaves for the caller to read is evidence, and what it does besides is not.
static int code;
static void set_code(int n) { code = n; }
static void unwind(void) { if (verbose) level = 0; }
static int parse(int n) { if (n < 0) { set_code(2); unwind(); return -1; } return n; }

void told(int n) {
    use(parse(n), code); // expect: call-order warning value
    use(parse(n), level); // quiet: rare-path
}
