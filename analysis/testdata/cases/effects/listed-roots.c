// A call writes a local variable whose address it finds on a list, as a moving collector does with its roots.
typedef struct object *ref;
ref forward(ref), pair(ref, ref), take_cell(void);
void mark(ref), put(long, ref);
int is_full(void);
struct object { ref first; };

// A table of addresses, filled by a function.
static ref *table[64];
static int listed;
static void protect(ref *variable) { table[listed++] = variable; }
static void initialize(ref *variable) { *variable = 0; }
static ref from_table(void) {
    if (is_full())
        for (int i = 0; i < listed; i++) *table[i] = forward(*table[i]);
    return take_cell();
}

ref by_table(ref kept, ref other) {
    ref early = pair(kept, from_table());
    protect(&kept);
    initialize(&other);
    kept->first = from_table(); // expect: call-order warning dangling
    kept = from_table();
    pair(other, from_table());
    pair(kept, take_cell());
    put(kept != 0, from_table());
    return pair(kept, from_table()); // expect: call-order warning dangling
}

// Frames with several addresses each, which are handed to a visitor.
typedef long value;
struct frame { struct frame *outer; int count; value *slots[4]; };
struct machine { struct frame *frames; };
value copy(value), make(void);
void set_field(value block, value content);

static void each_root(struct machine *m, void (*visit)(value, value *)) {
    for (struct frame *f = m->frames; f; f = f->outer)
        for (int i = 0; i < f->count; i++)
            if (*f->slots[i]) visit(*f->slots[i], f->slots[i]);
}
static void promote(value v, value *slot) { *slot = copy(v); }
static void darken(value v, value *slot) { *(value *)v = 1; }
static value moving(struct machine *m) { if (is_full()) each_root(m, promote); return make(); }
static value marking(struct machine *m) { if (is_full()) each_root(m, darken); return make(); }

void by_frames(struct machine *m, value block, value number) {
    struct frame here = {m->frames, 2, {&number, &block}};
    m->frames = &here;
    set_field(block, moving(m)); // expect: call-order warning dangling
    set_field(block, marking(m));
    set_field(number >> 1, moving(m));
    m->frames = here.outer;
}

// A list whose nodes are linked by a function, and updated by another.
struct root { struct root *next; ref *variable; };
static struct root *roots;
static void enter(struct root *r, ref *variable) { r->variable = variable; r->next = roots; roots = r; }
static void update(struct root *r) { *r->variable = forward(*r->variable); }
static ref from_list(void) {
    for (struct root *r = is_full() ? roots : 0; r; r = r->next) update(r);
    return take_cell();
}
static ref only_marking(void) {
    for (struct root *r = roots; r; r = r->next) mark(*r->variable);
    return take_cell();
}

ref by_list(ref a, ref b) {
    struct root first, second;
    enter(&first, &a);
    enter(&second, &b);
    pair(a, only_marking());
    pair(a, from_table());
    return pair(a, from_list()); // expect: call-order warning dangling
}
