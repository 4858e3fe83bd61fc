// The address of a local is put on a list of roots. An allocation may collect, and the collector rewrites every
// local on that list. The argument may be the address that the box had before it moved.
#include <stdlib.h>
#include <string.h>

typedef long word;
struct anchor { struct anchor *outer; word *slot; };
static struct anchor *anchors;
static word spaces[2][256];
static int side, used;

static void evacuate(void) {
    side = !side;
    used = 0;
    for (struct anchor *a = anchors; a; a = a->outer) {
        if (!*a->slot) continue;
        memcpy(&spaces[side][used], (word *)*a->slot, 2 * sizeof(word));
        *a->slot = (word)&spaces[side][used];
        used += 2;
    }
}

static word new_box(word content) {
    if (used + 2 > 256) evacuate();
    word *box = &spaces[side][used];
    used += 2;
    box[0] = content;
    return (word)box;
}

static void fill(word box, word content) { ((word *)box)[0] = content; }

word nested(word content) {
    word outer = 0;
    struct anchor here = {anchors, &outer};
    anchors = &here;
    outer = new_box(0);
    fill(outer, new_box(content)); // expect: call-order warning
    anchors = here.outer;
    return outer;
}
