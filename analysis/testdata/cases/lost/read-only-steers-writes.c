/* One call sets the current file, and the other stores it as its answer; the status that it returns does not depend on it. */
struct machine { const char *file, *answer; };
void finish(const char *outer, int status);

static const char *enter(const char **current, const char *file) {
    const char *outer = *current;
    *current = file;
    return outer;
}

static int run(struct machine *m, int op) {
    if (op == 'f') m->answer = m->file;
    return 0;
}

void load(struct machine *m, const char *file, int op) {
    finish(enter(&m->file, file), run(m, op)); // expect: call-order warning
}
