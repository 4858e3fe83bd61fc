#include "counter.h"

int total;
static int count;
static int step(void) { return count++; }
int far_next(void) { return step(); }
int far_ticket(void) { return local_ticket(); }
int far_total(void) { return total++; }
int far_calls_back(void) { return near_next(); }
