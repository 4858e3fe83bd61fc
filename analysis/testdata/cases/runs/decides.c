/* A run clears a conflict whose orders agree, and raises one that summaries have set aside. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void pair(long, long), both(const void *, const void *);

/* No run can follow an asm statement. Then the summaries decide, unless their evidence is weak. */
static int level, last;
static int raise_level(int n) { level = n; return 0; }
static int scaled(int n) { return n * level; }
static int scaled_in_asm(int n) { __asm__("" : "+r"(n)); return n * level; }
static int next_in_asm(void) { int n = last++; __asm__("" : "+r"(n)); return n; }
static void adjust(int n) { __asm__("" : "+r"(n)); level = n; }
static void prepare(int n) { adjust(n); }
static int far_below(int n) { if (n > 9) prepare(n); return n; }
void cannot_tell(int n) {
    pair(raise_level(2), scaled(3)); // expect: call-order warning value
    pair(raise_level(2), scaled_in_asm(3)); // expect: call-order warning value
    pair(far_below(n), level); // quiet: not-shown
    pair(next_in_asm(), next_in_asm()); // expect: call-order warning value
}

/* A position that is saved and restored by arithmetic. */
struct text { const char *at; };
static int ahead(struct text *t, int n) { t->at += n; int c = *t->at; for (int i = 0; i < n; i++) t->at--; return c; }
static int skip(struct text *t, int n) { t->at += n; int c = *t->at; for (int i = 1; i < n; i++) t->at--; return c; }
void restored(struct text *t) { pair(ahead(t, 1), ahead(t, 2)); } // quiet: orders-agree
void not_restored(struct text *t) { pair(skip(t, 1), skip(t, 2)); } // expect: call-order warning value

/* The results are new objects, and what they hold differs. */
static char *read_word(FILE *f) {
    char word[16];
    int n = 0;
    for (int c = getc(f); c > ' ' && n < 15; c = getc(f)) word[n++] = (char)c;
    word[n] = 0;
    return strdup(word);
}
void words(FILE *f) { both(read_word(f), read_word(f)); } // expect: call-order warning value
void words_of_two_files(FILE *f, FILE *g) { both(read_word(f), read_word(g)); }

/* Every new object is linked into a list for the collector, which changes nothing that it stands for. */
struct object { struct object *next; int value; };
static struct object *objects;
static struct object *boxed(int value) {
    struct object *o = malloc(sizeof *o);
    o->next = objects, o->value = value;
    return objects = o;
}
void boxes(void) { both(boxed(1), boxed(2)); }

/* The size of a new object is part of it. */
static int wanted;
static int want(int n) { wanted = n; return 0; }
static void *room(void) { return malloc((size_t)wanted); }
void sized(int n) { pair(want(n), (long)room()); } // expect: call-order warning value

/* A number that stands for a new thing is only that. A count that stands for nothing is a value. */
static struct node { int id; } *last_node;
static int count, tickets;
static int node(void) { last_node = malloc(sizeof *last_node); return last_node->id = count++; }
static int ticket(void) { return tickets++; }
void numbers(void) {
    pair(ticket(), ticket()); // expect: call-order warning value
    pair(node(), count); // expect: call-order warning value
    pair(node(), node()); // expect: call-order information numbering
}

/* Only large values show that these differ, and only a read between the two calls that this does. */
static int stack[8], depth;
static int pop(void) { return stack[--depth]; }
static int push(int n) { return stack[depth++] = n; }
static int high(void) { return pop() >> 12; }
void large(void) { pair(high(), high()); } // expect: call-order warning value
void between(void) { pair(depth, push(pop())); } // expect: call-order warning value
