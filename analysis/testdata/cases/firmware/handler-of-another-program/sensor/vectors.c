#include "../board.h"

__interrupt void sensor_timer(void) { on_tick(); }
