/* Targets come from initializers, assignments and arguments in other files. */
#include "stream.h"
struct constant { int size; const char *at; };
static int constant_size(struct stream *s) { struct constant *c = s->own; return c->size; }
const struct stream_ops constant_ops = { 0, constant_size };
void pair(int, int);
void stream_hook(struct stream *s, int (*on_read)(void *), int (*on_size)(void *)) { s->on_read = on_read; s->on_size = on_size; }
static int byte(struct stream *s) { return s->ops->get(s); }

void calls(struct stream *s, int i) {
    int (*get)(struct stream *) = s->ops->get;
    pair(s->ops->get(s), s->ops->get(s)); // expect: call-order warning value
    pair(byte(s), 2 * byte(s)); // expect: call-order warning value
    pair(get(s), 2 * get(s)); // expect: call-order warning value
    pair(s->on_read(0), s->on_read(0)); // expect: call-order warning value
    pair(readers[i](), readers[i + 1]()); // expect: call-order warning value

    pair(s->ops->get(s), s->ops->size(s));
    pair(s->ops->size(s) << 8 | s->ops->size(s), 0);
    pair(s->on_size(0), s->on_read(0));
    pair(sizers[i](), readers[i]());
}
