// The cause of a failure is read beside a call that allocates, and so may change errno first.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct detail { char *text; };
void complain(struct detail *what, struct detail *why);

static struct detail *text_detail(const char *text) {
    struct detail *d = malloc(sizeof *d);
    if (d) d->text = strdup(text);
    return d;
}

static struct detail *cause_detail(int code) { return text_detail(strerror(code)); }

void discard(const char *path) {
    if (remove(path) != 0)
        complain(text_detail(path), cause_detail(errno)); // expect: call-order warning
}
