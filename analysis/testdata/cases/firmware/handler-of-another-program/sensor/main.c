#include "../board.h"

volatile long ticks;
void on_tick(void) { ticks += 2; }
int main(void) { return 0; }
