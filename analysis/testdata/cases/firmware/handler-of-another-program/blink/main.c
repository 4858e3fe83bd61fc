#include "../board.h"

volatile long ticks;
void on_tick(void) { ticks += 1; }
int main(void) { return 0; }
