/* The table of handlers is filled by assigning compound literals. */
struct input { const char *text; int at; };
struct rule { int (*after)(struct input *); int rank; };
static struct rule rules[128];
void note(int node, int ahead);

static int suffix(struct input *in) { return in->text[in->at++]; }
static int ahead(struct input *in) { return in->text[in->at]; }

void set_up(void) { rules['!'] = (struct rule){suffix, 1}; }

void step(struct input *in, int kind) {
    struct rule *r = &rules[kind];
    note(r->after(in), ahead(in)); // expect: call-order warning
}
