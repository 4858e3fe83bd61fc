#include "all.h"
static int count; // seqpoint: any-order
static int position;
int tick(void) { return ticks++; }
int turn(void) { return turns++; }
int own(void) { return count++; }
// seqpoint: any-order
int lookup(void) { return position++; }
int search(struct table *t) { return t->hint++; }
int enlarge(struct table *t) { return t->size++; }
