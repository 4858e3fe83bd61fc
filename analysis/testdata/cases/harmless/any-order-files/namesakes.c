#include "all.h"
static int count;
int hidden(void) { return count++; }
