// Each rule that says why a conflict has no evidence, beside the nearest code that has some.
#include <signal.h>
#include <stdio.h>
#include <string.h>
void use(int, int);
void keep(const void *, const void *);

static int last;
int now(void);
static int stamp(int n) { last = now(); return n; }
static int set(int n) { last = n; return n; }
void stamps(void) {
    use(stamp(1), stamp(2)); // quiet: no-evidence
    use(set(1), set(2)); // expect: call-order warning output
}

static int calls, flags;
static int twice(int n) { calls++; return 2 * n; }
static int raise_low(void) { flags |= 1; return 0; }
void counts(void) {
    use(twice(1), twice(2)); // quiet: commuting
    use(set(1), set(1)); // quiet: commuting
    use(raise_low(), flags & 2); // quiet: commuting
    use(raise_low(), flags & 1); // expect: call-order warning value
}

static int depth;
static int nested(void) { depth++; int r = now(); depth--; return r; }
static int enter(void) { depth++; return now(); }
void depths(void) {
    use(nested(), depth); // quiet: restored
    use(enter(), depth); // expect: call-order warning value
}

static char text[16];
static int width(int n) { sprintf(text, "%d", n); return strlen(text); }
static char *show(int n) { sprintf(text, "%d", n); return text; }
void buffers(void) {
    use(width(1), width(2)); // quiet: scratch
    keep(show(1), show(2)); // expect: call-order warning dangling
}

static char *next;
static void *take(int n) { void *p = next; next += n; return p; }
void objects(void) {
    keep(take(8), take(8)); // quiet: new-object
    use(*(int *)take(4), *(int *)take(4)); // expect: call-order warning value
}

static int users;
static int admit(int n) { if (++users % 64 == 0) now(); return n; }
static int number(int n) { return n + ++users; }
void statistics(int a, int b) {
    use(admit(a), admit(b)); // quiet: unused-value
    use(number(a), number(b)); // expect: call-order warning value
}

struct file { int at; };
struct text { int size; };
struct object { int (*next)(void *), (*size)(void *); void *self; };
static int file_next(void *self) { return ((struct file *)self)->at++; }
static int text_size(void *self) { return ((struct text *)self)->size; }
struct object a_file = {.next = file_next}, a_text = {.size = text_size};
void methods(struct object *o) {
    use(o->next(o->self), o->size(o->self)); // quiet: other-type
    use(o->next(o->self), o->next(o->self)); // expect: call-order warning value
}

#define FIFO (*(volatile unsigned char *)0x4000)
struct task { int a, b; } *volatile task;
void volatiles(void) {
    use(task->a + task->b, 0); // quiet: plain-volatile
    use(FIFO << 8 | FIFO, 0); // expect: volatile-order warning value
}

static int pending;
static void on_signal(int number) { pending++; }
void install(void) { signal(SIGINT, on_signal); }
void signals(void) {
    use(pending, pending); // quiet: no-lost-update
    pending--; // expect: signal-order information
}
