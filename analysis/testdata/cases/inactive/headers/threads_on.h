#ifndef THREADS_ON_H
#define THREADS_ON_H
#include <stdlib.h>
typedef struct thread {
    int *locals, count;
} thread;
extern thread current;
#define CONTEXT thread *self = &current
#define LOCAL(i) (self->locals[i])
static inline int new_local(thread *t)
{
    t->locals = realloc(t->locals, (t->count + 1) * sizeof(int));
    return t->count++;
}
#endif
