/* Two children point back to one owner, whose counter both calls advance. */
struct unit { int symbols; struct part *code, *data; };
struct part { struct unit *owner; };
void record(int code, int data);

void attach(struct unit *u, struct part *code, struct part *data) {
    u->code = code, code->owner = u;
    u->data = data, data->owner = u;
}

static int symbol_for(struct part *p) { return p->owner->symbols++; }

void describe(struct unit *u) {
    record(symbol_for(u->code), symbol_for(u->data)); // expect: call-order warning value
}
