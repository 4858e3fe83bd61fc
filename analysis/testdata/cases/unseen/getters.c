/* Without bodies, most repeated calls are getters. */
#include <string.h>
typedef struct widget widget;
struct box { int w, h; };
int widget_width(widget *), ticks(void), draw_box(struct box *), next_token(widget *), level(int pin);
int hash(const void *, int), query(widget *, int *);
const char *widget_name(widget *);
void copy(const char *, size_t), pair(long, long);
#define MAX(a, b) ((a) > (b) ? (a) : (b))

void quiet(widget *w, widget *v, struct box b, int n) {
    copy(widget_name(w), strlen(widget_name(w))); // quiet: unseen-body
    pair(widget_width(w), widget_width(w) / 2); // quiet: unseen-body
    pair(MAX(widget_width(w), 1), widget_width(w)); // quiet: unseen-body
    pair(ticks() / 1000, ticks() % 1000); // quiet: unseen-body
    pair(next_token(w), next_token(v));
    pair(draw_box(&b), b.w);
    pair(hash(&n, 4), n);
    pair(level(1) << 8 | level(1), 0);
    n = next_token(w) + next_token(w); // quiet: symmetric
    type_ref members[] = {int_type(), int_type()}; // quiet: unseen-body
}
void fault(widget *w) {
    int n = 0, samples[] = {sample(), sample()}; // expect: initializer-order warning value
    pair(next_token(w), next_token(w)); // expect: call-order warning value
    pair(query(w, &n), n + 1); // expect: call-order warning value
}
