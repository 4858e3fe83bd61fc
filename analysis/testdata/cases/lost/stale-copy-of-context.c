/* Caller and callee each fetch the current scanner from the top of a stack, but the caller did so before a loop. */
struct scanner { const char *text; int at, last; };
struct reader { struct scanner **open; int depth; };
void note(int word, int last);

static int word(struct reader *r) {
    struct scanner *s = r->open[r->depth - 1];
    s->last = s->text[s->at++];
    return s->last;
}

static int last(struct scanner *s) { return s->last; }

void entries(struct reader *r) {
    struct scanner *s = r->open[r->depth - 1];
    while (word(r) == ',')
        note(word(r), last(s)); // expect: call-order warning
}
