// Idle: the other argument logs only for an impossible input, and would then write the same time stamp again.
#include <stdio.h>
#include <time.h>

static char clock_text[32];
static char *stamp(void) { time_t now = time(0); ctime_r(&now, clock_text); return clock_text + 4; }
#define SAY(format, ...) fprintf(stderr, "%s " format, stamp(), __VA_ARGS__)

static const char *side_name(int side) {
    if (side == 0) return "left";
    if (side == 1) return "right";
    SAY("no such side: %d\n", side);
    return "";
}

void turn(int side) { SAY("turning %s\n", side_name(side)); } // quiet: rare-path
