#include "../board.h"

__interrupt void blink_timer(void) { on_tick(); }
