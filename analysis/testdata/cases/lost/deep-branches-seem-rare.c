/* The usual work of a call lies behind several ordinary branches, which do not add up to a cold path. */
struct out { unsigned char bytes[256]; int size; };
struct node { int kind, known, wide, sign; };
void patch(int status, int end);

static void put(struct out *o, int byte) { if (o->size < 256) o->bytes[o->size++] = byte; }
static void operand(struct out *o, const struct node *n) { if (n->wide) { if (n->sign) put(o, 1); } }
static void instruction(struct out *o, const struct node *n) { if (!n->known) { if (n->kind > 2) operand(o, n); } }

static int assemble(struct out *o, const struct node *n) {
    for (; n->kind; n++)
        if (n->kind != 1) instruction(o, n);
    return 0;
}

void finish(struct out *o, const struct node *program) {
    patch(assemble(o, program), o->size); // expect: call-order warning
}
