// A buffer that is only for unknown codes, and those that only look like one.
#include <stdio.h>
void show(const char *, const char *);

static const char *by_switch(int code) {
    static char other[16];
    switch (code) { case 0: return "fine"; case 1: return "jammed"; case 2: return "empty"; }
    sprintf(other, "%d", code);
    return other;
}
static const char *by_local_table(int code) {
    const char *names[] = { "fine", "jammed" };
    static char other[16];
    if (code < 2) return names[code];
    sprintf(other, "%d", code);
    return other;
}
static const char *or_null(const int *n) {
    static char text[16];
    if (!n) return "(null)";
    sprintf(text, "%d", *n);
    return text;
}

void compare(int a, int b) {
    show(by_switch(a), by_switch(b)); // expect: call-order information dangling
    show(by_local_table(a), by_local_table(b)); // expect: call-order information dangling
    show(or_null(&a), or_null(&b)); // expect: call-order warning dangling
}
