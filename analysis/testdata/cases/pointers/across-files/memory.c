#include "stream.h"
struct memory { const char *at; int size; };
static int get(struct stream *s) { struct memory *m = s->own; return *m->at++; }
static int size(struct stream *s) { struct memory *m = s->own; return m->size; }
const struct stream_ops memory_ops = { .size = size, .get = get };

static int count;
static int counted(void *own) { return count++; }
static int fixed(void *own) { return 4; }
static int next(void) { return count++; }
static int eight(void) { return 8; }
int (*readers[4])(void), (*sizers[4])(void);
void set_up(struct stream *s) { stream_hook(s, counted, fixed); readers[2] = next; sizers[0] = eight; }
