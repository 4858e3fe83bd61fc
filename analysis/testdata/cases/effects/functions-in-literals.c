// A function that is put in a member by a compound literal is among the targets of that member.
struct input { const char *text; int at; };
typedef int step(struct input *);
void note(int first, int second);

static int take(struct input *in) { return in->text[in->at++]; }
static int look(struct input *in) { return in->text[in->at]; }

struct designated { step *peek, *get; };
void set_designated(struct designated *d) { *d = (struct designated){.get = take, .peek = &look}; }
void use_designated(struct designated *d, struct input *in) {
    note(d->get(in), look(in)); // expect: call-order warning
    note(d->peek(in), look(in));
}

struct inner { step *get; };
struct outer { int rank; struct inner inner; };
void set_nested(struct outer *o) { *o = (struct outer){1, {take}}; }
void use_nested(struct outer *o, struct input *in) {
    note(o->inner.get(in), look(in)); // expect: call-order warning
}

struct row { int key; step *get; };
void install(const struct row *rows, int count);
void set_rows(void) { install((struct row[]){{1, look}, [1].get = take}, 2); }
void use_rows(struct row *rows, int i, struct input *in) {
    note(rows[i].get(in), look(in)); // expect: call-order warning
}

struct several { step *get[2]; };
void set_several(struct several *s, int eager) { *s = (struct several){{look, eager ? take : look}}; }
void use_several(struct several *s, int i, struct input *in) {
    note(s->get[i](in), look(in)); // expect: call-order warning
}

struct made { step *get; };
static struct made make(step *get) { return (struct made){get}; }
void set_made(struct made *m) { *m = make(take); }
void use_made(struct made *m, struct input *in) {
    note(m->get(in), look(in)); // expect: call-order warning
}

struct methods { step *get; };
struct device { const struct methods *methods; };
struct device console = {&(const struct methods){.get = take}};
void use_device(struct device *d, struct input *in) {
    note(d->methods->get(in), look(in)); // expect: call-order warning
}

struct declared { step *get; };
void set_declared(struct declared *d) { struct declared local = {take}; *d = local; }
void use_declared(struct declared *d, struct input *in) {
    note(d->get(in), look(in)); // expect: call-order warning
}
