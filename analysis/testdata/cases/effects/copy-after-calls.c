// A local copy of a pointer stays equal to its original across calls that leave the original alone.
struct scanner { const char *text; int at; };
struct reader { struct scanner *open[8]; int depth, words; };
void note(int first, int second), unseen(struct reader *r);

static int word(struct reader *r) { struct scanner *s = r->open[r->depth]; return s->text[s->at++]; }
static int look(struct scanner *s) { return s->text[s->at]; }
static void count(struct reader *r) { r->words++; }
static void enter(struct reader *r) { r->depth++; }
static void visit(struct reader *r) { enter(r); word(r); r->depth--; }

void unchanged(struct reader *r) {
    struct scanner *s = r->open[r->depth];
    count(r);
    visit(r);
    note(word(r), look(s)); // expect: call-order warning
}

void changed(struct reader *r) {
    struct scanner *s = r->open[r->depth];
    enter(r);
    note(word(r), look(s));
}

void perhaps_changed(struct reader *r) {
    struct scanner *s = r->open[r->depth];
    unseen(r);
    note(word(r), look(s)); // expect: call-order warning
}

static void (*const harmless[])(struct reader *) = {count, visit}, (*const any[])(struct reader *) = {count, enter};

void through_pointers(struct reader *r, int i) {
    struct scanner *s = r->open[r->depth];
    harmless[i](r);
    note(word(r), look(s)); // expect: call-order warning
    any[i](r);
    note(word(r), look(s)); // expect: call-order warning
}

static struct scanner *current;
static int next(void) { return current->text[current->at++]; }
static void switch_to(struct scanner *s) { current = s; }

void global(struct scanner *other) {
    struct scanner *s = current;
    next();
    note(next(), s->at); // expect: call-order warning
    switch_to(other);
    note(next(), s->at);
}
