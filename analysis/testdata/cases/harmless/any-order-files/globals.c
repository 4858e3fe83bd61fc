#include "all.h"
int ticks; // seqpoint: any-order
int turns;
