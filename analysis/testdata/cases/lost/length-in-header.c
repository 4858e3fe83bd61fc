/* A vector keeps its length just before its first element. Each call returns the position at which it appended. */
#include <stdlib.h>

#define HEAD(v) ((int *)(v) - 2)
#define LENGTH(v) ((v) ? HEAD(v)[1] : 0)

struct program { unsigned *words; };
void link_rules(int parent, int child);

static void *widen(void *v, size_t each) {
    int room = v ? 2 * HEAD(v)[0] : 4;
    int *head = realloc(v ? HEAD(v) : NULL, 2 * sizeof(int) + room * each);
    if (!v) head[1] = 0;
    head[0] = room;
    return head + 2;
}

static int append(struct program *p, unsigned word) {
    int at = LENGTH(p->words);
    if (!p->words || HEAD(p->words)[1] == HEAD(p->words)[0]) p->words = widen(p->words, sizeof *p->words);
    p->words[HEAD(p->words)[1]++] = word;
    return at;
}

void compile(struct program *p) {
    link_rules(append(p, 1), append(p, 2)); // expect: call-order warning
}
